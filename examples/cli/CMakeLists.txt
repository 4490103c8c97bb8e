find_package(CLI11 REQUIRED)

# The report's page, style and scripts become one string in the program.
file(GLOB report_files CONFIGURE_DEPENDS report/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${report_files})
list(FILTER report_files INCLUDE REGEX "\\.js$")
set(scripts "")
foreach(file IN LISTS report_files)
  file(READ ${file} script)
  string(APPEND scripts "${script}\n")
endforeach()
file(READ report/style.css style)
file(READ report/page.html page)
string(CONFIGURE "${page}" page @ONLY)
file(CONFIGURE OUTPUT report_page.cpp @ONLY CONTENT [[
#include "@CMAKE_CURRENT_SOURCE_DIR@/report_page.hpp"
const std::string_view cli::report_page = R"page(@page@)page";
]])

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(geodismantle_program ${sources} ${CMAKE_CURRENT_BINARY_DIR}/report_page.cpp)
set_target_properties(geodismantle_program PROPERTIES OUTPUT_NAME geodismantle)
target_compile_definitions(geodismantle_program PRIVATE GEODISMANTLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(geodismantle_program PRIVATE geodismantle_formats CLI11::CLI11)

# Two units of about equal work. One for each file would compile the same headers over and over.
set_target_properties(geodismantle_program PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP interface)
list(FILTER sources INCLUDE REGEX "/(methods|dismantle_command|frontier_command|generate_command|report|outcome)\\.cpp$")
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP work)

if(GEODISMANTLE_INSTALL)
  install(TARGETS geodismantle_program)
endif()
