// An embedding in the user's own terms, as one on ids.
#pragma once

#include <concepts>
#include <cstddef>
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
    if constexpr (gives_rows<decltype(table)>) {
      static_assert(std::integral<vertex_t<G>>,
                    "rows are for vertices that are whole numbers; for others the embedding must "
                    "return a map or a callable");
      return look_up(to_rows(table), graph.node_count());
    } else {
      return look_up(table, graph.node_count());
    }
  }

 private:
  template <class Table>
  [[nodiscard]] coordinates_t<E> look_up(const Table& table, node_id count) const {
    const auto& vertices = copy->vertices();
    const auto lacking = [&](const vertex_t<G>& own) {
      return input_error("the embedding has no point for " + vertices.name(vertices.find(own)));
    };
    const auto position = [&](const vertex_t<G>& own) -> decltype(auto) {
      if constexpr (own_coordinates<Table>) {
        if (static_cast<std::size_t>(own) >= table.size()) throw lacking(own);
        return table[static_cast<std::size_t>(own)];
      } else if constexpr (requires { table.find(own)->second; }) {
        const auto found = table.find(own);
        if (found == table.end()) throw lacking(own);
        return (found->second);
      } else {
        return table(own);
      }
    };
    return rows_by_vertex(vertices, count, position);
  }
};

}  // namespace geodismantle::detail
