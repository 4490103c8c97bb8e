#include "methods.hpp"

#include "geodismantle/methods/table.hpp"
#include "usage_error.hpp"

namespace app {

std::span<const method> methods() { return gd::all_methods(); }

const method& method_named(std::string_view name) {
  return *as_usage([&] { return &gd::find_method(name); });
}

const method& embedding_named(std::string_view name) {
  return *as_usage([&] { return &gd::find_embedding(name); });
}

void check_removes_edges(const method& chosen) {
  as_usage([&] { gd::require_edges(chosen); });
}

}  // namespace app
