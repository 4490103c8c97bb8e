// What an embedding provides.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <span>
#include <utility>

#include "geodismantle/embed/cluster.hpp"
#include "geodismantle/embed/coordinates.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

template <class C>
concept Coordinates = std::same_as<C, euclidean_coordinates> || std::same_as<C, polar_coordinates>;

/// Computed once: `embedding.embed(graph, run)` gives a finite row for each node of the network.
template <class E>
concept NetworkEmbedding =
    requires(const E& embedding, const csr_graph& graph, const context& run) {
      { embedding.embed(graph, run) } -> Coordinates;
    };

namespace detail {

template <class E, class C>
concept embeds_clusters_in =
    requires(const E& embedding, const cluster& part, const C& inherited, const context& run) {
      { embedding.embed(part, inherited, run) } -> std::same_as<C>;
    };

}  // namespace detail

/// Computed per cluster: `embedding.embed(cluster, inherited, run)` gives a finite row for each
/// node of the cluster. `inherited` holds their rows in the parent cluster, and is empty at first.
/// It is called from several threads at once.
template <class E>
concept ClusterEmbedding = detail::embeds_clusters_in<E, euclidean_coordinates> ||
                           detail::embeds_clusters_in<E, polar_coordinates>;

/// A type that is both is computed per cluster.
template <class E>
concept Embedding = NetworkEmbedding<E> || ClusterEmbedding<E>;

namespace detail {

template <class E>
auto coordinates_of() {
  if constexpr (detail::embeds_clusters_in<E, polar_coordinates>) {
    return polar_coordinates{};
  } else if constexpr (NetworkEmbedding<E> && !ClusterEmbedding<E>) {
    return decltype(std::declval<const E&>().embed(std::declval<const csr_graph&>(), context{})){};
  } else {
    return euclidean_coordinates{};
  }
}

template <class E>
using coordinates_t = decltype(coordinates_of<E>());

template <Coordinates C>
bool is_finite_row(const C& points, std::size_t row) {
  if constexpr (std::same_as<C, polar_coordinates>) {
    return std::isfinite(points[row].angle) && std::isfinite(points[row].radius);
  } else {
    return points.dimension() > 0 && std::all_of(points[row].begin(), points[row].end(),
                                                 [](float x) { return std::isfinite(x); });
  }
}

/// Throws `input_error` unless `points` holds `count` rows of finite numbers.
template <Coordinates C>
void check_coordinates(const C& points, std::size_t count) {
  if (points.size() != count) {
    throw input_error(format_text("the embedding has {} rows for {} nodes", points.size(), count));
  }
  for (std::size_t row = 0; row < count; ++row) {
    if (!is_finite_row(points, row)) {
      throw input_error(format_text("row {} of the embedding is empty or not finite", row));
    }
  }
}

/// The given rows, in that order. Empty coordinates stay empty.
template <Coordinates C>
C select_rows(const C& all, std::span<const node_id> rows) {
  if (all.size() == 0) return {};
  if constexpr (std::same_as<C, polar_coordinates>) {
    C chosen(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) chosen[i] = all[rows[i]];
    return chosen;
  } else {
    C chosen(rows.size(), all.dimension());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      std::copy(all[rows[i]].begin(), all[rows[i]].end(), chosen[i].begin());
    }
    return chosen;
  }
}

}  // namespace detail

}  // namespace geodismantle
