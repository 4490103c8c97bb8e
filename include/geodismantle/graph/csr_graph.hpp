// The compact graph on which every algorithm runs.
#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/huge_pages.hpp"

namespace geodismantle {

using node_id = std::uint32_t;
using edge_id = std::uint32_t;

struct edge {
  node_id u = 0;
  node_id v = 0;
  friend auto operator<=>(const edge&, const edge&) = default;
};

/// What was left out to make a graph simple.
struct dropped_edges {
  std::size_t self_loops = 0;
  std::size_t repeats = 0;  ///< The same pair again, in either direction.
};

namespace detail {

/// Stands for "no node" and "no edge".
inline constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

/// With more nodes than this, a look at a random one usually misses the processor's cache.
inline constexpr node_id beyond_cache = 150'000;

/// Throws `input_error` when `count` nodes or edges cannot all have an id.
inline void require_indexable(std::uint64_t count, const char* what) {
  if (count >= none) {
    throw input_error(format_text("the graph has {} {}; the limit is {}", count, what, none - 1));
  }
}

/// Marks a list of edges that no user has seen, so that none can have costs in its order.
struct unseen_list {};

}  // namespace detail

class csr_graph;

namespace detail {
/// Whether the edge ids are the places in a user's list, but in another order.
inline bool reorders_list(const csr_graph& graph);
}  // namespace detail

/// An immutable graph in compressed sparse rows, 24 bytes an edge. Nodes are 0 .. N - 1. It is
/// simple and undirected, and its edges are numbered in the order of their (smaller, larger) ends,
/// unless it is made `of_links`.
class csr_graph {
 public:
  csr_graph() = default;

  /// Drops self-loops and repeats. O(N + M log max degree).
  /// Throws `input_error` for an end that is no node, and for 2^32 - 1 or more nodes or edges.
  csr_graph(std::size_t node_count, std::vector<edge> edges) : edges_(std::move(edges)) {
    const bool sorted = std::is_sorted(edges_.begin(), edges_.end(), [](edge a, edge b) {
      return std::minmax(a.u, a.v) < std::minmax(b.u, b.v);
    });
    build(node_count);
    reorders_list_ = !sorted && dropped_.self_loops + dropped_.repeats == 0;
  }

  csr_graph(detail::unseen_list /*tag*/, std::size_t node_count, std::vector<edge> edges)
      : edges_(std::move(edges)) {
    build(node_count);
  }

  /// Each of `links` is an edge of its own, also beside parallel ones, and leads only from u to v
  /// where `one_way` says so. That may be empty. The links keep their order and their ends, and
  /// only self-loops are dropped. O(N + M). Throws as the constructor does.
  static csr_graph of_links(std::size_t node_count, std::vector<edge> links,
                            const std::vector<bool>& one_way = {}) {
    if (!one_way.empty() && one_way.size() != links.size()) {
      throw input_error(detail::format_text("there are {} directions for {} links", one_way.size(),
                                            links.size()));
    }
    detail::require_indexable(node_count, "nodes");
    detail::require_indexable(links.size(), "edges");
    csr_graph graph;
    graph.has_links_ = true;
    for (std::size_t i = 0; i < links.size(); ++i) {
      require_nodes(links[i], node_count);
      if (links[i].u != links[i].v && !one_way.empty()) {
        graph.one_way_.push_back(one_way[i] ? 1 : 0);
      }
    }
    if (std::count(graph.one_way_.begin(), graph.one_way_.end(), 1) == 0) graph.one_way_.clear();
    graph.dropped_.self_loops = std::erase_if(links, [](edge e) { return e.u == e.v; });
    graph.edges_ = std::move(links);
    graph.fill_rows(node_count);
    graph.sort_rows();
    return graph;
  }

  [[nodiscard]] node_id node_count() const { return static_cast<node_id>(offsets_.size() - 1); }
  [[nodiscard]] edge_id edge_count() const { return static_cast<edge_id>(edges_.size()); }

  [[nodiscard]] std::uint32_t degree(node_id v) const {
    return static_cast<std::uint32_t>(offsets_[v + 1] - offsets_[v]);
  }

  /// In rising order, whichever way a link leads, and once for each link.
  [[nodiscard]] std::span<const node_id> neighbours(node_id v) const {
    return {neighbours_.data() + offsets_[v], degree(v)};
  }

  /// The edge that leads to each of `neighbours(v)`.
  [[nodiscard]] std::span<const edge_id> incident_edges(node_id v) const {
    return {incident_.data() + offsets_[v], degree(v)};
  }

  /// Indexed by edge id, each with u < v. A link has its ends as they were given.
  [[nodiscard]] std::span<const edge> edges() const { return edges_; }

  [[nodiscard]] bool has_links() const { return has_links_; }

  /// Whether any link is one-way.
  [[nodiscard]] bool is_directed() const { return !one_way_.empty(); }
  [[nodiscard]] bool is_one_way(edge_id e) const { return is_directed() && one_way_[e] != 0; }

