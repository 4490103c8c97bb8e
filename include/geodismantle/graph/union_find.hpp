// The one union-find.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/platform/compiler.hpp"

namespace geodismantle::detail {

/// Disjoint sets with sizes: union by size and path halving, so nearly O(1) a call.
class union_find {
 public:
  explicit union_find(std::size_t count = 0) { reset(count); }

  /// Starts again with `count` sets of size 1.
  void reset(std::size_t count) {
    entries_.resize(count);
    for (node_id v = 0; v < count; ++v) entries_[v] = {v, 1};
  }

  /// Appends a set of the given size, and returns its id.
  node_id add(std::uint32_t size) {
    const auto id = static_cast<node_id>(entries_.size());
    entries_.push_back({id, size});
    return id;
  }

  [[nodiscard]] std::size_t element_count() const { return entries_.size(); }

  /// Starts to load what `find(v)` reads first. Inlined, or GCC drops it as a call without effect.
  GEODISMANTLE_INLINE void prefetch(node_id v) const { load_soon(&entries_[v]); }

  node_id find(node_id v) {
    while (entries_[v].parent != v) v = entries_[v].parent = entries_[entries_[v].parent].parent;
    return v;
  }

  /// The size of a root's set. Writable, for elements that stand for several nodes.
  std::uint32_t& root_size(node_id root) { return entries_[root].size; }

  std::uint32_t size_of(node_id v) { return root_size(find(v)); }

  /// Joins the sets of `u` and `v`, and returns the root of the whole.
  node_id unite(node_id u, node_id v) {
    u = find(u);
    v = find(v);
    if (u == v) return u;
    if (entries_[u].size < entries_[v].size) std::swap(u, v);
    entries_[v].parent = u;
    entries_[u].size += entries_[v].size;
    return u;
  }

 private:
  struct entry {
    node_id parent;
    std::uint32_t size;
  };
  std::vector<entry> entries_;
};

}  // namespace geodismantle::detail
