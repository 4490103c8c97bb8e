// What the searches under a cap on the clusters share, whatever they count.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/greedy/window.hpp"
#include "geodismantle/measure/largest_component/answer.hpp"
#include "geodismantle/measure/largest_component/traits.hpp"
#include "geodismantle/search/moves/division.hpp"
#include "geodismantle/search/moves/piece_graph.hpp"
#include "geodismantle/search/portfolio/judge.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

/// What an annealing with a penalty on the clusters' sizes moves.
enum class annealing_scope : std::uint8_t {
  elements,
  pieces,   ///< Between the open elements. One move shifts several removals.
  borders,  ///< The same, briefly and coldly, where only near cuts are open.
  descent,  ///< Elements, at a temperature at which next to nothing goes uphill.
};

/// An attempt whose current answer is held against a cap.
template <class Judge, class Answer>
struct cluster_attempt : basic_attempt<Judge, Answer> {
  using base = basic_attempt<Judge, Answer>;
  using base::base, base::current, base::judge, base::task;

  Answer novel;                  ///< What it adds to the population, if not `current`.
  std::uint32_t cap = 1;         ///< On the clusters of the current answer.
  std::uint32_t lowest_cap = 1;  ///< Down to which the cap falls whenever the budget pays for it.
  double start_cost = 0;         ///< Of a new start, before it was improved.

  [[nodiscard]] problem<base::removes> capped() const { return with_cap(task, cap); }
  [[nodiscard]] open_elements everything() const { return open_elements(task.element_count(), 1); }
  [[nodiscard]] const Answer& result() const { return novel.exists() ? novel : current; }

  /// The mass of what has to be parted: a cluster, or all that the largest component must lose.
  [[nodiscard]] double part_mass() const {
    return std::max(1.0, std::min<double>(cap, judge.mass - cap));
  }

  /// It becomes the current answer unless it is worse at the cap.
  void consider(Answer found) {
    this->record(found);
    if (within_budget(found.cost, task.budget()) && found.largest <= cap) {
      cap = std::max(lowest_cap, cap_within(task, found.largest - 1.0));
    }
    if (rank_at(cap, found) <= rank_at(cap, current)) current = std::move(found);
  }

  /// Considers `set`, which took `steps`, without the removals that the cap `size` does not need.
  void offer(removal_order set, std::uint32_t size, double steps) {
    this->spent += steps + 8 * judge.pass + 60 * static_cast<double>(set.size());
    consider(judge.answer_of(
        without_needless(with_cap(task, size), std::move(set), this->random.bits())));
  }
};

struct cluster_work_parameters {
  /// A search that cannot cool slowly needs many attempts, and gets this factor on its work.
  static constexpr double exploring = 1.35;
  /// The factor where one slow cooling is all that is needed. That of edges settles sooner.
  static double cooling(effort level, bool removes_nodes) {
    return removes_nodes ? for_effort(level, 0.55, 0.95, 1.0) : for_effort(level, 0.3, 0.9, 1.0);
  }
  /// A large network is far from settled at the usual work, and gets up to this share more.
  static constexpr double more_if_large = 0.35;
  /// For all chains together, where the network is searched by regions. Those stay within the
  /// cache, and none repeats another's work.
  static double regional_steps_per_edge(effort level) {
    return for_effort(level, 160, 2400, 40000);
  }
  /// The passes of a chain from which the regions of a small network make up for their borders.
  static constexpr interval passes_for_regions{200, 600};
  /// What a slow cooling gains over a brief one: a few percent, and less on a large network.
  static constexpr interval cooling_gain{1.035, 1.008};
  /// A start that leads by this much more is surely out of reach,
  static constexpr double safe_lead = 0.03;
  /// unless its brief annealing gained this much.
  static constexpr interval improvement{1.003, 1.01};
  /// The share of the work that is then given up.
  static double settled_saving(effort level) { return for_effort(level, 1.0, 1.0, 0.7); }
};

/// For the operators under a cap, a judge derives from this and adds:
/// - `answer_of(set)`;
/// - `anneal(attempt, open_elements, annealing_scope, steps)`, under a penalty of its own.
template <element Removes>
class cluster_judge : public basic_judge<Removes> {
 public:
  using traits = cluster_situation;
  using basic_judge<Removes>::task;

  explicit cluster_judge(const problem<Removes>& posed)
      : basic_judge<Removes>(posed), mass(rebuild(posed, {}).largest()) {}

  double mass;  ///< Of the largest component, before any removal.

  /// Made when it is first needed, since a huge network may do without.
  [[nodiscard]] const cluster_data& whole() const {
    const std::lock_guard lock(mutex_);
    if (!whole_) whole_ = whole_network(task);
    return *whole_;
  }

  /// Follows each move, for a measure whose budget the cap says little of.
  void meet_budget(auto& /*attempt*/, double /*steps*/) const {}

  double work_for_network(const cluster_answer& best, double chain_work, traits& now, effort level,
                          const context& run) const {
    const double worth_dividing =
        now.cap_fit * (1 - now.uneven) *
        std::max(now.large, tuned::passes_for_regions.ramp(chain_work / now.pass));
    if (worth_dividing > 0 && uses("divisible") && !run.should_finish()) {
      now.divisible = worth_dividing * divisibility(with_cap(task, cap_), best.set, run.seed());
    }
    const double chains = chain_count * chain_work;
    const double cooling =
        std::lerp(tuned::regional_steps_per_edge(level) * task.graph().edge_count(),
                  chains * (1 + tuned::more_if_large * now.large), now.undivided());
    const double factor = tuned::cooling(level, now.removes_nodes);
    return std::lerp(tuned::exploring * chains, factor * cooling, now.by_cooling());
  }

  /// Where decimation suits, ends the search early if one start leads all others by more than a
  /// slow cooling can gain, and its own brief annealing did not improve it.
  void close_opening(const auto& attempts, traits& now, effort level) const {
    std::vector<std::pair<double, double>> costs;
    costs.reserve(attempts.size());
    for (const auto& each : attempts) costs.emplace_back(each.result().cost, each.start_cost);
    std::sort(costs.begin(), costs.end());
    if (!uses("early end") || now.cap_moves || costs.size() < 2 || costs[0].second == 0) return;
    const double cooling_gain = tuned::cooling_gain.at(now.large);
    const double lead = interval{cooling_gain, cooling_gain + tuned::safe_lead}.ramp(
        costs[1].first / costs[0].first);
    const double improved = tuned::improvement.ramp(costs[0].second / costs[0].first);
    now.settled = lead * (1 - improved) * now.by_decimation() * now.by_cooling();
    // Squared, since annealing still gains much on a start that is only somewhat ahead.
    now.total_work *= 1 - tuned::settled_saving(level) * now.settled * now.settled * now.large;
  }

 protected:
  /// `observe`, for a search that is working near `cap`.
  void observe_near(std::uint32_t cap, const cluster_answer& best, traits& now) {
    cap_ = std::max(1U, cap);
    now.clusters = mass / cap_;
    now.thin = thinness(task, best.set);
  }

 private:
  using tuned = cluster_work_parameters;

  mutable std::mutex mutex_;
  mutable std::optional<cluster_data> whole_;
  std::uint32_t cap_ = 0;
};

}  // namespace geodismantle::detail
