// One run of an operator, and what it goes on from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/search/portfolio/work.hpp"

namespace geodismantle::detail {

/// The best answer, and the latest results of attempts, to cross it with.
template <class Answer>
struct population {
  Answer best;
  std::vector<Answer> recent{};

  void add(Answer found) {
    constexpr std::size_t kept = 16;
    if (recent.size() == kept) recent.erase(recent.begin());
    recent.push_back(std::move(found));
  }

  [[nodiscard]] const Answer& any(random_engine& random) const {
    return recent.empty() ? best : recent[random.below(recent.size())];
  }
};

/// The state of one run of an operator. A measure may derive more from it.
template <class Judge, class Answer>
struct basic_attempt {
  static constexpr element removes = Judge::removes;

  basic_attempt(const Judge& own_judge, const population<Answer>& earlier, const context& own)
      : judge(own_judge),
        task(judge.task),
        known(earlier),
        run(own),
        random(own.seed()),
        best(earlier.best) {}

  const Judge& judge;
  const problem<removes>& task;
  const population<Answer>& known;
  context run;
  random_engine random;
  std::uint32_t chain = 0;  ///< Its number among the attempts that run at once.
  Answer best;              ///< By the judge.
  Answer current;           ///< It may exceed the budget, or miss the target.
  /// In steps. An operator charges its setting up in passes, by factors fitted to measured times.
  double spent = 0;

  /// What it adds to the population.
  [[nodiscard]] const Answer& result() const { return current; }

  context fork() { return run.fork(random.bits()); }

  /// True with the given chance.
  bool happens(double chance) { return random.uniform() < chance; }

  void record(const Answer& found) {
    if (judge.rank_of(found) <= judge.rank_of(best)) best = found;
  }
};

}  // namespace geodismantle::detail
