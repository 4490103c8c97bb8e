// Annealing of the choice of pockets to cut off.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/measure/reach/cut_state.hpp"
#include "geodismantle/measure/reach/pocket_pool.hpp"
#include "geodismantle/search/moves/annealing.hpp"
#include "geodismantle/support/interval.hpp"

namespace geodismantle::detail {

struct pocket_annealing_parameters {
  /// Of one cooling. Many short ones find more than a long one, as in any knapsack.
  static constexpr interval sweeps{10, 100};
  /// The temperatures, in typical costs of a removal.
  static constexpr interval hot{0.08, 0.6};
  static constexpr double cold = 0.01;
  /// A factor on the mean price so far, since the last pockets are dearer than the first.
  static constexpr interval price{1, 2};
  /// How loosely the cut is held to the goal. A large pocket needs room to be traded for others.
  static constexpr interval stretch{2, 12};
  /// The most that the logarithm of the price changes in a round.
  static constexpr double steering = 0.3;
  /// The chances that a cooling starts from a random pocket alone, and from that with the best.
  static constexpr double from_pocket = 0.3;
  static constexpr double from_both = 0.4;
  /// A factor on a rest, so that moves which failed together do not wake together.
  static constexpr interval rest{0.5, 1.5};
  /// By how much the sums may drift, as a share of the budget, of the reach, and of a record.
  static constexpr double cost_drift = 1e-10;
  static constexpr double reach_drift = 1e-13;
  static constexpr double record_drift = 1e-11;
};

/// Under a budget the energy is price × reach + h(cost − budget), and for a target it is
/// cost + h(price × (reach − target)). The slope of h is 1 at 0, and rises with the excess, since
/// no fixed price holds a cut at the goal where further removals gain ever more. A move takes a
/// piece or a whole pocket to the other side, or changes the choice on a bottleneck.
class pocket_annealer {
 public:
  struct scales {
    double cost;   ///< Of a typical removal.
    double price;  ///< A guess at what a unit of reach is worth in cost.
  };

  /// `shrunk` must outlive this.
  pocket_annealer(const pocket_graph& shrunk, figure_goal goal, scales usual, std::uint64_t seed)
      : shrunk_(shrunk), goal_(goal), usual_(usual), noise_(seed), state_(shrunk.graph) {
    // The sums drift a little, but those of whole numbers do not. The caller checks the true ones.
    goal_.budget = std::min(goal_.budget * (1 + tuned::cost_drift), goal_.budget + 0.5);
    goal_.target += tuned::reach_drift * state_.now().reach;
    for (node_id piece = 0; piece < shrunk.graph.port_count(); ++piece) {
      if (shrunk.graph.anchored[piece] == 0) singles_.push_back(piece);
    }
    for (const node_id& piece : singles_) moves_.push_back({{&piece, 1}});
    for (const pocket& each : shrunk.pockets) moves_.push_back({each});
  }

  /// The best state since `start`, which is the first that it cools from. It cools again and again
  /// for about `steps`: from the best, or from a random pocket, alone or with the best.
  port_sides search(port_sides start, double steps, const context& run) {
    state_ = cut_state(shrunk_.graph, best_ = std::move(start));
    best_rank_ = goal_.rank_of(state_.now().reach, state_.now().cost);
    const double sweep = 4.0 * static_cast<double>(shrunk_.graph.links.size() + 8 * moves_.size());
    const pace clock(steps, run);
    for (double work = 0; !moves_.empty() && clock.done(work) < 1;) {
      cool(std::min(steps - work, sweep * tuned::sweeps.draw_log(random())), run);
      work += state_.work + sweep;
      restart();
    }
    return best_;
  }

 private:
  using tuned = pocket_annealing_parameters;

  struct move {
    std::span<const node_id> pieces;
    std::uint32_t sleep = 0;
  };

  random_engine& random() { return noise_.engine(); }

  [[nodiscard]] bool is_budgeted() const { return goal_.budget != infinite_cost; }

  [[nodiscard]] double excess() const {
    return is_budgeted() ? state_.now().cost - goal_.budget
                         : price_ * (state_.now().reach - goal_.target);
  }

  [[nodiscard]] double energy() const {
    const double x = excess() / stretch_;
    const double held = stretch_ * (x > 0 ? x + x * x / 2 : 2 * (1 - std::sqrt(1 - x)));
    return held + (is_budgeted() ? price_ * state_.now().reach : state_.now().cost);
  }

