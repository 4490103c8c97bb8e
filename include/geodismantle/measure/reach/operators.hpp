// The operators for the reach of sources.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/measure/reach/judge.hpp"
#include "geodismantle/measure/reach/priced_cuts.hpp"
#include "geodismantle/search/portfolio/driver.hpp"

namespace geodismantle::detail {

struct pocket_parameters {
  /// The shares of the operators, beside that of `pocket_search`. The priced start has the opening
  /// to itself, and flows through the whole of a large network are too slow to repeat often.
  static constexpr double later_starts = 0.25;
  static constexpr double reserve_share = 0.6;
  static constexpr double large_loss = 0.8;
  /// The first search for a price gets at least this much, since half of one is
  /// useless. On a large network that would take all the work.
  static constexpr double first_passes = 300;
  /// The share of a zone in a ball that is kept, and in one that is given up.
  static constexpr interval kept_ball{0.3, 0.8};
  static constexpr interval lost_ball{0.03, 0.5};
  /// The sinks of a flow for the next best pockets. So few find cheap cuts that no price does.
  static constexpr interval few_sinks{1.1, 30};
  /// Of a search in balls: for flows beside the current cut, for flows that know nothing of it, and
  /// for the annealing that chooses.
  static constexpr double beside_cut = 0.42;
  static constexpr double afresh = 0.18;
  static constexpr double choosing = 0.4;
  /// The chance that a ball lies around a source, and else on the cut. Chance alone would seldom
  /// put it there.
  static constexpr double at_source = 0.1;
  static constexpr double at_cut = 0.2;
  /// The ports of the smallest balls. With limits a small area is mostly served from around it.
  static constexpr double smallest_ball = 20;
  static constexpr double smallest_limited_ball = 200;
  /// Factors on the size of a ball, and on the highest price, so that no two flows are alike.
  static constexpr interval ball_size{0.7, 1.4};
  static constexpr interval price{1.5, 8};
};

/// Proposes pockets: the steps of a search by price towards a goal.
class pocket_finder {
 public:
  /// `pool` and `random` must outlive this.
  pocket_finder(cut_state state, pocket_pool& pool, random_engine& random, const context& run)
      : state_(std::move(state)),
        cuts_(state_, run),
        pool_(pool),
        random_(random),
        marks_(state_.graph().port_count(), 0) {}

  [[nodiscard]] const cut_state& state() const { return state_; }

  void expect_price(double price) { cuts_.likely_price = price; }

  /// Where the trade-off jumps over the goal, as it does to a fence around all sources, a random
  /// part of the zone is given up, and the search goes on in the rest. It ends short of the goal,
  /// and starts no new search after `most_work`.
  void dive(std::vector<node_id> ports, const figure_goal& goal, double highest_price,
            double most_sinks, double most_work) {
    cuts_.most_sinks = most_sinks;
    cuts_.most_work = state_.work + 3 * (most_work - state_.work);
    for (std::size_t before = ports.size() + state_.graph().port_count(); !ports.empty();) {
      cuts_.open(ports);
      if (cuts_.zone().size() >= before) return;
      const auto propose = [&](std::span<const node_id> part) { pool_.add(part); };
      if (!cuts_.narrow(goal, highest_price, propose)) return;
      propose(cuts_.zone());
      if (!passes(cuts_.outer(), goal)) return state_.put(cuts_.zone(), true);
      if (state_.work > most_work || passes(state_.now(), goal) || cuts_.zone().empty()) return;
      before = cuts_.zone().size();
      ports = part_of_zone();
    }
  }

  /// Cuts about `count` ports around `centre` anew, for up to `extra` more cost, and leaves the
  /// state as it was.
  void explore(node_id centre, std::size_t count, double extra, double highest_price) {
    constexpr double fewest_sinks = 2;
    constexpr double most_sinks = 3000;
    const cut_state::mark start = state_.here();
    std::vector<node_id> ball = nearest(centre, count, 0);
    state_.put(ball, false);
    const std::vector<node_id> rejoined = state_.changed_since(start);
    pool_.add(rejoined);
    ball.insert(ball.end(), rejoined.begin(), rejoined.end());
    const double paid = std::min(start.then.cost, state_.now().cost);
    dive(std::move(ball), {std::max(paid + extra, random_.below(2) * start.then.cost)},
         highest_price, random_.log_uniform(fewest_sinks, most_sinks),
         state_.work + 1500 * static_cast<double>(count));
    state_.roll_back(start);
  }

