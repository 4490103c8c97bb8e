// A set within a budget that has a member of each of some lists.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/cost/element.hpp"
#include "geodismantle/cost/slack.hpp"
#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/random.hpp"
#include "geodismantle/support/sort_ids.hpp"

namespace geodismantle::detail {

/// Items are numbered from 0, and each has a finite price. A list is hit by any of its items.
struct hitting_problem {
  std::span<const double> prices;
  double budget = 0;
  std::vector<std::span<const std::uint32_t>> lists{};
};

/// A local search, in which a list weighs more the longer it is missed (Cai, Su and Sattar 2011).
/// It mostly finds a set near the last one at once, but cannot tell that there is none.
class hitting_walk {
 public:
  /// `task` must outlive this. `start` keeps to its budget.
  hitting_walk(const hitting_problem& task, std::span<const std::uint32_t> start)
      : task_(task),
        lists_of_(task.prices.size()),
        last_moved_(task.prices.size(), 0),
        hits_(task.lists.size(), 0),
        weights_(task.lists.size(), 1) {
    for (std::uint32_t list = 0; list < task.lists.size(); ++list) {
      for (const std::uint32_t item : task.lists[list]) lists_of_[item].push_back(list);
      work += static_cast<double>(task.lists[list].size());
    }
    for (const std::uint32_t item : start) take(item);
  }

  double work = 0;  ///< In steps.

  std::optional<std::vector<std::uint32_t>> search(double most_work, random_engine& random) {
    std::vector<std::uint32_t> missed;
    for (std::uint32_t turn = 1; work < most_work; ++turn) {
      missed.clear();
      for (std::uint32_t list = 0; list < hits_.size(); ++list) {
        if (hits_[list] == 0) ++weights_[missed.emplace_back(list)];
      }
      work += static_cast<double>(hits_.size() + 1);
      if (missed.empty()) return chosen_;
      const std::uint32_t item = best_of(task_.lists[missed[random.below(missed.size())]], turn);
      if (item == none) break;
      take(item);
      last_moved_[item] = turn;
      while (!within_budget(paid(), task_.budget)) last_moved_[drop_the_least()] = turn;
    }
    return std::nullopt;
  }

 private:
  // The weight of the lists of `item` that have so many `hits`, for its price.
  double worth_of(std::uint32_t item, std::uint32_t hits) {
    double weight = 0;
    for (const std::uint32_t list : lists_of_[item]) {
      weight += hits_[list] == hits ? weights_[list] : 0;
    }
    work += static_cast<double>(lists_of_[item].size());
    return task_.prices[item] > 0 ? weight / task_.prices[item] : infinite_cost;
  }

  // What has only just been dropped comes last, and of equals the one that has waited longest wins.
  std::uint32_t best_of(std::span<const std::uint32_t> items, std::uint32_t turn) {
    std::pair<double, std::uint32_t> best{-1, 0};
    std::uint32_t winner = none;
    for (const std::uint32_t item : items) {
      if (!within_budget(task_.prices[item], task_.budget)) continue;
      const bool is_fresh = turn > 1 && last_moved_[item] + 1 == turn;
      const std::pair merit{is_fresh ? 0 : worth_of(item, 0), turn - last_moved_[item]};
      if (merit > best) std::tie(best, winner) = std::pair(merit, item);
    }
    return winner;
  }

  void take(std::uint32_t item) {
    for (const std::uint32_t list : lists_of_[chosen_.emplace_back(item)]) ++hits_[list];
  }

  // Never the one that was taken last. Of equals, the one that has been there longest.
  std::uint32_t drop_the_least() {
    std::pair<double, std::size_t> least{infinite_cost, 0};
    for (std::size_t i = 0; i + 1 < chosen_.size(); ++i) {
      least = std::min(least, {worth_of(chosen_[i], 1), i});
    }
    const std::uint32_t item = chosen_[least.second];
    chosen_.erase(chosen_.begin() + static_cast<std::ptrdiff_t>(least.second));
    for (const std::uint32_t list : lists_of_[item]) --hits_[list];
    return item;
  }

