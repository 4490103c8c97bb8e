// The ids of a user's vertices.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "geodismantle/graph/concept.hpp"
#include "geodismantle/graph/own_terms.hpp"

namespace geodismantle::detail {

// An empty map from vertex to id, which tells keys apart in the same way as the graph does.
template <class G>
auto make_id_map(const G& graph) {
  using vertex = vertex_t<G>;
  if constexpr (map_of_ranges<G> && requires { graph.hash_function(); }) {
    return std::unordered_map<vertex, node_id, typename G::hasher, typename G::key_equal>(
        graph.size(), graph.hash_function(), graph.key_eq());
  } else if constexpr (map_of_ranges<G> && requires { graph.key_comp(); }) {
    return std::map<vertex, node_id, typename G::key_compare>(graph.key_comp());
  } else if constexpr (hashable<vertex>) {
    return std::unordered_map<vertex, node_id>();
  } else {
    return std::map<vertex, node_id>();
  }
}

/// Numbers a graph's vertices in the order in which it lists them. 0, 1, 2 ... need no table.
template <Graph G>
class vertex_numbering {
 public:
  using vertex = vertex_t<G>;

  explicit vertex_numbering(const G& graph) : ids_(make_id_map(graph)) {
    decltype(auto) listed = graph_traits<G>::vertices(graph);
    if constexpr (std::integral<vertex_list_t<G>>) {
      require_indexable(static_cast<std::uint64_t>(listed), "nodes");
      counted_ = static_cast<node_id>(listed);
    } else {
      for (const auto& v : listed) {
        if (find(v) != none) {
          throw input_error(format_text("the graph lists the vertex {} twice", name(find(v))));
        }
        add(v);
      }
    }
  }

  [[nodiscard]] node_id size() const { return counted_ + static_cast<node_id>(others_.size()); }

  [[nodiscard]] vertex at(node_id id) const {
    if constexpr (std::integral<vertex>) {
      if (id < counted_) return static_cast<vertex>(id);
    }
    return others_[id - counted_];
  }

  /// Whether each vertex is the integer that is its id.
  [[nodiscard]] bool is_identity() const { return others_.empty(); }

  [[nodiscard]] std::string name(node_id id) const {
    return in_words(at(id), format_text("number {} of the graph's list", id));
  }

  /// `none` for a stranger.
  [[nodiscard]] node_id find(const vertex& v) const {
    if constexpr (std::integral<vertex>) {
      if (static_cast<std::uint64_t>(v) < counted_) return static_cast<node_id>(v);
    }
    const auto found = ids_.find(v);
    return found == ids_.end() ? none : found->second;
  }

  /// A number that does not fit the vertex type is a stranger too.
  template <class Other>
  [[nodiscard]] node_id find(const Other& other) const {
    const auto v = exactly<vertex>(other);
    return v ? find(*v) : none;
  }

  node_id add(const vertex& v) {
    require_indexable(std::uint64_t{size()} + 1, "nodes");
    if constexpr (std::integral<vertex>) {
      if (others_.empty() && static_cast<std::uint64_t>(v) == counted_) return counted_++;
    }
    ids_.emplace(v, size());
    others_.push_back(v);
    return size() - 1;
  }

  /// Renumbers integer vertices in rising order, and the ends of `edges` with them, so that rows of
  /// coordinates go by vertex as rows of costs do. A type that lists all its vertices keeps its own
  /// order, unless they are 0 .. N - 1. O(N log N + M).
  void sort(std::vector<edge>& edges) {
    if constexpr (std::integral<vertex>) {
      if (is_identity()) return;
      std::vector<vertex> listed(size());
      for (node_id id = 0; id < size(); ++id) listed[id] = at(id);
      std::vector<vertex> rising = listed;
      std::sort(rising.begin(), rising.end());
      const bool counts =
          rising.front() == 0 && static_cast<std::uint64_t>(rising.back()) == size() - 1;
      if (!counts && !ends_are_vertices<G>) return;
      counted_ = 0;
      others_.clear();
      ids_.clear();
      for (const vertex v : rising) add(v);
      std::vector<node_id> moved(size());
      for (node_id id = 0; id < size(); ++id) moved[id] = find(listed[id]);
      for (edge& e : edges) e = {moved[e.u], moved[e.v]};
    }
  }

 private:
  node_id counted_ = 0;  // The integers below this are their own ids.
  std::vector<vertex> others_;
  decltype(make_id_map(std::declval<const G&>())) ids_;
};

}  // namespace geodismantle::detail