 private:
  // Up to `count` ports that have the mark `mark`, by a breadth-first search through such.
  std::vector<node_id> nearest(node_id centre, std::size_t count, std::uint8_t mark) {
    constexpr std::uint8_t visited = 2;
    std::vector<node_id> ball{centre};
    marks_[centre] = visited;
    for (std::size_t head = 0; head < ball.size() && ball.size() < count; ++head) {
      const auto row = state_.graph().row(ball[head]);
      state_.work += 4 + static_cast<double>(row.size());
      for (const cut_graph::link& a : row) {
        if (marks_[a.to] != mark || ball.size() == count) continue;
        marks_[a.to] = visited;
        ball.push_back(a.to);
      }
    }
    for (const node_id v : ball) marks_[v] = 0;
    return ball;
  }

  // A ball within the zone, or all that stays in the zone when a ball is reached.
  std::vector<node_id> part_of_zone() {
    std::vector<node_id> zone = cuts_.zone();
    const bool keeps_ball = random_.below(2) == 0;
    const double share = keeps_ball ? pocket_parameters::kept_ball.draw(random_)
                                    : pocket_parameters::lost_ball.draw_log(random_);
    for (const node_id v : zone) marks_[v] = 1;
    std::vector<node_id> ball =
        nearest(zone[random_.below(zone.size())],
                static_cast<std::size_t>(1 + share * static_cast<double>(zone.size())), 1);
    std::vector<node_id> rest;
    for (const node_id v : zone) {
      if (std::exchange(marks_[v], 0) != 0) rest.push_back(v);
    }
    const cut_state::mark inner = state_.here();
    state_.put(zone, true);
    state_.put(keeps_ball ? rest : ball, false);
    std::erase_if(zone, [&](node_id v) { return !state_.is_off(v); });
    state_.roll_back(inner);
    return zone;
  }

  cut_state state_;
  priced_cuts cuts_;
  pocket_pool& pool_;
  random_engine& random_;
  std::vector<std::uint8_t> marks_;
};

/// Enough for the flows on a whole network to give nearly exact cuts.
template <element Removes>
double many_sinks(const problem<Removes>& task) {
  return 6000 + 50 * static_cast<double>(task.sources().size());
}

/// The last cut of a dive on the whole network.
template <element Removes>
port_sides dive_through_all(reach_attempt<Removes>& attempt, pocket_pool& pool,
                            const figure_goal& goal, double sinks, double steps) {
  const reach_judge<Removes>& judge = attempt.judge;
  pocket_finder finder(judge.uncut(), pool, attempt.random, attempt.run);
  finder.expect_price(judge.scales_of(attempt.best).price);
  std::vector<node_id> all(judge.cuts().port_count());
  std::iota(all.begin(), all.end(), 0U);
  finder.dive(std::move(all), goal, infinite_cost, sinks, steps);
  attempt.spent += finder.state().work + 2 * judge.port_pass();
  return finder.state().sides();
}

/// The cuts at a price, on the whole network. Those on either side of the goal are optimal for
/// their own cost, and mostly differ in a few pockets.
struct priced_start {
  using tuned = pocket_parameters;
  static constexpr std::string_view name = "start: prices";
  static constexpr operator_kind kind = operator_kind::start;

  static double share(const situation& now) {
    return now.progress == 0
               ? opening_share
               : tuned::later_starts * (1 - now.progress) * (1 - tuned::large_loss * now.large);
  }
  static double steps(const situation& now) {
    return std::max(now.short_attempt,
                    now.progress == 0 ? tuned::first_passes * (1 - now.large) * now.pass : 0);
  }

  template <element Removes>
  static void apply(reach_attempt<Removes>& attempt, const situation& /*now*/, double steps) {
    const reach_judge<Removes>& judge = attempt.judge;
    pocket_pool pool(judge.cuts());
    const port_sides last = dive_through_all(attempt, pool, judge.goal_after(attempt.best),
                                             many_sinks(attempt.task), steps);
    judge.assemble(attempt, pool, last, steps / 2);
  }
};

/// The same for a higher cost, and then with very few sinks. Those pockets are the next best, and
/// may fill a budget better.
struct reserve_search {
  using tuned = pocket_parameters;
  static constexpr std::string_view name = "next best pockets";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const situation& now) {
    return now.progress > 0 ? tuned::reserve_share * (1 - tuned::large_loss * now.large) : 0;
  }
  static double steps(const situation& now) { return now.short_attempt; }

