// An embedding in the user's own terms, as one on ids.
#pragma once

#include <string>

#include "geodismantle/embed/concept.hpp"
#include "geodismantle/graph/graph_copy.hpp"

namespace geodismantle::detail {

/// A `NetworkEmbedding` for the graph of `copy`. Both must outlive it.
template <VertexEmbedding E, class G>
struct embedding_by_vertex {
  static_assert(
      requires { typename embedded_t<E, G>; },
      "the embedding takes another type of graph than the one that is dismantled");

  const E* embedding;
  const graph_copy<G>* copy;

  /// Throws `input_error`, naming the vertex, for one without a finite point.
  [[nodiscard]] coordinates_t<E> embed(const csr_graph& graph, const context& run) const {
    const auto& table = embedding->embed(copy->original(), run);
    const auto& vertices = copy->vertices();
    const auto position = [&](const vertex_t<G>& own) -> decltype(auto) {
      if constexpr (requires { table.find(own)->second; }) {
        const auto found = table.find(own);
        if (found != table.end()) return (found->second);
        throw input_error("the embedding has no point for " + vertices.name(vertices.find(own)));
      } else {
        return table(own);
      }
    };
    return rows_by_vertex(vertices, graph.node_count(), position);
  }
};

}  // namespace geodismantle::detail
