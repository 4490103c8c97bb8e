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

/// An immutable simple undirected graph in compressed sparse rows, 24 bytes an edge.
/// Nodes are 0 .. N - 1. Edges are numbered in the order of their (smaller, larger) ends.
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

  [[nodiscard]] node_id node_count() const { return static_cast<node_id>(offsets_.size() - 1); }
  [[nodiscard]] edge_id edge_count() const { return static_cast<edge_id>(edges_.size()); }

  [[nodiscard]] std::uint32_t degree(node_id v) const {
    return static_cast<std::uint32_t>(offsets_[v + 1] - offsets_[v]);
  }

  /// In rising order.
  [[nodiscard]] std::span<const node_id> neighbours(node_id v) const {
    return {neighbours_.data() + offsets_[v], degree(v)};
  }

  /// The edge that leads to each of `neighbours(v)`.
  [[nodiscard]] std::span<const edge_id> incident_edges(node_id v) const {
    return {incident_.data() + offsets_[v], degree(v)};
  }

  /// Indexed by edge id, each with u < v.
  [[nodiscard]] std::span<const edge> edges() const { return edges_; }

  /// O(log degree). Both must be nodes.
  [[nodiscard]] std::optional<edge_id> find_edge(node_id u, node_id v) const {
    if (degree(u) > degree(v)) std::swap(u, v);
    const auto row = neighbours(u);
    const auto found = std::lower_bound(row.begin(), row.end(), v);
    if (found == row.end() || *found != v) return std::nullopt;
    return incident_edges(u)[static_cast<std::size_t>(found - row.begin())];
  }

  [[nodiscard]] const dropped_edges& dropped() const { return dropped_; }

 private:
  friend bool detail::reorders_list(const csr_graph& graph);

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
      if (std::max(u, v) >= node_count) {
        throw input_error(detail::format_text(
            "edge ({}, {}) has an end outside the graph's {} nodes", u, v, node_count));
      }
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

  std::vector<std::size_t> offsets_{0};
  std::vector<node_id> neighbours_;
  std::vector<edge_id> incident_;
  std::vector<edge> edges_;
  dropped_edges dropped_;
  bool reorders_list_ = false;
};

inline bool detail::reorders_list(const csr_graph& graph) { return graph.reorders_list_; }

}  // namespace geodismantle
