// The library's table of methods, which one unit compiles for all. What it refuses is wrong usage.
#pragma once

#include <span>
#include <string_view>

#include "geodismantle/methods/method.hpp"

namespace app {

namespace gd = geodismantle;

using gd::method;
using gd::method_settings;

std::span<const method> methods();

const method& method_named(std::string_view name);
const method& embedding_named(std::string_view name);
void check_removes_edges(const method& chosen);

}  // namespace app
