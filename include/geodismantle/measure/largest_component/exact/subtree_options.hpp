// The knapsack at a node of a tree: how much of each child's subtree stays attached.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"

namespace geodismantle::detail {

/// Sets of removals that share their parts, so that a union is O(1). `none` is the empty set.
class set_pool {
 public:
  std::uint32_t single(element_id id) { return add(id, none); }

  std::uint32_t join(std::uint32_t a, std::uint32_t b) {
    return a == none || b == none ? std::min(a, b) : add(a, b);
  }

  [[nodiscard]] removal_order members(std::uint32_t set) const {
    removal_order all;
    for (std::vector<std::uint32_t> open(set == none ? 0 : 1, set); !open.empty();) {
      const auto [first, second] = parts_[open.back()];
      open.pop_back();
      if (second == none) {
        all.push_back(first);
      } else {
        open.insert(open.end(), {first, second});
      }
    }
    return all;
  }

 private:
  std::uint32_t add(std::uint32_t first, std::uint32_t second) {
    require_indexable(parts_.size(), "partial answers");
    parts_.emplace_back(first, second);
    return static_cast<std::uint32_t>(parts_.size() - 1);
  }

  std::vector<std::pair<std::uint32_t, std::uint32_t>> parts_;
};

struct subtree_option {
  std::uint32_t size;  ///< The mass that stays attached.
  double cost;
  std::uint32_t set;  ///< In a `set_pool`.
};

/// By rising size and falling cost.
using subtree_options = std::vector<subtree_option>;

class option_merger {
 public:
  explicit option_merger(std::uint32_t limit) : limit_(limit) {}

  set_pool& sets() { return sets_; }

  /// The options of a node of this `mass` that stays, from those of its children, which it
  /// rearranges. Those that cost `useless` or more may be left out. Empty once the calls have taken
  /// `most_work` steps.
  std::optional<subtree_options> merge(std::uint32_t mass, std::vector<subtree_options>& children,
                                       double useless, double most_work) {
    const auto kind = [](const subtree_options& o) {
      return o.size() == 2 && o[0].size == 0 ? std::pair(o[1].size, o[0].cost - o[1].cost)
                                             : std::pair(none, 0.0);
    };
    std::stable_sort(children.begin(), children.end(),
                     [&](const auto& a, const auto& b) { return kind(a) < kind(b); });
    double still_to_pay = 0;
    for (const subtree_options& child : children) still_to_pay += child.back().cost;
    subtree_options all(mass <= limit_ ? 1 : 0, {mass, 0, none});
    for (auto first = children.begin(); first != children.end() && work_ < most_work;) {
      const std::uint32_t size = kind(*first).first;
      const auto end = std::find_if(first + 1, children.end(), [&](const auto& child) {
        return size == none || kind(child).first != size;
      });
      for (auto child = first; child != end; ++child) still_to_pay -= child->back().cost;
      const subtree_options next = end - first == 1 ? std::move(*first) : among_alike({first, end});
      const double enough = useless - std::max(still_to_pay, 0.0);
      all = all.size() < next.size() ? combine(next, all, enough, most_work)
                                     : combine(all, next, enough, most_work);
      first = end;
    }
    return work_ < most_work ? std::optional(std::move(all)) : std::nullopt;
  }

 private:
  struct pairing {
    std::uint32_t size = 0;
    double cost = infinite_cost;
    std::uint32_t first = none;
    std::uint32_t second = none;
  };

  // Children that each attach the same size or nothing, such as leaves, by the rising cost of
  // nothing. The first ones are the ones to cut off, which spares a hub a quadratic knapsack.
  subtree_options among_alike(std::span<const subtree_options> children) {
    const auto with = [&](const subtree_option& a, const subtree_option& b) {
      return subtree_option{a.size + b.size, a.cost + b.cost, sets_.join(a.set, b.set)};
    };
    subtree_options cut{{0, 0, none}};
    for (const subtree_options& child : children) cut.push_back(with(cut.back(), child[0]));
    subtree_options all{cut.back()};
    subtree_option kept{0, 0, none};
    for (std::size_t i = children.size(); i-- > 0 && kept.size < limit_;) {
      kept = with(kept, children[i][1]);
      all.push_back(with(kept, cut[i]));
    }
    return all;
  }

  // Merges in a shifted copy of `many` for each of `few`, so that no table is as long as a mass.
  subtree_options combine(const subtree_options& many, const subtree_options& few, double useless,
                          double most_work) {
    best_.clear();
    for (const subtree_option& b : few) {
      work_ += static_cast<double>(best_.size() + many.size()) / 2;
      if (work_ >= most_work) break;
      merged_.clear();
      const auto keep = [&](const pairing& next) {
        if (next.size > limit_ || next.cost >= (merged_.empty() ? useless : merged_.back().cost)) {
          return;
        }
        if (!merged_.empty() && merged_.back().size == next.size) merged_.pop_back();
        merged_.push_back(next);
      };
      auto earlier = best_.begin();
      for (const subtree_option& a : many) {
        while (earlier != best_.end() && earlier->size <= a.size + b.size) keep(*earlier++);
        keep({a.size + b.size, a.cost + b.cost, a.set, b.set});
      }
      std::for_each(earlier, best_.end(), keep);
      best_.swap(merged_);
    }
    subtree_options both;
    for (const pairing& each : best_) {
      both.push_back({each.size, each.cost, sets_.join(each.first, each.second)});
    }
    work_ += 20 * static_cast<double>(both.size());  // For the memory that they keep.
    return both;
  }

  std::uint32_t limit_;
  set_pool sets_;
  std::vector<pairing> best_;
  std::vector<pairing> merged_;
  double work_ = 0;
};

}  // namespace geodismantle::detail
