// Annealing a soft set on what each element saves beside it.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "geodismantle/measure/spread/judge.hpp"
#include "geodismantle/measure/spread/sampler.hpp"
#include "geodismantle/measure/spread/soft_choice.hpp"

namespace geodismantle::detail {

struct soft_cooling_parameters {
  /// More rounds would each have too few outbreaks to learn from.
  static constexpr interval rounds{25, 300};
  static constexpr double round_passes = 12;
  /// The odds of two elements then differ by a factor of e if their savings do by 2%.
  static constexpr double cold = 0.02;
  /// For a target: the most by which the logarithm of the cost follows the cases in a round.
  static constexpr double steering = 0.1;
  /// And the share of that cost that is added at the end. The judge keeps what the target needs.
  static constexpr double reserve = 0.05;
};

struct soft_schedule {
  double hot;
  /// The savings are a mean over the last rounds: over this share of those so far,
  double memory;
  /// and this many more. The first round is as many times as long, so a good set is not lost at
  /// once.
  double lead;
};

/// The answer that `choice` has come to. For a target, it has found that `budget` is about enough.
template <element Removes>
spread_answer answer_from(const spread_judge<Removes>& judge, const soft_choice<Removes>& choice,
                          double budget) {
  const problem<Removes>& task = judge.task;
  removal_order order = choice.rounded(task.budget());
  if (judge.measure.target() > 0) {
    const double enough = budget * (1 + soft_cooling_parameters::reserve) + 2 * judge.unit;
    order.resize(paid_curve(task.with_target_size(task.target_size(), enough), order).removed());
  }
  return judge.answer_of(std::move(order));
}

/// The steps for each round of a cooling that has `steps` in all.
inline double round_steps_of(double steps, double pass) {
  using tuned = soft_cooling_parameters;
  return steps / tuned::rounds.clamp(steps / (tuned::round_passes * pass));
}

/// Each round takes the `savings` beside the soft set, and softly chooses the best for their cost.
/// While it is hot, substitutes share their chances, and the elements of a cut raise each other's.
/// Returns the answer and the steps spent.
template <element Removes, class Savings>
std::pair<spread_answer, double> cool_with(Savings savings, const spread_judge<Removes>& judge,
                                           const removal_order& start, double budget,
                                           soft_schedule schedule, double steps,
                                           const context& run) {
  using tuned = soft_cooling_parameters;
  const problem<Removes>& task = judge.task;
  const double target = judge.measure.target();
  const double round_steps = round_steps_of(steps, judge.pass);
  soft_choice choice(task);
  choice.add(start);
  const pace clock(steps, run);
  double work = 0;
  for (int round = 0; round == 0 || clock.done(work + choice.work) < 1; ++round) {
    const saving_sums found =
        savings.sample(choice.set(), (round == 0 ? schedule.lead : 1) * round_steps);
    const double rate = round == 0 ? 1 : 1 / (schedule.lead + schedule.memory * round);
    choice.learn(found, rate);
    work += found.work;
    if (target > 0 && Savings::counts_cases) {
      const double excess = std::min(found.cases / target - 1, 1.0);
      budget = std::min(budget * std::exp(std::min(rate, tuned::steering) * excess), task.budget());
    }
    const double done = std::min(clock.done(work + choice.work), 1.0);
    choice.choose(budget, schedule.hot * std::pow(tuned::cold / schedule.hot, done));
    run.report("searching", done);
  }
  const double judged = judge.measure.simulations().work();
  spread_answer found = answer_from(judge, choice, budget);
  return {std::move(found), work + choice.work + judge.measure.simulations().work() - judged};
}

/// Cools on sampled savings. No world is used twice, so nothing is fitted to a sample.
template <element Removes>
void cool_softly(spread_attempt<Removes>& attempt, const removal_order& start,
                 soft_schedule schedule, double steps) {
  const spread_judge<Removes>& judge = attempt.judge;
  saving_sampler sampler(judge.task, judge.measure.contacts(), round_steps_of(steps, judge.pass),
                         attempt.fork());
  auto [found, spent] = cool_with(std::move(sampler), judge, start,
                                  judge.budget_after(attempt.best), schedule, steps, attempt.run);
  attempt.current = std::move(found);
  attempt.record(attempt.current);
  attempt.spent += spent;
}

}  // namespace geodismantle::detail
