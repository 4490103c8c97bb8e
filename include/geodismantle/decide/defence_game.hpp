// The search for a defence: propose the best against all known attacks, attack that, and repeat.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "geodismantle/decide/defender.hpp"

namespace geodismantle::detail {

/// Work is counted in searches at the normal effort.
struct game_parameters {
  /// For a pass over all budgets.
  static double allowance(effort level) {
    return level == effort::endless ? 60.0 : for_effort(level, 6.0, 60.0, 600.0);
  }
  /// The factor on that for a second pass while the attacks are proved, since the defence may then
  /// be too; and for each further pass of the endless effort.
  static constexpr double extension = 2;
  /// Of that, and of a time limit, for the whole budget. The rest is for the smaller ones.
  static constexpr double main_share = 0.3;
  /// Of a time limit: for the network as it is, then for the yardstick, and for the last attacks.
  static constexpr double opening_time = 0.2;
  static constexpr double closing_time = 0.15;
  /// For each hitting set.
  static constexpr double hitting = 0.3;
  /// A defence that a fast search could not refute may stay the best for this long, until it must
  /// stand a normal one. So those take a fifth of the work.
  static constexpr double trust = 4;
  /// Around a core, a defence must add this share to the gain so far. Crumbs would take all the
  /// work.
  static constexpr double least_gain = 0.03;
  /// The factor by which ever more of a defence is chosen anew.
  static constexpr double widening = 1.3;
  /// The best of many defences may owe that to an unlucky attack. So the winner must stand one at
  /// the next higher effort, and if it falls, so must the next, up to this many.
  static constexpr int last_attacks = 3;
};

/// Lozano and Smith (2017). With much of its budget to spare, a hitting set meets each threat by a
/// member that is easily replaced. So the budgets rise, and the best defence for a smaller one is
/// kept as a *core* while only the rest is chosen. The core then shrinks, and without one the pool
/// gives a proof.
template <class Measure>
class defence_game {
 public:
  /// The `budgets` rise.
  defence_game(defender<Measure> player, std::vector<double> budgets, effort level, context run)
      : player_(std::move(player)),
        budgets_(std::move(budgets)),
        ceilings_(budgets_.size(), player_.pool.highest_figure()),
        level_(level),
        trusted_(std::min(level, effort::normal)),
        run_(std::move(run)),
        random_(run_.seed()) {}

  void play() {
    player_.test({}, no_bar, trusted_,
                 run_.with_time_share(tuned::opening_time).titled("the worst case"));
    if (!undefended().has_stood(trusted_)) trusted_ = effort::fast;
    harden_the_worst(run_.with_time_share(tuned::opening_time));
    const context playing = run_.with_time_share(1 - tuned::closing_time);
    // What a first pass leaves of its allowance goes to the budgets that it could not settle.
    double allowance = tuned::allowance(level_);
    for (int pass = 0; pass < 2 || level_ == effort::endless; ++pass) {
      if (pass_over_budgets(allowance, playing) || playing.should_finish()) break;
      if (level_ == effort::endless || best(budgets_.size() - 1).worst.is_worst) {
        allowance *= tuned::extension;
      }
    }
    confirm(budgets_.back(), level_ == effort::fast ? effort::normal : effort::thorough,
            tuned::last_attacks);
  }

  [[nodiscard]] const building_site<Measure>& site() const { return player_.site; }
  [[nodiscard]] const tested_defence& undefended() const { return player_.record_of({}); }
  [[nodiscard]] const tested_defence& yardstick() const { return player_.record_of(yardstick_); }

  /// For the budget with that index. The yardstick counts even if its attack was cut short.
  [[nodiscard]] const tested_defence& best(std::size_t step) const {
    const tested_defence& found = player_.best_within(budgets_[step], trusted_);
    const bool is_beaten = within_budget(yardstick().price, budgets_[step]) &&
                           yardstick().worst.figure > found.worst.figure;
    return is_beaten ? yardstick() : found;
  }

  /// No defence within that budget leaves more.
  [[nodiscard]] double ceiling(std::size_t step) const {
    return *std::min_element(ceilings_.begin() + static_cast<std::ptrdiff_t>(step),
                             ceilings_.end());
  }

 private:
  using tuned = game_parameters;

  static constexpr double no_bar = -1;

