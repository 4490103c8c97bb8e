// What the driver needs to know of a question.
#pragma once

#include <utility>

#include "geodismantle/search/portfolio/attempt.hpp"
#include "geodismantle/search/portfolio/situation.hpp"

namespace geodismantle::detail {

/// Lower is better, and (0, 0) cannot be beaten. The first figure is what is left above the target.
using rank = std::pair<double, double>;

/// A judge holds a problem, and ranks the answers to it. It derives from this, and adds:
/// - `answer`, a type with `exists()`, which is false for one that is default-constructed;
/// - `attempt_type`, which is or derives from `basic_attempt`;
/// - `rank_of(answer)`, which puts what exceeds the budget last.
///
/// It may replace any member below. The const ones are called from several threads at once.
template <element Removes>
struct basic_judge {
  static constexpr element removes = Removes;
  static constexpr bool ends_when_idle = true;  ///< Before its work is spent.
  using traits = situation;

  explicit basic_judge(const problem<Removes>& posed)
      : task(posed), unit(cost_scale(posed).mean()), pass(pass_work(posed)) {}

  problem<Removes> task;
  double unit;  ///< The cost that scales to 1.
  double pass;

  /// The mean scaled cost of a removal.
  [[nodiscard]] double typical_cost(const auto& found) const {
    return found.cost > 0 ? found.cost / unit / static_cast<double>(found.set.size()) : 1;
  }

  /// Brings the traits up to date with the best answer.
  void observe(const auto& /*best*/, situation& /*now*/) {}

  /// The work of all chains together, if each would usually get `chain_work`.
  double work_for_network(const auto& /*best*/, double chain_work, situation& /*now*/,
                          effort /*level*/, const context& /*run*/) const {
    return chain_count * chain_work;
  }

  /// Gives an attempt what it goes on from. A start is `fresh`, and needs no answer.
  void begin(auto& attempt, bool fresh) const {
    if (!fresh) attempt.current = attempt.best;
  }

  /// Gives the current answer of an attempt the gains of `other`, which another chain has found.
  void mix(auto& /*attempt*/, const auto& /*other*/) const {}

  /// Hears of a first answer, and of each attempt that has ended.
  void learn(const auto& /*found*/) {}
  void learn_from(const auto& /*attempt*/) {}

  /// Hears of the first starts.
  void close_opening(const auto& /*attempts*/, situation& /*now*/, effort /*level*/) const {}

  /// The last improvement of the best answer, in about `steps`.
  void finish(auto& /*attempt*/, double /*steps*/) const {}
};

}  // namespace geodismantle::detail
