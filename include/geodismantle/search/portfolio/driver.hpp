// The one search: epochs of attempts that run side by side, and merge in the sequence drawn.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/search/portfolio/judge.hpp"
#include "geodismantle/search/portfolio/schedule.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

/// An operator is a type with the static members `name`, `kind`, `share(traits)` and
/// `steps(traits)`, as in `bid`, and `apply(attempt, traits, steps)`. The slowest starts come first
/// in a list.
template <class... Operators>
struct operator_list {};

/// The share by which a rank fell. Its second figure counts little beside a first.
inline double gain_between(rank before, rank after) {
  constexpr double tie_weight = 0.1;
  if (after >= before) return 0;
  if (after.first < before.first) return 1 - after.first / before.first;
  return (1 - after.second / before.second) * (before.first > 0 ? tie_weight : 1);
}

/// The same in the unit of the figure that counts, so that it adds up over components.
inline double drop_between(rank before, rank after) {
  return std::max(0.0,
                  before.first > 0 ? before.first - after.first : before.second - after.second);
}

template <class Judge>
class driver {
 public:
  using answer = typename Judge::answer;

  /// `judge` must outlive this.
  template <class... Operators>
  driver(Judge& judge, operator_list<Operators...> /*list*/, search_size size, context run)
      : judge_(judge),
        operators_{{Operators::name, Operators::kind,
                    [](const traits& now) {
                      return bid{Operators::kind,
                                 unless_ablated(Operators::name, Operators::share(now)),
                                 Operators::steps(now)};
                    },
                    [](attempt_type& attempt, const traits& now, double steps) {
                      Operators::apply(attempt, now, steps);
                    }}...},
        size_(size),
        run_(std::move(run)),
        now_{situation_of(judge.task)},
        schedule_(operators_.size(), size.level, Judge::ends_when_idle, now_) {}

  /// An answer that is no worse than any of `first`. One of those must answer the question; others
  /// may exceed the budget.
  answer search(std::vector<answer> first) {
    for (answer& found : first) add(std::move(found));
    judge_.observe(known_.best, now_);
    plan();
    const pace clock(1, run_.with_time_share(epoch_time));
    for (std::uint64_t epoch = 0; best_rank() > rank(0, 0) && schedule_.goes_on(clock); ++epoch) {
      const std::vector<turn> turns = schedule_.next_epoch(bids());
      if (turns.empty()) break;
      run_.report("searching", now_.progress);
      merge(turns, run_turns(turns, run_.fork(epoch)));
      judge_.observe(known_.best, now_);
    }
    attempt_type last(judge_, known_, run_.quiet());
    judge_.finish(last, now_.short_attempt);
    return std::move(last.best);
  }

 private:
  using attempt_type = typename Judge::attempt_type;
  using traits = typename Judge::traits;

  struct erased_operator {
    std::string_view name;
    operator_kind kind;
    bid (*bid_at)(const traits&);
    void (*apply)(attempt_type&, const traits&, double);
  };

  static constexpr double epoch_time = 0.95;  // Of a time limit. The rest is for `finish`.

  [[nodiscard]] rank best_rank() const { return judge_.rank_of(known_.best); }

  void add(answer found) {
    judge_.learn(found);
    if (judge_.rank_of(found) <= best_rank()) known_.best = found;
    known_.add(std::move(found));
  }

  void plan() {
    const double chain_work = work_for(size_.level, judge_.task.graph(), size_.bonus_share);
    const double work =
        size_.adapts ? judge_.work_for_network(known_.best, chain_work, now_, size_.level, run_)
                     : chain_count * chain_work;
    now_.total_work = std::max(0.0, size_.share * work - size_.prepaid);
    now_.short_attempt =
        preset_of(size_.level).attempt_share * chain_work * std::sqrt(std::min(1.0, size_.share));
  }

  [[nodiscard]] std::vector<bid> bids() const {
    std::vector<bid> all;
    all.reserve(operators_.size());
    for (const erased_operator& each : operators_) all.push_back(each.bid_at(now_));
    return all;
  }

  [[nodiscard]] std::vector<attempt_type> run_turns(const std::vector<turn>& turns,
                                                    const context& run) const {
    constexpr double least_time = 0.4;  // Of what is left, since a start that is cut short is lost.
    const double share = static_cast<double>(turns.size()) * turns[0].steps / now_.total_work;
    const context epoch =
        run.with_time_share(epoch_time * std::clamp(share / (1 - now_.progress), least_time, 1.0))
            .reporting_between(now_.progress, std::min(1.0, now_.progress + share));
    const bool starts = operators_[turns[0].index].kind == operator_kind::start;
    std::vector attempts(turns.size(), attempt_type(judge_, known_, epoch));
    epoch.parallel_for(turns.size(), [&](std::size_t i) {
      attempt_type& attempt = attempts[i];
      attempt.run = chain_context(starts ? epoch.quiet() : epoch, i, turns.size());
      attempt.random = random_engine(attempt.run.seed());
      attempt.chain = static_cast<std::uint32_t>(i);
      if (i > 0 && attempt.run.should_finish()) return;
      judge_.begin(attempt, starts);
      operators_[turns[i].index].apply(attempt, now_, turns[i].steps);
    });
    return attempts;
  }

  void merge(const std::vector<turn>& turns, std::vector<attempt_type> attempts) {
    const operator_kind kind = operators_[turns[0].index].kind;
    const bool opens = schedule_.is_opening() && kind == operator_kind::start;
    if (kind == operator_kind::move && uses("mix chains")) mix(attempts);
    const rank before = best_rank();
    for (std::size_t i = 0; i < turns.size(); ++i) {
      attempt_type& attempt = attempts[i];
      const rank reached = judge_.rank_of(attempt.best);
      const double steps = attempt.spent + now_.pass;
      schedule_.book(turns[i], steps, gain_between(before, reached));
      if (size_.log != nullptr) {
        size_.log->add(
            {operators_[turns[i].index].name, 1, steps, drop_between(best_rank(), reached)});
      }
      judge_.learn_from(attempt);
      if (reached <= best_rank()) known_.best = std::move(attempt.best);
      if (attempt.result().exists()) known_.add(attempt.result());
    }
    if (opens) {
      judge_.close_opening(attempts, now_, size_.level);
      schedule_.close_opening();
    }
    schedule_.note_gain(gain_between(before, best_rank()));
  }

  // The chains of a move mostly gain in different places, and a mix keeps each gain.
  void mix(std::vector<attempt_type>& attempts) const {
    for (std::size_t apart = 1; apart < attempts.size(); apart *= 2) {
      run_.parallel_for((attempts.size() + apart - 1) / (2 * apart), [&](std::size_t pair) {
        attempt_type& attempt = attempts[2 * apart * pair];
        const answer& other = attempts[2 * apart * pair + apart].current;
        if (other.exists() && attempt.current.exists()) judge_.mix(attempt, other);
      });
    }
  }

  Judge& judge_;
  std::vector<erased_operator> operators_;
  search_size size_;
  context run_;
  traits now_;
  search_schedule schedule_;
  population<answer> known_;
};

}  // namespace geodismantle::detail
