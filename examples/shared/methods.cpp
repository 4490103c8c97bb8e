#include "methods.hpp"

#include <fmt/format.h>

#include <utility>
#include <vector>

#include "geodismantle/methods/table.hpp"
#include "usage_error.hpp"

namespace app {

void refuse_short_order(const gd::score& figures) {
  throw gd::input_error(
      fmt::format("the method's order stops short: it leaves {:.15g}, and the target is {:.15g}",
                  figures.remaining(), figures.target_size()));
}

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

const method& proposal::entry() const {
  static const method of_order{.name = "own"};
  return points ? method_named("coordinates") : of_order;
}

gd::prepared_method proposal::prepare(const gd::csr_graph& graph, method_settings settings,
                                      const gd::context& run) const {
  if (points) {
    settings.coordinates = points;
    return entry().prepare(graph, settings, run);
  }
  gd::any_strategy strategy = gd::any_strategy::of(listed_order{order});
  if (removes == gd::element::node) {
    strategy.on_edges = nullptr;
  } else {
    strategy.on_nodes = nullptr;
  }
  return {std::move(strategy)};
}

embedding embed(const method& chosen, const gd::csr_graph& graph, const method_settings& settings,
                const gd::context& run) {
  if (graph.has_links()) return embed(chosen, gd::detail::simple_graph_of(graph), settings, run);
  if (chosen.name != "hyperbolic") return {chosen.embed(graph, settings, run)};
  const gd::hyperbolic_map map = settings.mercator.infer(graph, run);
  return {map.coordinates, map};
}

}  // namespace app
