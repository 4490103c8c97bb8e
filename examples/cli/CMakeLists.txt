find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(geodismantle_program ${sources})
set_target_properties(geodismantle_program PROPERTIES
  OUTPUT_NAME geodismantle UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(geodismantle_program PRIVATE geodismantle_shared CLI11::CLI11)
if(GEODISMANTLE_SANITIZE)
  target_compile_options(geodismantle_program PRIVATE -O0) # The work is done in the shared objects.
endif()

if(GEODISMANTLE_INSTALL)
  install(TARGETS geodismantle_program)
endif()
