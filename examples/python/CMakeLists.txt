# The package is put together in python/geodismantle of the build folder.
find_package(Python3 3.11 QUIET COMPONENTS Interpreter Development.Module)
geodismantle_require(Python3_Development.Module_FOUND "Python's headers, 3.11 or later" python3-dev)
find_package(pybind11 2.10 QUIET CONFIG)
geodismantle_require(pybind11_FOUND "pybind11 2.10 or later" pybind11-dev)

set(package ${PROJECT_BINARY_DIR}/python/geodismantle)
file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
Python3_add_library(geodismantle_python MODULE WITH_SOABI ${sources})
set_target_properties(geodismantle_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(geodismantle_python PRIVATE geodismantle_shared pybind11::headers)

if(GEODISMANTLE_STANDALONE AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Another machine, or a conda environment, may have an older C++ library.
  target_link_options(geodismantle_python PRIVATE
    -s -static-libstdc++ -static-libgcc LINKER:--exclude-libs,ALL)
endif()

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/geodismantle
     geodismantle/*.py geodismantle/*.pyi geodismantle/py.typed)
foreach(file IN LISTS files)
  configure_file(geodismantle/${file} ${package}/${file} COPYONLY)
endforeach()
