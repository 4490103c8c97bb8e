// Solving the neighbourhoods of a set anew, one at a time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "geodismantle/search/patchwork.hpp"
#include "geodismantle/search/set_search.hpp"

namespace geodismantle::detail {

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

/// A short search, in a cycle of five. Flow does most for nodes, whose annealing is slow to move
/// a cut, and a greedy start for edges.
template <element Removes>
void search_briefly(set_search<Removes>& search, std::size_t turn) {
  constexpr double passes = 100;
  const double work = passes * search.pass();
  turn %= 5;
  if (turn == 3 || (turn == 1 && Removes == element::node)) return search.try_natural_cuts(work);
  if (turn != 2) {
    search.restart(search.cap());
    search.start(turn == 4 && Removes == element::node ? start_kind::cuts : start_kind::greedy,
                 work);
  }
  search.anneal_clusters(work);
}

/// A set that costs no more, after about `work` steps. The dearest removals are visited most. Each
/// neighbourhood is annealed at the scale of its own costs, and keeps its gain whatever the others
/// do, which one annealing of the whole network cannot offer where costs span decades.
template <element Removes>
removal_order improve_locally(const problem<Removes>& task, const removal_order& set, double work,
                              const context& run) {
  constexpr double fewest_clusters = 2;
  constexpr double most_clusters = 8;
  constexpr double setup_work = 2e4;  // The allocations of a search, whatever its size.
  random_engine random(run.seed());
  patchwork<Removes> state(task.graph(), set);
  for (std::size_t turn = 0; work > 0;) {
    const cost_lottery seeds(task, state.set());
    if (seeds.size() == 0) break;
    work -= task.element_count();
    for (std::size_t draws = 10 + seeds.size() / 20; draws > 0 && work > 0; --draws) {
      if (run.should_finish()) return state.set();
      const element_id seed = seeds.draw(random);
      if (!state.is_gone(seed)) continue;
      const subnetwork part = state.around(
          seed, task.target() * random.log_uniform(fewest_clusters, most_clusters), random);
      const problem<Removes> local_task = restricted_to(task, part);
      const cluster_data whole = whole_network(local_task);
      set_search search(local_task, whole, part.graph.node_count(),
                        measured(local_task, state.set_in(part)), run.fork(turn));
      search_briefly(search, turn++);
      state.replace(part, search.best().set);
      work -= search.work() + 30 * search.pass() + setup_work;
    }
  }
  return state.set();
}

}  // namespace geodismantle::detail
