// The worst single failure, repeated: what planners do, one element at a time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/graph/dominators.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"
#include "geodismantle/search/portfolio/work.hpp"

namespace geodismantle::detail {

/// What the loss of each single element would cut off: from the dominators of the sources or, with
/// limits, by trying it on the flow.
template <element Removes>
class single_failures {
 public:
  /// `task` must outlive this.
  explicit single_failures(const problem<Removes>& task)
      : task_(task), gone_(task.element_count(), 0), tree_(task.graph().node_count()) {
    if (task.has_limits()) flow_ = intact_flow(task);
  }

  /// Of the last `rank`, in steps.
  double work = 0;

  /// The elements that `is_wanted`, each with what it cuts off for its cost. With limits that is
  /// tried only where it could be the most, and for `most_work` steps; the others follow with 0.
  template <class Wanted>
  std::vector<std::pair<double, element_id>> rank(Wanted is_wanted, double most_work) {
    work = 12 * pass_work(task_);
    if (flow_) return rank_by_flow(is_wanted, most_work);
    auto failures = rank();
    std::erase_if(failures, [&](const auto& each) { return !is_wanted(each.second); });
    for (auto& [loss, id] : failures) loss = for_its_cost(loss, id);
    return failures;
  }

  /// After `order`, which is all that has been removed.
  double reach(const removal_order& order) {
    return flow_ ? flow_->reach() : reach_tally(task_, order).reach();
  }

  /// Without limits: the elements that sources reach and that may be removed, each with the size
  /// that it cuts off. Of the edges, only those of a search tree are listed; no other cuts anything
  /// off. The first is at a source. Nearly O(N + M).
  std::vector<std::pair<double, element_id>> rank() {
    const csr_graph& graph = task_.graph();
    tree_.clear();
    for (const node_id v : task_.sources()) {
      if (Removes == element::edge || gone_[v] == 0) tree_.add_arc(v, none);
    }
    tree_.grow([&](node_id v) {
      for (std::uint32_t i = graph.degree(v); i-- > 0;) {
        const node_id u = graph.neighbours(v)[i];
        const edge_id e = graph.incident_edges(v)[i];
        if (graph.leads_from(e, v) && gone_[Removes == element::node ? u : e] == 0) {
          tree_.add_arc(u, e);
        }
      }
    });
    tree_.add_up([&](node_id v) { return task_.size(v); });
    std::vector<std::pair<double, element_id>> found;
    for (const dominator_tree::visit& each : tree_.visits()) {
      const element_id id = Removes == element::node ? each.node : each.link;
      if (id == none || task_.is_protected(id)) continue;
      found.emplace_back(Removes == element::node || each.hangs_on_link ? each.behind : 0, id);
    }
    return found;
  }

  [[nodiscard]] double cost(element_id id) const {
    if (!task_.pays_remaining_edges()) return task_.cost(id);
    return weight_towards(task_, id, [&](node_id u) { return gone_[u] == 0; });
  }

  /// `id`, and all links beside it that may still be removed. `rank` lists only one of those.
  [[nodiscard]] removal_order with_parallels(element_id id) const {
    if (Removes == element::node || flow_) return {id};
    const csr_graph& graph = task_.graph();
    const auto [u, v] = graph.edges()[id];
    removal_order links;
    for (const edge_id e : graph.edges_between(u, v)) {
      const bool is_opposite = graph.is_one_way(id) && !graph.leads_from(e, u);
      if (!is_opposite && gone_[e] == 0 && !task_.is_protected(e)) links.push_back(e);
    }
    return links;
  }

  void remove(element_id id) {
    gone_[id] = 1;
    if (flow_) flow_->remove(id);
  }

 private:
  [[nodiscard]] double for_its_cost(double loss, element_id id) const {
    return loss / (cost(id) + 1e-100);
  }

  // No element cuts off more than it carries, so those that carry most are tried first.
  template <class Wanted>
  std::vector<std::pair<double, element_id>> rank_by_flow(Wanted is_wanted, double most_work) {
    supply_flow& flow = flow_.value();
    const double before = flow.reach();
    const double start = flow.work();
    std::vector<std::pair<double, element_id>> found;
    for (element_id id = 0; id < gone_.size(); ++id) {
      if (gone_[id] != 0 || task_.is_protected(id) || flow.carried(id) == 0) continue;
      if (is_wanted(id)) found.emplace_back(for_its_cost(flow.carried(id), id), id);
    }
    std::sort(found.rbegin(), found.rend());
    double worst = 0;
    for (auto& [loss, id] : found) {
      if (std::exchange(loss, 0) <= worst || flow.work() - start > most_work) continue;
      flow.remove(id);
      loss = for_its_cost(before - flow.reach(), id);
      flow.restore(id);
      worst = std::max(worst, loss);
    }
    work += flow.work() - start;
    return found;
  }

  const problem<Removes>& task_;
  std::vector<std::uint8_t> gone_;
  dominator_tree tree_;
  std::optional<supply_flow> flow_;
};

/// Removes what cuts off most for its cost, as long as the budget pays and the target needs. Where
/// nothing cuts anything off, it takes an element near a source. After `most_work` steps each round
/// takes many, so the time stays near-linear.
template <element Removes>
removal_order worst_failures(const problem<Removes>& task, double most_work, const context& run) {
  constexpr double round_share = 0.25;  // Of the work that is left, for the trials of one round.
  single_failures network(task);
  removal_order order;
  double paid = 0;
  double reach = network.reach(order);
  const auto is_affordable = [&](element_id id) {
    return within_budget(paid + network.cost(id), task.budget());
  };
  for (double work = 0; !within_budget(reach, task.target_size()); work += network.work) {
    auto failures = network.rank(is_affordable, round_share * (most_work - work));
    if (failures.empty()) break;
    const bool is_hurried = work > most_work || run.should_finish();
    const auto worse = [](const auto& a, const auto& b) { return a.first > b.first; };
    if (is_hurried) {
      std::stable_sort(failures.begin(), failures.end(), worse);
      failures.resize(std::min(failures.size(), 8 + 2 * order.size()));
    } else {
      failures = {*std::min_element(failures.begin(), failures.end(), worse)};
    }
    for (const auto& [loss, id] : failures) {
      for (const element_id each : is_hurried ? network.with_parallels(id) : removal_order{id}) {
        if (!is_affordable(each)) continue;
        paid += network.cost(each);
        network.remove(order.emplace_back(each));
      }
    }
    reach = network.reach(order);
  }
  return within_reach(task, order);
}

}  // namespace geodismantle::detail
