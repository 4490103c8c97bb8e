// A linear program over the unit box, solved from the side of its multipliers.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"

namespace geodismantle::detail {

struct term {
  std::uint32_t variable;
  float factor;
};

/// Of an inequality: a sum of terms is at least some number.
struct multiplier {
  double now = 0;
  double mean = 0;  ///< Over the latest rounds. It proves more than any one of them.

  void average(double recency) { mean += recency * (now - mean); }
};

/// Minimises the cost of variables in [0, 1]. Any multipliers bound that from below: the sum of
/// multiplier times right-hand side, less each variable's overload, by which its load exceeds its
/// cost.
///
/// This is the proximal method with the logistic function (Teboulle 1992). The odds of a variable
/// are those at the end of the last round, times an exponential of its overload. Within a round,
/// the multipliers are adjusted one at a time until their inequalities hold. Odds that have settled
/// mean that nothing is overloaded.
class covering_program {
 public:
  /// `scale` is the overload that counts as large. A variable of infinite cost stays at 0, and one
  /// of scale 0 at 1.
  void add_variable(double cost, double scale) {
    const bool fixed = cost == infinite_cost || scale == 0;
    const float odds = !fixed ? first_odds : cost == infinite_cost ? -no_doubt : no_doubt;
    accounts_.push_back({.cost = cost, .scale = fixed ? infinite_cost : scale});
    states_.emplace_back().set(odds);
  }

  /// Holds a variable at 1 or at 0 from now on.
  void fix(std::size_t variable, bool one) {
    account& own = accounts_[variable];
    paid_ += one ? own.cost : 0;
    own = {.cost = one ? 0 : infinite_cost, .scale = infinite_cost};
    states_[variable] = {};
    states_[variable].set(one ? no_doubt : -no_doubt);
  }

  [[nodiscard]] std::size_t size() const { return states_.size(); }
  [[nodiscard]] float value(std::size_t variable) const { return states_[variable].value; }
  /// For the variables that are fixed at 1.
  [[nodiscard]] double paid() const { return paid_; }

  /// One Newton step towards the multiplier at which the terms add up to `least`.
  void adjust(std::span<const term> terms, float least, multiplier& weight) {
    constexpr float most_doublings = 1.5F;
    float sum = 0;
    float slope = 1e-20F;
    float haste = 0;
    for (const auto [variable, factor] : terms) {
      const state& own = states_[variable];
      sum += factor * own.value;
      slope += factor * factor * own.response * own.value * (1 - own.value);
      haste = std::max(haste, std::abs(factor) * own.haste);
    }
    if (weight.now == 0 && sum >= least) return;
    // With nothing left to move, the inequality rules the case out, at a price that doubles.
    const double longest = haste > 0 ? most_doublings / haste : 1 + weight.now;
    const double newton = std::clamp<double>((least - sum) / slope, -longest, longest);
    const double step = std::max(newton, -weight.now);
    weight.now += step;
    for (const auto [variable, factor] : terms) {
      state& own = states_[variable];
      own.set(own.odds + factor * own.response * static_cast<float>(step));
    }
  }

  /// Adds what an inequality puts on each variable, for the next `close_round`.
  void book(std::span<const term> terms, float least, const multiplier& weight) {
    mean_gain_ += least * weight.mean;
    for (const auto [variable, factor] : terms) {
      accounts_[variable].load += factor * weight.now;
      accounts_[variable].mean_load += factor * weight.mean;
    }
  }

  struct estimate {
    double bound = 0;
    double factor = 0;  ///< On the mean multipliers, at which they give that bound.
  };

  /// Starts a round in which an overload of one scale doubles the odds `boldness` times. Returns
  /// what the booked mean multipliers prove, at their best common factor. O(V log V).
  estimate close_round(double boldness) {
    const estimate proved = best_estimate();
    for (std::size_t i = 0; i < size(); ++i) {
      account& own = accounts_[i];
      if (own.scale != infinite_cost) {
        const float centre = std::clamp(states_[i].odds, -most_sure, most_sure);
        const double response = boldness / own.scale;
        states_[i].response = static_cast<float>(response);
        states_[i].set(centre + static_cast<float>(response * (own.load - own.cost)));
      }
      own.load = own.mean_load = 0;
    }
    mean_gain_ = 0;
    return proved;
  }

 private:
  static constexpr float first_odds = -5;
  static constexpr float most_sure = 10;  // At the start of a round, so that a value can come back.
  static constexpr float no_doubt = 100;

  struct state {
    float value = 0;
    float odds = 0;      // As a power of 2.
    float response = 0;  // Of the odds to the load.
    float haste = 0;     // The same, over how far the odds can move before a Newton step misleads.

    // The bits of a float are a piecewise linear logarithm, which is exact enough here.
    void set(float new_odds) {
      odds = new_odds;
      const float exponent = 127 - std::clamp(odds, -60.0F, 60.0F);
      value = 1 / (1 + std::bit_cast<float>(static_cast<std::int32_t>(exponent * 0x1p23F)));
      haste = response / std::max(1.0F, 0.5F * std::abs(odds) - 1);
    }
  };

  struct account {
    double cost;
    double scale;
    double load = 0;
    double mean_load = 0;
  };

  // The bound is concave in the factor, with a kink where each variable becomes overloaded.
  [[nodiscard]] estimate best_estimate() const {
    std::vector<std::pair<double, double>> kinks;
    double slope = mean_gain_;
    for (const account& own : accounts_) {
      if (own.cost == 0 && own.scale == infinite_cost) {
        slope -= own.mean_load;  // It is fixed at 1.
      } else if (own.mean_load > own.cost / 4) {
        kinks.emplace_back(own.cost / own.mean_load, own.mean_load);
      }
    }
    kinks.emplace_back(4, infinite_cost);
    std::sort(kinks.begin(), kinks.end());
    estimate best{paid_, 0};
    for (auto kink = kinks.begin(); slope > 0; slope -= (kink++)->second) {
      best = {best.bound + slope * (kink->first - best.factor), kink->first};
    }
    return best;
  }

  std::vector<state> states_;
  std::vector<account> accounts_;
  double mean_gain_ = 0;
  double paid_ = 0;
};

}  // namespace geodismantle::detail
