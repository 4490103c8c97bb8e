# What the program and the Python module share: the methods by name, the readers and the reports.
foreach(needed IN ITEMS "EXPAT;libexpat1-dev" "LibLZMA;liblzma-dev" "ZLIB;zlib1g-dev"
                        "nlohmann_json;nlohmann-json3-dev")
  list(POP_FRONT needed name)
  if(NOT TARGET ${name}::${name})
    geodismantle_require(FALSE ${name} ${needed})
  endif()
endforeach()

# The report's page, style and scripts become one string.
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

# MSVC takes 16,380 bytes in a literal and 65,535 in adjacent ones, so the pieces are joined when the
# program runs. They end with a line, which keeps each UTF-8 character whole.
set(pieces "")
while(NOT page STREQUAL "")
  string(SUBSTRING "${page}" 0 15000 piece)
  string(FIND "${piece}" "\n" last_newline REVERSE)
  if(last_newline GREATER 0)
    string(SUBSTRING "${piece}" 0 ${last_newline} piece)
  endif()
  string(LENGTH "${piece}" length)
  string(SUBSTRING "${page}" ${length} -1 page)
  string(APPEND pieces " + R\"page(${piece})page\"")
endwhile()
file(CONFIGURE OUTPUT report_page.cpp @ONLY CONTENT [[
#include <string>
#include <string_view>
namespace app {
std::string_view report_page() {
  static const std::string page = std::string()@pieces@;
  return page;
}
}
]])
set(page_source ${CMAKE_CURRENT_BINARY_DIR}/report_page.cpp)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(geodismantle_shared OBJECT ${sources} ${page_source})
target_include_directories(geodismantle_shared PUBLIC .)
target_compile_definitions(geodismantle_shared PUBLIC GEODISMANTLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(geodismantle_shared PUBLIC geodismantle_formats geodismantle_compiled)

# Two units. One for each file would compile the same headers over and over.
set_target_properties(geodismantle_shared PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP text)
list(FILTER sources INCLUDE REGEX "/(comparison|decisions|generate|layout|methods|question|simplifications|spread_checks|stress_layout|yardsticks)\\.cpp$")
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP work)
