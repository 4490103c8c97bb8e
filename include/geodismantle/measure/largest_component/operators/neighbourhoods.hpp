// Solving the neighbourhoods of a set anew, one at a time.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/measure/largest_component/operators/starts.hpp"
#include "geodismantle/search/moves/patchwork.hpp"

namespace geodismantle::detail {

struct neighbourhood_parameters {
  /// They gain most where costs differ, then on thin sets, and least among hubs, which touch them
  /// all.
  static constexpr double uneven_share = 2.5;
  static constexpr double thin_share = 0.8;
  static constexpr double least_share = 0.1;
  /// With fewer clusters, a neighbourhood is most of the network.
  static constexpr interval clusters{5, 15};
  /// The passes from which there is work to spare beside the regions of a large network.
  static constexpr interval spare_passes{2000, 10000};
  /// The chance of only annealing the set, which does most at equal costs, and least at uneven
  /// ones.
  static constexpr interval only_anneals{0.7, 0.2};
  /// Else the chance of flows. They do more for nodes, whose annealing is slow to move a cut.
  static constexpr double node_flows = 0.5;
  static constexpr double edge_flows = 0.25;
  /// Else the chance that nodes start from multilevel cuts, and not greedily as edges do.
  static constexpr double multilevel = 0.5;
};

/// Draws removals in proportion to their cost.
class cost_lottery {
 public:
  template <element Removes>
  cost_lottery(const problem<Removes>& task, removal_order set) : set_(std::move(set)) {
    double sum = 0;
    for (const element_id id : set_) sums_.push_back(sum += task.cost(id));
  }

  [[nodiscard]] std::size_t size() const { return set_.size(); }

  element_id draw(random_engine& random) const {
    const double ticket = random.uniform() * sums_.back();
    return set_[static_cast<std::size_t>(std::lower_bound(sums_.begin(), sums_.end() - 1, ticket) -
                                         sums_.begin())];
  }

 private:
  removal_order set_;
  std::vector<double> sums_;
};

/// A short search, which with the chance `only_anneals` does nothing but anneal the set.
template <class Attempt>
void search_briefly(Attempt& attempt, double only_anneals) {
  using tuned = neighbourhood_parameters;
  constexpr double passes = 100;
  constexpr bool of_nodes = Attempt::removes == element::node;
  const double steps = passes * attempt.judge.pass;
  attempt.judge.begin(attempt, false);
  if (!attempt.happens(only_anneals)) {
    if (attempt.happens(of_nodes ? tuned::node_flows : tuned::edge_flows)) {
      return try_natural_cuts(attempt, steps);
    }
    attempt.current = {};
    if (of_nodes && attempt.happens(tuned::multilevel)) {
      multilevel_cuts::offer_to(attempt, {}, steps);
    } else {
      greedy_clusters::offer_to(attempt, {}, steps);
    }
  }
  cool_clusters(attempt, steps);
}

/// A set that costs no more, after about `work` steps. The dearest removals are visited most. Each
/// neighbourhood is annealed at the scale of its own costs, and keeps its gain whatever the others
/// do, which one annealing of the whole network cannot offer where costs span decades.
template <element Removes>
removal_order improve_locally(const problem<Removes>& task, const removal_order& set, double work,
                              double only_anneals, const context& run) {
  constexpr double fewest_clusters = 2;
  constexpr double most_clusters = 8;
  constexpr double setup_work = 2e4;  // The allocations of a search, whatever its size.
  random_engine random(run.seed());
  patchwork<Removes> state(task, set);
  for (std::size_t turn = 0; work > 0;) {
    const cost_lottery seeds(task, state.set());
    if (seeds.size() == 0) break;
    work -= task.element_count();
    for (std::size_t draws = 10 + seeds.size() / 20; draws > 0 && work > 0; --draws) {
      if (run.should_finish()) return state.set();
      const element_id seed = seeds.draw(random);
      if (!state.is_gone(seed)) continue;
      const subnetwork part = state.around(
          seed, cap_of(task) * random.log_uniform(fewest_clusters, most_clusters), random);
      using local_judge = component_judge<Removes>;
      const local_judge judge(restricted_to(task, part));
      const population<cluster_answer> known{judge.answer_of(state.set_in(part))};
      typename local_judge::attempt_type local(judge, known, run.fork(turn++).quiet());
      search_briefly(local, only_anneals);
      state.replace(part, local.best.set);
      work -= local.spent + 30 * judge.pass + setup_work;
    }
  }
  return state.set();
}

struct neighbourhood_search {
  using tuned = neighbourhood_parameters;
  static constexpr std::string_view name = "neighbourhoods";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const cluster_situation& now) {
    const double worth =
        tuned::uneven_share * now.uneven + tuned::thin_share * now.thin + tuned::least_share;
    const double room =
        std::max(now.undivided(), tuned::spare_passes.ramp(now.total_work / now.pass));
    return worth * tuned::clusters.ramp(now.clusters) * now.progress * now.cap_fit * room;
  }

  static double steps(const cluster_situation& now) { return now.short_attempt * (1 + now.uneven); }

  template <class Attempt>
  static void apply(Attempt& attempt, const cluster_situation& now, double steps) {
    const std::uint32_t cap = std::max(attempt.cap, attempt.current.largest);
    attempt.offer(improve_locally(with_cap(attempt.task, cap), attempt.current.set, steps,
                                  tuned::only_anneals.at(now.uneven), attempt.fork()),
                  cap, steps);
    attempt.judge.meet_budget(attempt, useful_steps(attempt, now.short_attempt));
  }
};

}  // namespace geodismantle::detail