  /// Whether `e` can be followed from `end`, which is one of its two.
  [[nodiscard]] bool leads_from(edge_id e, node_id end) const {
    return !is_one_way(e) || edges_[e].u == end;
  }

  /// In rising order, whichever way they lead. O(log degree + their number). Both must be nodes.
  [[nodiscard]] std::span<const edge_id> edges_between(node_id u, node_id v) const {
    if (degree(u) > degree(v)) std::swap(u, v);
    const auto row = neighbours(u);
    const auto first = std::lower_bound(row.begin(), row.end(), v);
    const auto last = std::find_if(first, row.end(), [&](node_id w) { return w != v; });
    return incident_edges(u).subspan(static_cast<std::size_t>(first - row.begin()),
                                     static_cast<std::size_t>(last - first));
  }

  /// The first of those that leads from `u` to `v`.
  [[nodiscard]] std::optional<edge_id> find_edge(node_id u, node_id v) const {
    for (const edge_id e : edges_between(u, v)) {
      if (leads_from(e, u)) return e;
    }
    return std::nullopt;
  }

  [[nodiscard]] const dropped_edges& dropped() const { return dropped_; }

 private:
  friend bool detail::reorders_list(const csr_graph& graph);

  static void require_nodes(edge ends, std::size_t node_count) {
    if (std::max(ends.u, ends.v) < node_count) return;
    throw input_error(detail::format_text("edge ({}, {}) has an end outside the graph's {} nodes",
                                          ends.u, ends.v, node_count));
  }

  void build(std::size_t node_count) {
    detail::require_indexable(node_count, "nodes");
    sort_and_simplify(node_count);
    detail::require_indexable(edges_.size(), "edges");
    fill_rows(node_count);
  }

  // A counting sort on the smaller end, then a sort of each short row.
  void sort_and_simplify(std::size_t node_count) {
    std::vector<std::size_t> row_end(node_count + 1, 0);
    for (const auto [u, v] : edges_) {
      require_nodes({u, v}, node_count);
      ++(u == v ? dropped_.self_loops : row_end[std::min(u, v) + 1]);
    }
    std::partial_sum(row_end.begin(), row_end.end(), row_end.begin());
    std::vector<node_id> larger;
    detail::reserve_huge(larger, row_end.back());
    larger.resize(row_end.back());
    for (const auto [u, v] : edges_) {
      if (u != v) larger[row_end[std::min(u, v)]++] = std::max(u, v);
    }
    edges_.clear();
    for (node_id u = 0; u < node_count; ++u) {
      node_id* const first = larger.data() + (u == 0 ? 0 : row_end[u - 1]);
      node_id* const last = larger.data() + row_end[u];
      if (!std::is_sorted(first, last)) std::sort(first, last);
      std::for_each(first, std::unique(first, last), [&](node_id v) { edges_.push_back({u, v}); });
    }
    dropped_.repeats = larger.size() - edges_.size();
    if (edges_.capacity() > edges_.size() + edges_.size() / 8) edges_.shrink_to_fit();
  }

  void fill_rows(std::size_t node_count) {
    offsets_.assign(node_count + 1, 0);
    for (const auto [u, v] : edges_) {
      ++offsets_[u + 1];
      ++offsets_[v + 1];
    }
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
    detail::reserve_huge(neighbours_, offsets_.back());
    detail::reserve_huge(incident_, offsets_.back());
    neighbours_.resize(offsets_.back());
    incident_.resize(offsets_.back());
    std::vector<std::size_t> next = offsets_;
    for (edge_id e = 0; e < edges_.size(); ++e) {
      const auto [u, v] = edges_[e];
      neighbours_[next[u]] = v;
      incident_[next[u]++] = e;
      neighbours_[next[v]] = u;
      incident_[next[v]++] = e;
    }
  }

  // Each node in turn enters itself in the rows of its neighbours, which so come out sorted.
  void sort_rows() {
    const csr_graph unsorted = *this;
    std::vector<std::size_t> next = offsets_;
    for (node_id v = 0; v < node_count(); ++v) {
      for (std::uint32_t i = 0; i < degree(v); ++i) {
        const std::size_t place = next[unsorted.neighbours(v)[i]]++;
        neighbours_[place] = v;
        incident_[place] = unsorted.incident_edges(v)[i];
      }
    }
  }

  std::vector<std::size_t> offsets_{0};
  std::vector<node_id> neighbours_;
  std::vector<edge_id> incident_;
  std::vector<edge> edges_;
  std::vector<std::uint8_t> one_way_;  // By edge id. Empty unless some link is.
  dropped_edges dropped_;
  bool has_links_ = false;
  bool reorders_list_ = false;
};

inline bool detail::reorders_list(const csr_graph& graph) { return graph.reorders_list_; }

}  // namespace geodismantle
