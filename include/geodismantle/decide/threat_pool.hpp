// The attacks that are known, and the defence that is best against them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/id_sets.hpp"
#include "geodismantle/decide/hitting_set.hpp"

namespace geodismantle::detail {

/// Things to buy, in rising order: an element to harden has its id, and the candidate links follow.
using remedies = std::vector<std::uint32_t>;

/// Any defence that has none of its `cures` is open to an attack that leaves `figure` or less. So
/// the best defence against a pool of these is a hitting set.
class threat_pool {
 public:
  struct request {
    remedies core{};  ///< What the defence must have.
    double budget = 0;
    double bar = 0;      ///< What it should beat,
    double ceiling = 0;  ///< and what it is known not to.
    double steps = 0;    ///< For each hitting set.
  };

  struct proposal {
    remedies chosen{};
    double promise = 0;    ///< The figure of the worst threat that it leaves.
    bool is_best = false;  ///< Proved, against the pool and for that core.
  };

  /// By remedy. An infinite price rules it out. No defence leaves more than `highest_figure`.
  threat_pool(std::vector<double> prices, double highest_figure)
      : prices_(std::move(prices)), threats_{{{}, highest_figure}} {}

  double work = 0;  ///< In steps. It only rises.

  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }

  /// No defence leaves more, whatever its price.
  [[nodiscard]] double highest_figure() const { return threats_.back().figure; }

  [[nodiscard]] double price_of(const remedies& chosen) const {
    double sum = 0;
    for (const std::uint32_t remedy : chosen) sum += prices_[remedy];
    return sum;
  }

  /// It drops the threats that this one makes needless.
  void add(const remedies& cures, double figure) {
    threat made{sorted(items_for(cures)), figure};
    const auto implies = [](const threat& a, const threat& b) {
      return a.figure <= b.figure &&
             std::includes(b.cures.begin(), b.cures.end(), a.cures.begin(), a.cures.end());
    };
    work += 10 * static_cast<double>(threats_.size());
    for (const threat& old : threats_) {
      if (implies(old, made)) return;
    }
    std::erase_if(threats_, [&](const threat& old) { return implies(made, old); });
    const auto is_worse = [&](const threat& old) { return old.figure <= figure; };
    threats_.insert(std::partition_point(threats_.begin(), threats_.end(), is_worse),
                    std::move(made));
  }

  /// The defence whose worst threat is mildest. The search goes on from `start`, which the budget
  /// pays for together with the core.
  proposal best_defence(const request& asked, const remedies& start, random_engine& random) {
    const item_list core = items_for(asked.core);
    const std::vector<std::uint32_t> cured = cures_by(core);
    item_list others = items_for(start);
    bool is_best = true;
    // Each try is to cure a little more than the last, and often cures much more.
    for (double promise = promise_of(joined(core, others)); !within_budget(asked.ceiling, promise);
         promise = promise_of(joined(core, others))) {
      hitting_problem task{item_prices_, left_of(asked.budget, price_of(asked.core))};
      for (std::size_t i = 0; i < threats_.size(); ++i) {
        if (cured[i] > 0 || !within_budget(threats_[i].figure, promise)) continue;
        task.lists.emplace_back(threats_[i].cures);
      }
      const double steps = asked.steps * (within_budget(promise, asked.bar) ? 1 : luxury_share);
      std::optional<item_list> better = hit(task, others, steps, random, is_best);
      if (!better) break;
      others = std::move(*better);
    }
    const item_list items = with_the_rest_spent(joined(core, others), asked.budget);
    proposal found{{}, promise_of(items), is_best};
    for (const std::uint32_t item : items) found.chosen.push_back(remedy_of_[item]);
    std::sort(found.chosen.begin(), found.chosen.end());
    return found;
  }

 private:
  // Of the steps, once a defence promises to beat the bar. Its attack will tell more than a proof.
  static constexpr double luxury_share = 0.02;

  // Only remedies that some threat names matter. They are numbered as items, in that sequence.
  using item_list = std::vector<std::uint32_t>;

  struct threat {
    item_list cures;
    double figure;
  };

  // Without those that are ruled out.
  item_list items_for(const remedies& named) {
    item_list items;
    for (const std::uint32_t remedy : named) {
      if (prices_[remedy] == infinite_cost) continue;
      const auto [place, is_new] = items_.try_emplace(remedy, remedy_of_.size());
      if (is_new) item_prices_.push_back(prices_[remedy_of_.emplace_back(remedy)]);
      items.push_back(place->second);
    }
    return items;
  }

  // For each threat, how many of `items` cure it.
  std::vector<std::uint32_t> cures_by(const item_list& items) {
    std::vector<std::uint8_t> is_chosen(remedy_of_.size(), 0);
    for (const std::uint32_t item : items) is_chosen[item] = 1;
    std::vector<std::uint32_t> counts(threats_.size(), 0);
    for (std::size_t i = 0; i < threats_.size(); ++i) {
      for (const std::uint32_t item : threats_[i].cures) counts[i] += is_chosen[item];
      work += static_cast<double>(threats_[i].cures.size() + 1);
    }
    return counts;
  }

  // The last threat has no cure.
  double promise_of(const item_list& items) {
    const std::vector<std::uint32_t> counts = cures_by(items);
    return threats_[static_cast<std::size_t>(std::find(counts.begin(), counts.end(), 0) -
                                             counts.begin())]
        .figure;
  }

  // Clears `is_certain` if it gives up without a proof.
  std::optional<item_list> hit(const hitting_problem& task, const item_list& start, double steps,
                               random_engine& random, bool& is_certain) {
    constexpr double walking_share = 0.25;  // A walk that fails takes all of its share.
    hitting_walk walk(task, start);
    auto found = walk.search(walking_share * steps, random);
    work += walk.work;
    if (found) return found;
    hitting_tree tree(task);
    found = tree.search(steps);
    work += tree.work;
    if (!found && tree.work > steps) is_certain = false;
    return found;
  }

  // Greedily, on what the worst threats have in common. One cure more of a threat counts half.
  item_list with_the_rest_spent(item_list items, double budget) {
    double paid = 0;
    for (const std::uint32_t item : items) paid += item_prices_[item];
    for (;;) {
      const std::vector<std::uint32_t> counts = cures_by(items);
      std::vector<double> worth(remedy_of_.size(), 0);
      for (std::size_t i = 0; i < threats_.size(); ++i) {
        const double weight = (highest_figure() - threats_[i].figure) / std::exp2(counts[i]);
        for (const std::uint32_t item : threats_[i].cures) worth[item] += weight;
      }
      for (const std::uint32_t item : items) worth[item] = 0;
      std::pair<double, std::uint32_t> best{0, none};
      for (std::uint32_t item = 0; item < worth.size(); ++item) {
        if (worth[item] == 0 || !within_budget(paid + item_prices_[item], budget)) continue;
        best = std::max(best, {worth[item] / item_prices_[item], item});
      }
      if (best.second == none) return items;
      paid += item_prices_[items.emplace_back(best.second)];
    }
  }

  std::vector<double> prices_;
  std::vector<threat> threats_;  // The worst first.
  std::map<std::uint32_t, std::uint32_t> items_;
  remedies remedy_of_;
  std::vector<double> item_prices_;
};

}  // namespace geodismantle::detail
