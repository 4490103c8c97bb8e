// The entries of the table of methods that cut by coordinates.
#pragma once

#include <concepts>
#include <memory>
#include <utility>
#include <variant>
#include <vector>

#include "geodismantle/bisect/flow_cut.hpp"
#include "geodismantle/bisect/sweep_cut.hpp"
#include "geodismantle/methods/method.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// An embedding that hands out coordinates computed before.
template <class Points>
struct stored_embedding {
  std::shared_ptr<const any_coordinates> points;

  [[nodiscard]] Points embed(const csr_graph&, const context&) const {
    return std::get<Points>(*points);
  }
};

/// The bisector of a `cut_kind`. Choosing for each cluster saves compiling the recursion three
/// times.
template <class Paper, class Points>
struct chosen_cut {
  cut_kind kind;
  bool plain_halves = false;
  bool has_modes = false;  ///< Beyond the first, which a sign would ignore.

  [[nodiscard]] std::vector<side> bisect(const cluster& part, const Points& points,
                                         const context& run) const {
    const auto with = [&](const auto& bisector) { return bisector.bisect(part, points, run); };
    if constexpr (std::same_as<Paper, half_arc>) {
      if (kind == cut_kind::paper && plain_halves) return with(plain_half_arc{});
    }
    if constexpr (std::same_as<Paper, sign_cut>) {
      if (kind == cut_kind::paper && has_modes) return with(two_means{});
    }
    if (kind == cut_kind::paper) return with(Paper{});
    return kind == cut_kind::sweep ? with(sweep_cut{}) : with(flow_cut{});
  }
};

template <class Paper, class Points>
prepared_method cut_stored(any_coordinates points, const method_settings& settings,
                           cut_kind usual = cut_kind::paper) {
  if (!std::holds_alternative<Points>(points)) {
    throw input_error(format_text(
        "the coordinates are {}, which this method does not take; the method coordinates takes "
        "both",
        std::holds_alternative<polar_coordinates>(points) ? "hyperbolic" : "Euclidean"));
  }
  const auto shared = std::make_shared<const any_coordinates>(std::move(points));
  const chosen_cut<Paper, Points> bisector{settings.cut.value_or(usual), settings.plain_halves};
  return {any_strategy::of(geometric{stored_embedding<Points>{shared}, bisector, settings.cuts}),
          shared};
}

inline any_coordinates embed_laplacian(const csr_graph& graph, const method_settings& settings,
                                       const context& run) {
  return settings.laplacian.eigenmap(graph, run);
}

inline any_coordinates embed_hyperbolic(const csr_graph& graph, const method_settings& settings,
                                        const context& run) {
  return settings.mercator.embed(graph, run);
}

inline any_coordinates embed_node2vec(const csr_graph& graph, const method_settings& settings,
                                      const context& run) {
  const node2vec& walks = settings.node2vec;
  const double pairs =
      1.0 * graph.node_count() * walks.epochs * walks.walks * walks.walk_length * walks.window;
  if (walks.dimension * std::uint64_t{walks.epochs} > node2vec{}.dimension) {
    note_if_slow(run, 0.1 * pairs * (walks.negatives + 1) * walks.dimension,
                 "Node2vec at this size", "--dimension 32 --epochs 1 is our quicker form");
  }
  return settings.node2vec.embed(graph, run);
}

inline prepared_method prepare_laplacian(const csr_graph& graph, const method_settings& settings,
                                         const context& run) {
  if (settings.coordinates) {
    return cut_stored<sign_cut, euclidean_coordinates>(*settings.coordinates, settings,
                                                       cut_kind::flow);
  }
  if (settings.laplacian.converged) {
    // At worst a cut takes off one small branch.
    note_if_slow(run, 10.0 * graph.node_count() * graph.edge_count(), "The converged Laplacian",
                 "--no-converged is our quicker form");
  }
  const chosen_cut<sign_cut, euclidean_coordinates> bisector{
      .kind = settings.cut.value_or(cut_kind::flow), .has_modes = settings.laplacian.dimension > 1};
  return {any_strategy::of(geometric{settings.laplacian, bisector, settings.cuts})};
}

inline prepared_method prepare_hyperbolic(const csr_graph& graph, const method_settings& settings,
                                          const context& run) {
  return cut_stored<half_arc, polar_coordinates>(
      settings.coordinates
          ? *settings.coordinates
          : embed_hyperbolic(graph, settings, run.with_time_share(embedding_share)),
      settings);
}

inline prepared_method prepare_node2vec(const csr_graph& graph, const method_settings& settings,
                                        const context& run) {
  return cut_stored<two_means, euclidean_coordinates>(
      settings.coordinates ? *settings.coordinates
                           : embed_node2vec(graph, settings, run.with_time_share(embedding_share)),
      settings);
}

inline prepared_method prepare_coordinates(const csr_graph& graph, const method_settings& settings,
                                           const context& run) {
  if (!settings.coordinates) throw input_error("the method coordinates needs coordinates");
  return std::holds_alternative<polar_coordinates>(*settings.coordinates)
             ? prepare_hyperbolic(graph, settings, run)
             : prepare_node2vec(graph, settings, run);
}

}  // namespace geodismantle::detail
