// Dividing the work among the operators.
#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

/// Each operator earns credit for all work that is done, by its share, and pays for its own. The
/// richest goes next. A share grows while its operator gains more for its work than the others.
class allotment {
 public:
  explicit allotment(std::size_t operators) : accounts_(operators) {}

  /// Takes the new `shares`, and returns each operator's credit after `steps` more.
  std::vector<double> forecast(std::vector<double> shares, double steps) {
    double work = 1;
    double reward = 0;
    for (const account& each : accounts_) {
      work += each.recent_work;
      reward += each.recent_reward;
    }
    double sum = std::numeric_limits<double>::min();
    for (std::size_t i = 0; i < shares.size(); ++i) {
      const double expected = reward * accounts_[i].recent_work / work;
      sum += shares[i] *=
          (accounts_[i].recent_reward + benefit_of_doubt) / (expected + benefit_of_doubt);
    }
    std::vector<double> credits;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      account& own = accounts_[i];
      const double earlier = std::exchange(own.share, shares[i] / sum);
      own.credit += uncredited_ * (earlier + own.share) / 2;
      credits.push_back(own.share > 0 ? own.credit + own.share * steps : ruled_out);
    }
    uncredited_ = 0;
    return credits;
  }

  /// Gains fall as a search goes on, so each is judged against the recent ones.
  void book(std::size_t index, double steps, double gain) {
    for (account& each : accounts_) {
      each.recent_work *= memory;
      each.recent_reward *= memory;
    }
    account& own = accounts_[index];
    uncredited_ += steps;
    own.credit -= steps;
    own.recent_work += steps;
    if (gain <= 0 || !uses("adaptive shares")) return;
    usual_gain_ = usual_gain_ > 0 ? std::sqrt(usual_gain_ * gain) : gain;
    own.recent_reward += 2 * gain / (gain + usual_gain_);
  }

  static constexpr double ruled_out = -std::numeric_limits<double>::infinity();

 private:
  static constexpr double memory = 0.95;         // For each attempt.
  static constexpr double benefit_of_doubt = 1;  // In usual gains. It keeps every share above 0.

  struct account {
    double share = 0;
    double credit = 0;
    double recent_work = 0;
    double recent_reward = 0;
  };

  std::vector<account> accounts_;
  double usual_gain_ = 0;
  double uncredited_ = 0;
};

}  // namespace geodismantle::detail
