// A priority queue whose keys can change.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace geodismantle::detail {

/// A four-way min-heap of the ids 0 .. count - 1. Changes take O(log count).
/// Equal keys come out in a sequence that depends only on the calls made.
class indexed_heap {
 public:
  explicit indexed_heap(std::size_t count = 0) : place_(count, absent) {}

  /// Empties the heap, and makes room for `count` ids.
  void reset(std::size_t count) {
    for (const entry& e : entries_) place_[e.id] = absent;
    entries_.clear();
    if (place_.size() < count) place_.resize(count, absent);
  }

  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] bool contains(std::uint32_t id) const { return place_[id] != absent; }
  [[nodiscard]] float key(std::uint32_t id) const { return entries_[place_[id]].key; }
  [[nodiscard]] std::uint32_t top() const { return entries_[0].id; }

  /// Infinite when the heap is empty.
  [[nodiscard]] float top_key() const {
    return empty() ? std::numeric_limits<float>::infinity() : entries_[0].key;
  }

  /// Inserts `id`, or changes its key.
  void set(std::uint32_t id, float key) {
    if (!contains(id)) {
      place_[id] = static_cast<std::uint32_t>(entries_.size());
      entries_.push_back({key, id});
    }
    settle(place_[id], {key, id});
  }

  /// Does nothing when `id` is absent.
  void erase(std::uint32_t id) {
    if (!contains(id)) return;
    const std::size_t hole = place_[id];
    const entry last = entries_.back();
    entries_.pop_back();
    place_[id] = absent;
    if (hole < entries_.size()) settle(hole, last);
  }

  std::uint32_t pop() {
    const std::uint32_t id = top();
    erase(id);
    return id;
  }

 private:
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();

  struct entry {
    float key;
    std::uint32_t id;
  };

  void put(std::size_t at, entry e) {
    entries_[at] = e;
    place_[e.id] = static_cast<std::uint32_t>(at);
  }

  void settle(std::size_t at, entry e) {
    for (; at > 0 && e.key < entries_[(at - 1) / 4].key; at = (at - 1) / 4) {
      put(at, entries_[(at - 1) / 4]);
    }
    while (4 * at + 1 < entries_.size()) {
      std::size_t child = 4 * at + 1;
      const std::size_t end = std::min(child + 4, entries_.size());
      for (std::size_t other = child + 1; other < end; ++other) {
        child = entries_[other].key < entries_[child].key ? other : child;
      }
      if (!(entries_[child].key < e.key)) break;
      put(at, entries_[child]);
      at = child;
    }
    put(at, e);
  }

  std::vector<entry> entries_;
  std::vector<std::uint32_t> place_;
};

}  // namespace geodismantle::detail
