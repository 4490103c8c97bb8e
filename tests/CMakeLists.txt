find_package(Catch2 2.13 REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
set(filter "")
if(GEODISMANTLE_SANITIZE STREQUAL "thread")
  # Only the tests tagged [threads] run, so only their files are compiled.
  set(filter "[threads]")
  foreach(source IN LISTS sources)
    file(STRINGS ${source} tagged REGEX "\\[threads\\]")
    if(tagged STREQUAL "")
      list(REMOVE_ITEM sources ${source})
    endif()
  endforeach()
endif()

# Optimising the tests would take most of the build's time, so they are compiled without. The linker
# keeps the first copy of an inline function, and the library's optimised objects come first: the
# tests then run at nearly full speed, and on the very code that the program runs.
list(LENGTH sources count)
math(EXPR batch_size "${count} / 2 + 1")
add_library(geodismantle_cases OBJECT main.cpp ${sources})
set_target_properties(geodismantle_cases PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE ${batch_size})
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(geodismantle_cases PRIVATE $<IF:$<CXX_COMPILER_ID:MSVC>,/Od,-O0>)
target_include_directories(geodismantle_cases PRIVATE .)
target_link_libraries(geodismantle_cases PUBLIC geodismantle_all geodismantle_compiled Catch2::Catch2)
add_executable(geodismantle_tests $<TARGET_OBJECTS:geodismantle_compiled>)
target_link_libraries(geodismantle_tests PRIVATE geodismantle_cases)
add_test(NAME library COMMAND geodismantle_tests --warn NoAssertions ${filter}
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
if(NOT GEODISMANTLE_SANITIZE)
  add_test(NAME guard COMMAND geodismantle_tests [usual])
endif()

# The scripts test the program from outside, and the project as a whole.
set(include_dirs "$<TARGET_PROPERTY:geodismantle_cases,INCLUDE_DIRECTORIES>")
set(environment
  "GEODISMANTLE_PROGRAM=$<TARGET_FILE:geodismantle_program>"
  "CXX=${CMAKE_CXX_COMPILER}"
  "CPATH=$<JOIN:$<FILTER:${include_dirs},EXCLUDE,^/usr/include$>,:>"
  "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support"
  "PYTHONDONTWRITEBYTECODE=1")
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     cli/*_test.py repository/*_test.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "_test\\.py$" "" name ${script})
  add_test(NAME ${name} COMMAND Python3::Interpreter -m unittest ${script}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endforeach()
set_tests_properties(library repository/headers PROPERTIES COST 1000) # The longest start first.

if(GEODISMANTLE_BUILD_PYTHON)
  add_test(NAME python COMMAND Python3::Interpreter -m pytest -q -p no:cacheprovider
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES ENVIRONMENT
    "${environment};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support:${PROJECT_BINARY_DIR}/python")
endif()

# libFuzzer comes with Clang. As tests the targets run briefly, from tests/fuzz/seeds.
if(GEODISMANTLE_SANITIZE MATCHES "address" AND CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  add_custom_target(fuzzers)
  file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.cpp)
  file(GLOB seeds LIST_DIRECTORIES true fuzz/seeds)
  foreach(source IN LISTS fuzzers)
    cmake_path(GET source STEM name)
    set(found ${CMAKE_CURRENT_BINARY_DIR}/corpus/${name})
    file(MAKE_DIRECTORY ${found})
    add_executable(${name} ${source})
    # libFuzzer itself is built for libstdc++.
    target_compile_options(${name} PRIVATE -fsanitize=fuzzer -stdlib=libstdc++)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer -stdlib=libstdc++)
    target_include_directories(${name} PRIVATE .)
    target_link_libraries(${name} PRIVATE geodismantle_formats)
    add_dependencies(fuzzers ${name})
    add_test(NAME fuzz/${name} COMMAND ${name} -seed=1 -runs=20000 ${found} ${seeds})
  endforeach()
endif()