  [[nodiscard]] double paid() const {
    double sum = 0;
    for (const std::uint32_t item : chosen_) sum += task_.prices[item];
    return sum;
  }

  const hitting_problem& task_;
  std::vector<std::vector<std::uint32_t>> lists_of_;
  std::vector<std::uint32_t> last_moved_;
  std::vector<std::uint32_t> hits_;
  std::vector<double> weights_;
  std::vector<std::uint32_t> chosen_;
};

/// Branch and bound on the items of the shortest list that is missed. The bound lets each list in
/// turn pay what is left of the price of its cheapest item.
class hitting_tree {
 public:
  /// `task` must outlive this.
  explicit hitting_tree(const hitting_problem& task)
      : task_(task),
        is_barred_(task.prices.size(), 0),
        unpaid_(task.prices.size()),
        counts_(task.prices.size()) {}

  double work = 0;  ///< In steps.

  /// If it finds none and `work` has stayed within `most_work`, there is none.
  std::optional<std::vector<std::uint32_t>> search(double most_work) {
    most_work_ = most_work;
    list_set all = task_.lists;
    std::stable_sort(all.begin(), all.end(), [](auto a, auto b) { return a.size() < b.size(); });
    return hits(all, 0) ? std::optional(chosen_) : std::nullopt;
  }

 private:
  using list_set = std::vector<std::span<const std::uint32_t>>;

  // Each level has a look at every list that is left, so the work keeps the depth to some
  // thousands.
  bool hits(const list_set& missed, double paid) {
    if (missed.empty()) return true;
    const std::vector<std::uint32_t> branches = branches_for(missed, paid);
    list_set rest;
    for (std::size_t i = 0; i < branches.size() && work <= most_work_; ++i) {
      const std::uint32_t item = chosen_.emplace_back(branches[i]);
      rest.clear();
      for (const auto list : missed) {
        if (std::find(list.begin(), list.end(), item) == list.end()) rest.push_back(list);
        work += static_cast<double>(list.size());
      }
      if (hits(rest, paid + task_.prices[item])) return true;
      chosen_.pop_back();
      is_barred_[item] = 1;
    }
    for (const std::uint32_t item : branches) is_barred_[item] = 0;
    return false;
  }

  // The open items of the list that has fewest, by falling worth; none if the bound rules all out.
  std::vector<std::uint32_t> branches_for(const list_set& missed, double paid) {
    const auto is_open = [&](std::uint32_t item) {
      return is_barred_[item] == 0 && within_budget(paid + task_.prices[item], task_.budget);
    };
    for (const auto list : missed) {
      for (const std::uint32_t item : list) {
        unpaid_[item] = is_open(item) ? task_.prices[item] : infinite_cost;
        counts_[item] = 0;
      }
      work += 4 * static_cast<double>(list.size() + 1);
    }
    double least = paid;
    std::pair<std::size_t, std::size_t> shortest{none, 0};
    for (std::size_t i = 0; i < missed.size(); ++i) {
      double share = infinite_cost;
      std::size_t open = 0;
      for (const std::uint32_t item : missed[i]) {
        share = std::min(share, unpaid_[item]);
        open += unpaid_[item] != infinite_cost ? 1 : 0;
        ++counts_[item];
      }
      least += share;
      if (open == 0 || !within_budget(least, task_.budget)) return {};
      for (const std::uint32_t item : missed[i]) unpaid_[item] -= share;
      shortest = std::min(shortest, {open, i});
    }
    std::vector<std::uint32_t> items;
    for (const std::uint32_t item : missed[shortest.second]) {
      if (is_open(item)) items.push_back(item);
    }
    sort_ids(items, [&](std::uint32_t item) { return task_.prices[item] / counts_[item]; });
    return items;
  }

  const hitting_problem& task_;
  std::vector<std::uint8_t> is_barred_;
  std::vector<double> unpaid_;  // Infinite for an item that is not open.
  std::vector<std::uint32_t> counts_;
  std::vector<std::uint32_t> chosen_;
  double most_work_ = 0;
};

}  // namespace geodismantle::detail