  template <element Removes>
  static void apply(reach_attempt<Removes>& attempt, const situation& /*now*/, double steps) {
    const reach_judge<Removes>& judge = attempt.judge;
    pocket_pool pool(judge.cuts());
    const double cost = attempt.best.cost + 2 * judge.scales_of(attempt.best).cost;
    dive_through_all(attempt, pool, {cost * attempt.random.log_uniform(1, 3)},
                     many_sinks(attempt.task), steps / 4);
    for (const double end = attempt.spent + steps / 2;
         attempt.spent < end && !attempt.run.should_finish();) {
      dive_through_all(attempt, pool, {cost}, tuned::few_sinks.draw_log(attempt.random),
                       steps / 16);
    }
    judge.assemble(attempt, pool, attempt.current.sides, steps / 2);
  }
};

/// Cuts at a price in balls of every size: anywhere, around a source, and along the current cut.
struct pocket_search {
  using tuned = pocket_parameters;
  static constexpr std::string_view name = "find pockets";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const situation& now) { return now.progress > 0 ? 1 : 0; }
  static double steps(const situation& now) { return now.short_attempt; }

  template <element Removes>
  static void apply(reach_attempt<Removes>& attempt, const situation& /*now*/, double steps) {
    const reach_judge<Removes>& judge = attempt.judge;
    pocket_pool pool(judge.cuts());
    for (int i = 0; i < 2; ++i) pool.add_cut(attempt.known.any(attempt.random).sides);
    const port_sides start = attempt.current.sides;
    explore(attempt, pool, start, tuned::beside_cut * steps);
    explore(attempt, pool, judge.intact().sides, tuned::afresh * steps);
    attempt.spent += 6 * judge.port_pass();
    judge.assemble(attempt, pool, start, tuned::choosing * steps);
  }

 private:
  template <element Removes>
  static node_id draw_centre(reach_attempt<Removes>& attempt) {
    const problem<Removes>& task = attempt.task;
    const removal_order& set = attempt.current.set;
    node_id v = attempt.random.below(task.graph().node_count());
    if (attempt.happens(tuned::at_source)) {
      v = task.sources()[attempt.random.below(task.sources().size())];
    } else if (!set.empty() && attempt.happens(tuned::at_cut)) {
      const element_id id = set[attempt.random.below(set.size())];
      v = Removes == element::node ? id : task.graph().edges()[id].u;
    }
    return Removes == element::node ? 2 * v : v;
  }

  // Each size of ball gets about the same work.
  template <element Removes>
  static void explore(reach_attempt<Removes>& attempt, pocket_pool& pool, const port_sides& sides,
                      double steps) {
    constexpr double sizes = 8;
    constexpr double passes_of_a_dive = 150;
    const reach_judge<Removes>& judge = attempt.judge;
    const auto [typical, price] = judge.scales_of(attempt.best);
    const double ports = judge.cuts().port_count();
    const double smallest =
        attempt.task.has_limits() ? tuned::smallest_limited_ball : tuned::smallest_ball;
    const double largest =
        std::max(smallest, ports * std::min(1.0, steps / judge.port_pass() / passes_of_a_dive));
    pocket_finder finder(cut_state(judge.cuts(), sides), pool, attempt.random, attempt.run);
    while (finder.state().work < steps && !attempt.run.should_finish()) {
      const double count = attempt.random.log_uniform(std::min(smallest, ports / 4), largest);
      for (const double end = finder.state().work + steps / sizes;
           finder.state().work < end && !attempt.run.should_finish();) {
        finder.explore(draw_centre(attempt),
                       static_cast<std::size_t>(1 + count * tuned::ball_size.draw(attempt.random)),
                       attempt.random.log_uniform(typical, typical + attempt.best.cost),
                       price * tuned::price.draw_log(attempt.random));
      }
    }
    attempt.spent += finder.state().work;
  }
};

}  // namespace geodismantle::detail
