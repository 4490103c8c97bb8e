// What each node and each link alone connects to some roots.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"

namespace geodismantle::detail {

/// A node dominates all that the roots reach only through it (Lengauer and Tarjan 1979). The work
/// depends only on what is reached, so one tree serves for many small searches.
class dominator_tree {
 public:
  struct visit {
    node_id node;
    edge_id link;               ///< By which it was found.
    double behind = 0;          ///< The size that it dominates, with its own.
    bool hangs_on_link = true;  ///< Whether no path to it avoids that link.
  };

  explicit dominator_tree(node_id nodes) : place_of_(nodes, none) { clear(); }

  void clear() {
    for (const visit& each : visits()) place_of_[each.node] = none;
    visits_.assign(1, {none, none});
    above_.assign(1, 0);
    crossings_.clear();
    current_ = 0;
    is_tree_ = true;
  }

  /// An arc from the node that is being expanded or, before `grow`, to a root.
  void add_arc(node_id to, edge_id link) {
    if (place_of_[to] == none) {
      waiting_.push_back({current_, to, link});
    } else {
      crossings_.push_back({current_, place_of_[to]});
      is_tree_ = is_tree_ && place_of_[to] == above_[current_];
    }
  }

  /// A depth-first search, in which `expand(node)` adds the arcs of each node that it finds.
  template <class Expand>
  void grow(Expand expand) {
    while (!waiting_.empty()) {
      const auto [from, to, link] = waiting_.back();
      waiting_.pop_back();
      if (place_of_[to] != none) {
        crossings_.push_back({from, place_of_[to]});
        is_tree_ = false;
        continue;
      }
      current_ = place_of_[to] = static_cast<std::uint32_t>(visits_.size());
      visits_.push_back({to, link});
      above_.push_back(from);
      expand(to);
    }
  }

  /// Completes the visits, and returns the size of them all. O(arcs × log nodes).
  template <class Size>
  double add_up(Size size_of) {
    if (!is_tree_) find_dominators();
    for (auto i = static_cast<std::uint32_t>(visits_.size()); --i > 0;) {
      visits_[above_[i]].behind += visits_[i].behind += size_of(visits_[i].node);
    }
    return visits_[0].behind;
  }

  [[nodiscard]] bool reaches(node_id v) const { return place_of_[v] != none; }

  /// In the sequence of the search.
  [[nodiscard]] std::span<const visit> visits() const {
    return std::span(visits_).subspan(visits_.empty() ? 0 : 1);
  }

  /// The arcs that are not in the tree of the search.
  [[nodiscard]] std::size_t crossing_count() const { return crossings_.size(); }

 private:
  struct waiting_arc {
    std::uint32_t from;
    node_id to;
    edge_id link;
  };

  struct crossing {
    std::uint32_t from;
    std::uint32_t next;  // Its head at first, and then the next crossing with that head.
  };

  // All but the last are places in the sequence of the search, where 0 stands for all roots.
  struct state {
    std::uint32_t semi;      // The lowest place from which a path leads here through higher ones.
    std::uint32_t ancestor;  // In the forest of the places that are done, with compressed paths.
    std::uint32_t lowest;    // Of the least `semi` on the way up to there.
    std::uint32_t bucket = none;  // The first place whose `semi` this is,
    std::uint32_t next = none;    // and the next with the same `semi` as this.
    std::uint32_t first_crossing = none;
  };

  // The place of the least `semi` on the path up from `from`, among those above `done`.
  std::uint32_t lowest_on_path(std::uint32_t from, std::uint32_t done) {
    for (std::uint32_t i = from; states_[i].ancestor > done; i = states_[i].ancestor) {
      path_.push_back(i);
    }
    for (; !path_.empty(); path_.pop_back()) {
      state& own = states_[path_.back()];
      const state& upper = states_[own.ancestor];
      if (states_[upper.lowest].semi < states_[own.lowest].semi) own.lowest = upper.lowest;
      own.ancestor = upper.ancestor;
    }
    return states_[from].lowest;
  }

  // Replaces each parent in `above_` by the nearest dominator.
  void find_dominators() {
    const auto count = static_cast<std::uint32_t>(visits_.size());
    states_.clear();
    for (std::uint32_t i = 0; i < count; ++i) states_.push_back({above_[i], above_[i], i});
    for (std::uint32_t c = 0; c < crossings_.size(); ++c) {
      crossings_[c].next = std::exchange(states_[crossings_[c].next].first_crossing, c);
    }
    for (std::uint32_t i = count; i-- > 0;) {
      for (std::uint32_t j = states_[i].bucket; j != none; j = states_[j].next) {
        const std::uint32_t lowest = lowest_on_path(j, i);
        above_[j] = states_[lowest].semi < i ? lowest : i;
      }
      std::uint32_t semi = i;
      for (std::uint32_t c = states_[i].first_crossing; c != none; c = crossings_[c].next) {
        const std::uint32_t from = crossings_[c].from;
        semi = std::min(semi, from <= i ? from : states_[lowest_on_path(from, i)].semi);
      }
      visits_[i].hangs_on_link = semi == i;
      if (semi >= states_[i].semi) continue;  // Its parent dominates it.
      states_[i].semi = semi;
      states_[i].next = std::exchange(states_[semi].bucket, i);
    }
    for (std::uint32_t i = 1; i < count; ++i) {
      if (above_[i] != states_[i].semi) above_[i] = above_[above_[i]];
    }
  }

  std::vector<std::uint32_t> place_of_;
  std::vector<visit> visits_;
  std::vector<std::uint32_t> above_;
  std::vector<waiting_arc> waiting_;
  std::vector<crossing> crossings_;
  std::vector<state> states_;
  std::vector<std::uint32_t> path_;
  std::uint32_t current_ = 0;
  bool is_tree_ = true;  // Each crossing leads back to a parent.
};

}  // namespace geodismantle::detail