  void restart() {
    const double draw = random().uniform();
    state_ = draw < tuned::from_pocket ? cut_state(shrunk_.graph) : cut_state(shrunk_.graph, best_);
    if (draw > tuned::from_pocket + tuned::from_both) return;
    // The largest of a few, since small ones are found anyway.
    std::pair<double, std::uint32_t> largest{-1, 0};
    for (auto tries = static_cast<int>(random().log_uniform(1, 30)); tries > 0; --tries) {
      const std::uint32_t index = random().below(moves_.size());
      double size = 0;
      for (const node_id piece : moves_[index].pieces) {
        size += state_.is_off(piece) ? 0 : shrunk_.graph.sizes[piece];
      }
      largest = std::max(largest, {size, index});
    }
    state_.price = price_;
    state_.put(moves_[largest.second].pieces, true);
  }

  void cool(double steps, const context& run) {
    constexpr int rounds = 40;
    const double paid = is_budgeted() ? goal_.budget : std::max(best_rank_.second, usual_.cost);
    price_ = usual_.price * tuned::price.draw_log(random());
    stretch_ = tuned::stretch.draw_log(random()) * std::sqrt(usual_.cost * (usual_.cost + paid));
    const cooling schedule{tuned::hot.draw_log(random()), tuned::cold};
    for (move& each : moves_) each.sleep = 0;
    int round = 0;
    const auto anneal = [&](float temperature, double /*done*/) {
      ++round;
      state_.price = price_;
      while (state_.work < steps * round / rounds) sweep(usual_.cost * temperature);
      const double push = tuned::steering * std::clamp(3 * excess() / stretch_, -1.0, 1.0);
      price_ *= std::exp(is_budgeted() ? -push : push);
      return round;
    };
    cool_down(schedule, rounds, run, anneal, 1);
    if constexpr (is_checked) state_.check_state();
  }

  void sweep(double temperature) {
    state_.work += sweep_overhead + static_cast<double>(moves_.size()) / 2;
    double before = energy();
    for (move& each : moves_) {
      if (sits_out(each.sleep)) continue;
      state_.commit();
      const cut_state::mark earlier = state_.here();
      state_.put(each.pieces, !state_.is_off(each.pieces[random().below(each.pieces.size())]));
      state_.work += 12;
      record();
      const double after = energy();
      if (after - before < temperature * noise_.exponential()) {
        before = after;
        each.sleep = random().below(2);
      } else {
        // Long moves and hopeless ones are left alone for a while.
        const double rest = std::min(sleep_parameters::longest,
                                     sleep_parameters::rate * (after - before) / temperature) +
                            static_cast<double>(each.pieces.size()) / 4;
        each.sleep = static_cast<std::uint32_t>(rest * tuned::rest.draw(random()));
        state_.roll_back(earlier);
      }
    }
    sweep_choices(temperature, before);
  }

  void sweep_choices(double temperature, double before) {
    const std::size_t choices = shrunk_.graph.choices.size();
    state_.work += static_cast<double>(choices) / 2;
    for (std::uint32_t choice = 0; choice < choices; ++choice) {
      if (!state_.toggle(choice)) continue;
      state_.work += 12;
      record();
      if (const double after = energy(); after - before < temperature * noise_.exponential()) {
        before = after;
      } else {
        state_.toggle(choice);
      }
    }
  }

  void record() {
    const auto [reach, cost] = goal_.rank_of(state_.now().reach, state_.now().cost);
    const double slack = tuned::record_drift * std::min(reach, best_rank_.first);
    if (reach > best_rank_.first + slack || reach == infinite_cost) return;
    if (reach >= best_rank_.first - slack &&
        cost >= best_rank_.second * (1 - tuned::record_drift)) {
      return;
    }
    best_rank_ = {reach, cost};
    best_ = state_.sides();
    state_.work += static_cast<double>(best_.size()) / 32;
  }

  const pocket_graph& shrunk_;
  figure_goal goal_;
  scales usual_;
  annealing_noise noise_;
  cut_state state_;
  std::vector<node_id> singles_;
  std::vector<move> moves_;
  port_sides best_;
  std::pair<double, double> best_rank_;
  double price_ = 0;
  double stretch_ = 1;  // The excess at which the slope of h has doubled.
};

}  // namespace geodismantle::detail
