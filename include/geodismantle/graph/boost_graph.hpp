// Opt-in: makes any Boost.Graph type that lists its vertices and edges a `Graph`.
// Answers come back as its vertex and edge descriptors.
#pragma once

#include <boost/graph/graph_traits.hpp>
#include <boost/range/iterator_range.hpp>
#include <utility>

#include "geodismantle/graph/concept.hpp"

namespace geodismantle {

namespace detail::boost_calls {

// These hide any of our own names, so that the calls below find Boost's by their arguments.
void vertices() = delete;
void edges() = delete;
void source() = delete;
void target() = delete;

template <class G>
concept boost_graph = !has_graph_members<G> && requires(const G& g) {
  vertices(g).first;
  source(*edges(g).first, g);
};

template <class G>
auto vertex_range(const G& g) {
  return boost::make_iterator_range(vertices(g));
}

template <class G>
auto edge_range(const G& g) {
  return boost::make_iterator_range(edges(g));
}

template <class G, class Edge>
auto ends(const G& g, const Edge& e) {
  return std::pair(source(e, g), target(e, g));
}

}  // namespace detail::boost_calls

template <detail::boost_calls::boost_graph G>
struct graph_traits<G> {
  static auto vertices(const G& g) { return detail::boost_calls::vertex_range(g); }
  static auto edges(const G& g) { return detail::boost_calls::edge_range(g); }
  static bool is_directed(const G& g) { return boost::is_directed(g); }
  static auto endpoints(const G& g, const typename boost::graph_traits<G>::edge_descriptor& e) {
    return detail::boost_calls::ends(g, e);
  }
};

}  // namespace geodismantle
