// The paper's method: embed, cut each cluster in two, and repeat.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/bisect/cover.hpp"
#include "geodismantle/bisect/half_arc.hpp"
#include "geodismantle/bisect/sign_cut.hpp"
#include "geodismantle/bisect/two_means.hpp"
#include "geodismantle/embed/by_vertex.hpp"
#include "geodismantle/pipeline/concept.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

struct cut_options {
  geodismantle::cover cover = geodismantle::cover::exact;
  /// The paper's random order within a cut. By default, what splits off most comes first.
  bool shuffle = false;
};

namespace detail {

/// Of a time limit, what an embedding of the whole network may take. The cuts need the rest.
inline constexpr double embedding_share = 0.8;

/// For polar coordinates, for an embedding of clusters, and for other vectors.
template <class E>
using usual_bisector_t =
    std::conditional_t<std::same_as<coordinates_t<E>, polar_coordinates>, half_arc,
                       std::conditional_t<ClusterEmbedding<E>, sign_cut, two_means>>;

/// Cuts every cluster above the target. `points` has a row for each node, or none.
template <element Removes, own_coordinates C>
removal_order cut_recursively(const problem<Removes>& task, C points, const cut_function<C>& bisect,
                              cut_options cuts, const context& run);

}  // namespace detail

/// Splits every cluster above the target with `bisector`, on the coordinates of `embedding`, and
/// removes the edges between the sides, or a cover of them. With even cuts it is O((N + M) log N)
/// besides the embedding. Throws `input_error` when either part returns a wrong number of rows.
/// The default bisector is `half_arc` for polar coordinates, `sign_cut` for an embedding of
/// clusters, and else `two_means`.
template <class E, class B = detail::usual_bisector_t<E>>
struct geometric {
  static_assert(
      Embedding<E>,
      "not an Embedding: it needs `embed(const csr_graph&, const context&) const` that "
      "returns a matrix or a range of points; or the same for a const& to your own graph that "
      "returns a map from its vertices; or embed for a cluster");
  static_assert(
      Bisector<B>,
      "not a Bisector: it needs `std::vector<side> bisect(const cluster&, const "
      "euclidean_coordinates&, const context&) const`, or the same for polar_coordinates");
  static_assert(!Embedding<E> || !Bisector<B> || BisectorFor<B, detail::coordinates_t<E>>,
                "the bisector does not take this embedding's coordinates: an arc needs polar ones, "
                "and a sign or 2-means Euclidean ones");

  E embedding{};
  B bisector{};
  cut_options cuts{};

  template <element Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const {
    coordinates points;
    static_assert(!VertexEmbedding<E>,
                  "this embedding needs your own graph, which only dismantle can give it");
    if constexpr (NetworkEmbedding<E> && !ClusterEmbedding<E>) {
      points = detail::to_rows(
          embedding.embed(task.graph(), run.with_time_share(detail::embedding_share)));
      detail::check_coordinates(points, task.graph().node_count());
    }
    const auto cut = [this](const cluster& part, coordinates& own, const context& within) {
      return bisect(part, own, within);
    };
    return detail::cut_recursively<Removes, coordinates>(task, std::move(points), cut, cuts, run);
  }

 private:
  using coordinates = detail::coordinates_t<E>;

  std::vector<side> bisect(const cluster& part, coordinates& points, const context& run) const {
    if constexpr (ClusterEmbedding<E>) {
      points = detail::to_rows(embedding.embed(part, std::as_const(points), run));
      detail::check_coordinates(points, part.size());
    }
    std::vector<side> sides = bisector.bisect(part, std::as_const(points), run.fork(1));
    if (sides.size() != part.size()) {
      throw input_error(detail::format_text("the bisector gave {} sides for {} nodes", sides.size(),
                                            part.size()));
    }
    return sides;
  }
};

template <class E>
geometric(E) -> geometric<E>;

template <class E, class B>
geometric(geometric<E, B>) -> geometric<E, B>;

template <class E, class B>
geometric(E, B) -> geometric<E, B>;

template <class E, class B>
geometric(E, B, cut_options) -> geometric<E, B>;

namespace detail {

template <VertexEmbedding E, class B>
inline constexpr bool needs_own_graph<geometric<E, B>> = true;

template <VertexEmbedding E, class B, class G>
auto on_ids(const geometric<E, B>& strategy, const graph_copy<G>& copy) {
  return geometric<embedding_by_vertex<E, G>, B>{
      {&strategy.embedding, &copy}, strategy.bisector, strategy.cuts};
}

}  // namespace detail

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/strategy/geometric.ipp"
#endif
