// A set in which each element has a chance of being removed, by what it saves for its cost.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/affordable.hpp"
#include "geodismantle/measure/spread/savings.hpp"
#include "geodismantle/support/sort_ids.hpp"

namespace geodismantle::detail {

/// The odds of a removal are (saving / cost / price)^(1 / temperature), and the price is such that
/// the set costs its budget in the mean.
template <element Removes>
class soft_choice {
 public:
  /// `task` must outlive this.
  explicit soft_choice(const problem<Removes>& task)
      : task_(task),
        unit_(cost_scale(task).mean()),
        set_(task.element_count(), 0),
        savings_(task.element_count(), 0),
        per_cost_(task.element_count(), 0) {
    for (element_id id = 0; id < per_cost_.size(); ++id) set_cost(id, task.cost(id));
  }

  /// In steps.
  double work = 0;

  [[nodiscard]] soft_set set() const { return set_; }

  void add(std::span<const element_id> chosen) {
    for (const element_id id : chosen) set_[id] = certain;
  }

  void put_back(element_id id) { set_[id] = 0; }

  /// Moves the savings towards `found` by the share `rate`. All savings rise and fall together with
  /// the outbreak, so only their proportions count.
  void learn(const saving_sums& found, double rate) {
    double sum = 0;
    for (const float saving : found.of) sum += saving;
    const auto kept = static_cast<float>(1 - rate);
    const auto scale = static_cast<float>(rate / std::max(sum, 1e-30));
    for (element_id id = 0; id < savings_.size(); ++id) {
      // Numbers that fade to below this would slow the processor.
      savings_[id] = kept * (savings_[id] > 1e-20F ? savings_[id] : 0) + scale * found.of[id];
    }
    if (task_.pays_remaining_edges()) update_costs();
    work += 2.0 * static_cast<double>(savings_.size());
  }

  /// What an element saves for its cost.
  [[nodiscard]] double worth(element_id id) const { return savings_[id] * per_cost_[id]; }

  /// Gives each element its chance. O(elements).
  void choose(double budget, double temperature) {
    if (price_ == 0) {
      const removal_order first = rounded(budget);
      price_ = first.empty() ? 1 : worth(first.back());
    }
    // The candidates depend on the price, so they are listed again if that has moved far.
    for (int tries = 0; tries < most_tries; ++tries) {
      const bool has_all = list_candidates(temperature);
      const double factor = factor_for(budget);
      std::fill(set_.begin(), set_.end(), 0);
      for (const candidate& each : candidates_) {
        set_[each.id] = scale_chance(each.weight / (each.weight + factor));
      }
      const bool takes_all = has_all && factor < 2 / widest_factor;
      if (!takes_all) price_ *= std::pow(factor, temperature);
      if (takes_all || (factor > 1.0 / 8 && factor < widest_factor / 2)) return;
      if (candidates_.empty()) price_ /= 2;
    }
  }

  /// All that save anything and that the budget pays for alone, the most for their cost first.
  [[nodiscard]] removal_order ranking() const {
    removal_order order;
    for (element_id id = 0; id < savings_.size(); ++id) {
      if (worth(id) > 0) order.push_back(id);
    }
    sort(order);
    return order;
  }

  /// By falling worth.
  void sort(std::span<element_id> ids) const {
    sort_ids(ids, [&](element_id id) { return -worth(id); });
  }

  /// The head of the ranking, filled up with what still fits. The first that does not fit goes in
  /// front instead, if that saves more.
  [[nodiscard]] removal_order rounded(double budget) const {
    removal_order order = ranking();
    removal_order filled = affordable_of(task_, order, budget);
    const auto left_out = std::mismatch(filled.begin(), filled.end(), order.begin()).second;
    if (left_out == order.end()) return filled;
    std::rotate(order.begin(), left_out, left_out + 1);
    removal_order forced = affordable_of(task_, std::move(order), budget);
    const auto saved_by = [&](const removal_order& set) {
      double sum = 0;
      for (const element_id id : set) sum += savings_[id];
      return sum;
    };
    sort(forced);
    return saved_by(forced) > saved_by(filled) ? forced : filled;
  }

 private:
  struct candidate {
    element_id id;
    double weight;  // Its odds at the last price.
    double cost;
  };

  // Below these odds an element is left out, and the price changes them by at most that factor.
  static constexpr double least_weight = 1e-3;
  static constexpr double widest_factor = 1e6;
  static constexpr int most_tries = 200;

  void set_cost(element_id id, double cost) {
    constexpr double nearly_free = 1e-12;
    const bool is_possible =
        !task_.is_protected(id) && within_budget(task_.cost(id), task_.budget());
    per_cost_[id] =
        is_possible ? static_cast<float>(1 / std::clamp(cost / unit_, nearly_free, 1e15)) : 0;
  }

  // At degree cost, a node pays for the edges to neighbours that stay.
  void update_costs() {
    const csr_graph& graph = task_.graph();
    shared_.assign(graph.node_count(), 0);
    for (node_id v = 0; v < graph.node_count(); ++v) {
      for (std::uint32_t i = 0; set_[v] > 0 && i < graph.degree(v); ++i) {
        shared_[graph.neighbours(v)[i]] +=
            edge_price(task_, graph.incident_edges(v)[i]) * set_[v] / certain;
        ++work;
      }
    }
    for (node_id v = 0; v < graph.node_count(); ++v) set_cost(v, task_.cost(v) - shared_[v]);
  }

  // Returns whether they are all that save anything.
  bool list_candidates(double temperature) {
    const double least = price_ * std::pow(least_weight, temperature);
    const double most = price_ * std::pow(widest_factor / least_weight, temperature);
    bool has_all = true;
    candidates_.clear();
    for (element_id id = 0; id < savings_.size(); ++id) {
      const double own = worth(id);
      has_all = has_all && (own <= 0 || own > least);
      if (own <= least) continue;
      candidates_.push_back({id, std::pow(std::min(own, most) / price_, 1 / temperature),
                             task_.cost(id) - (shared_.empty() ? 0 : shared_[id] / 2)});
    }
    work += static_cast<double>(savings_.size() + 40 * candidates_.size());
    return has_all;
  }

  // What divides the odds so that the candidates cost `budget`, by bisection.
  [[nodiscard]] double factor_for(double budget) const {
    double low = 1 / widest_factor;
    double high = widest_factor;
    while (high > 1.003 * low) {
      const double factor = std::sqrt(low * high);
      double cost = 0;
      for (const candidate& each : candidates_) {
        cost += each.cost * each.weight / (each.weight + factor);
      }
      (cost > budget ? low : high) = factor;
    }
    return high;
  }

  const problem<Removes>& task_;
  double unit_;
  std::vector<scaled_chance> set_;
  std::vector<float> savings_;
  std::vector<float> per_cost_;  // 0 for what cannot be removed.
  std::vector<double> shared_;   // At degree cost: what the neighbours of a node pay too.
  std::vector<candidate> candidates_;
  double price_ = 0;
};

}  // namespace geodismantle::detail