  // Takes what it can pay for of the worst set, in its sequence, and asks for the next.
  void harden_the_worst(const context& run) {
    const threat_pool& pool = player_.pool;
    do {
      remedies more = yardstick_;
      double paid = pool.price_of(more);
      for (const element_id id : automatic_search<Measure>::in_sequence(
               site().measure(), yardstick().worst.set, run.quiet())) {
        if (!within_budget(paid + pool.prices()[id], budgets_.back())) continue;
        paid += pool.prices()[more.emplace_back(id)];
      }
      if (more == yardstick_) return;
      yardstick_ = sorted(more);
      run.report("hardening the worst set", paid > 0 ? paid / budgets_.back() : 0);
      player_.test(yardstick_, no_bar, trusted_, run.quiet());
    } while (!run_.should_finish());
  }

  // Until the work is at `allowance`. Returns whether it has settled every budget.
  bool pass_over_budgets(double allowance, const context& run) {
    const std::size_t last = budgets_.size() - 1;
    const double end_of_smaller = allowance - tuned::main_share * (allowance - player_.work());
    const context smaller = run.with_time_share(1 - tuned::main_share);
    bool is_settled = true;
    for (std::size_t step = 0; step < last; ++step) {
      const double share = 1 / static_cast<double>(last - step);
      const double end = player_.work() + share * (end_of_smaller - player_.work());
      is_settled = improve(step, end, allowance, smaller.with_time_share(share)) && is_settled;
    }
    return improve(last, allowance, allowance, run) && is_settled;
  }

  // Returns whether no defence promises to beat the best, before the work is at `end` or `stage`
  // should finish. The attacks themselves have the time of the whole run.
  bool improve(std::size_t step, double end, double allowance, const context& stage) {
    const auto may_go_on = [&] {
      run_.report(
          format_text("defence {:.4g}: {:.6g} left, at best {:.6g}", budgets_[step],
                      best(step).worst.figure, std::max(best(step).worst.figure, ceiling(step))),
          player_.work() / allowance);
      return player_.work() < end && !stage.should_finish();
    };
    bool is_settled = false;
    for (std::size_t open = 1; !is_settled && may_go_on();) {
      const remedies core = open > step ? remedies() : best(step - open).chosen;
      is_settled = improve_around(core, step, may_go_on) && core.empty();
      open = static_cast<std::size_t>(std::ceil(tuned::widening * static_cast<double>(open)));
      if (!is_settled) propose({}, step, no_bar, {});
    }
    confirm(budgets_[step], trusted_);
    return is_settled;
  }

  template <class MayGoOn>
  bool improve_around(const remedies& core, std::size_t step, MayGoOn may_go_on) {
    const double budget = budgets_[step];
    remedies last;
    for (double confirmed = player_.work(); may_go_on();) {
      const double best = player_.best_within(budget).worst.figure;
      const double bar =
          best + (core.empty() ? 0 : tuned::least_gain * (best - undefended().worst.figure));
      const threat_pool::proposal next = propose(core, step, bar, last);
      const bool is_done = within_budget(next.promise, bar);
      if (is_done && player_.best_within(budget).has_stood(trusted_)) return true;
      if (is_done || player_.work() > confirmed + tuned::trust) {
        confirm(budget, trusted_);
        confirmed = player_.work();
      } else {
        player_.test(next.chosen, bar, effort::fast, run_.quiet().unpaced());
      }
      last = without(next.chosen, core);
    }
    return false;
  }

  threat_pool::proposal propose(const remedies& core, std::size_t step, double bar,
                                const remedies& start) {
    threat_pool::proposal next = player_.pool.best_defence(
        {core, budgets_[step], bar, ceiling(step), tuned::hitting * player_.unit_of_work()}, start,
        random_);
    if (next.is_best && core.empty()) ceilings_[step] = std::min(ceilings_[step], next.promise);
    return next;
  }

  // Attacks the best defence anew, until one that has stood a search at `level` is the best.
  void confirm(double budget, effort level, int most = std::numeric_limits<int>::max()) {
    for (; most > 0 && !run_.should_finish(); --most) {
      const tested_defence best = player_.best_within(budget);
      if (best.has_stood(level)) return;
      // An attack may end once it has put the defence clearly behind one that is safe.
      const tested_defence& safe = player_.best_within(budget, level);
      const double figure = safe.has_stood(level) ? safe.worst.figure : 0;
      player_.test(best.chosen, figure > 0 ? figure - 4 * slack_of(figure) : no_bar, level,
                   run_.quiet().unpaced());
    }
  }

  defender<Measure> player_;
  std::vector<double> budgets_;
  std::vector<double> ceilings_;
  effort level_;
  effort trusted_;  // A defence counts once it has stood a search at this effort.
  context run_;
  random_engine random_;
  remedies yardstick_;
};

}  // namespace geodismantle::detail
