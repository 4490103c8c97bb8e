// Opt-in: makes `igraph_t` a `Graph`. Answers come back as its vertex ids and edge ids.
#pragma once

// igraph's pkg-config file puts its folder on the path. Some users give only the one above.
#if __has_include(<igraph.h>)
#include <igraph.h>
#else
#include <igraph/igraph.h>
#endif

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "geodismantle/graph/concept.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

template <>
struct graph_traits<igraph_t> {
  static igraph_integer_t vertices(const igraph_t& g) { return igraph_vcount(&g); }

  static bool is_directed(const igraph_t& g) { return igraph_is_directed(&g); }

  static std::vector<igraph_integer_t> edges(const igraph_t& g) {
    std::vector<igraph_integer_t> ids(static_cast<std::size_t>(igraph_ecount(&g)));
    std::iota(ids.begin(), ids.end(), igraph_integer_t{0});
    return ids;
  }

  static std::pair<igraph_integer_t, igraph_integer_t> endpoints(const igraph_t& g,
                                                                 igraph_integer_t e) {
    if (e < 0 || e >= igraph_ecount(&g)) {
      throw input_error(detail::format_text("edge {} is not in the graph", e));
    }
    std::pair<igraph_integer_t, igraph_integer_t> ends;
    igraph_edge(&g, e, &ends.first, &ends.second);
    return ends;
  }
};

}  // namespace geodismantle
