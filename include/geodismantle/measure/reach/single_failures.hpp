// What each further failure would cut off.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/graph/dominators.hpp"
#include "geodismantle/replay/reach_tally.hpp"
#include "geodismantle/search/portfolio/work.hpp"

namespace geodismantle::detail {

/// The failures so far, and what a further one costs.
template <element Removes>
class failed_elements {
 public:
  /// `task` must outlive this.
  explicit failed_elements(const problem<Removes>& task)
      : task_(task), gone_(task.element_count(), 0) {}

  [[nodiscard]] const removal_order& order() const { return order_; }

  [[nodiscard]] double cost(element_id id) const {
    if (!task_.pays_remaining_edges()) return task_.cost(id);
    return weight_towards(task_, id, [&](node_id u) { return gone_[u] == 0; });
  }

  [[nodiscard]] bool is_affordable(element_id id) const {
    return within_budget(paid_ + cost(id), task_.budget());
  }

  void remove(element_id id) {
    paid_ += cost(id);
    gone_[order_.emplace_back(id)] = 1;
  }

 protected:
  [[nodiscard]] double for_its_cost(double loss, element_id id) const {
    return loss / (cost(id) + 1e-100);
  }

  const problem<Removes>& task_;
  std::vector<std::uint8_t> gone_;

 private:
  removal_order order_;
  double paid_ = 0;
};

/// What the loss of each single element would cut off, from the dominators of the sources.
template <element Removes>
class single_failures : public failed_elements<Removes> {
 public:
  explicit single_failures(const problem<Removes>& task)
      : failed_elements<Removes>(task), tree_(task.graph().node_count()) {}

  /// In steps. It only rises.
  double work = 0;

  [[nodiscard]] double reach() const { return reach_tally(task_, this->order()).reach(); }

  /// Those of `rank` that the budget pays for, each with what it cuts off for its cost.
  std::vector<std::pair<double, element_id>> candidates(double /*most_work*/) {
    auto failures = rank();
    std::erase_if(failures, [&](const auto& each) { return !this->is_affordable(each.second); });
    for (auto& [loss, id] : failures) loss = this->for_its_cost(loss, id);
    work += 12 * pass_work(task_);
    return failures;
  }

  /// The elements that sources reach and that may be removed, each with the size that it cuts off.
  /// Of the edges, only those of a search tree are listed; no other cuts anything off. The first is
  /// at a source. Nearly O(N + M).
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

  /// `id`, and all links beside it that may still be removed. `rank` lists only one of those.
  [[nodiscard]] removal_order with_parallels(element_id id) const {
    if (Removes == element::node) return {id};
    const csr_graph& graph = task_.graph();
    const auto [u, v] = graph.edges()[id];
    removal_order links;
    for (const edge_id e : graph.edges_between(u, v)) {
      const bool is_opposite = graph.is_one_way(id) && !graph.leads_from(e, u);
      if (!is_opposite && gone_[e] == 0 && !task_.is_protected(e)) links.push_back(e);
    }
    return links;
  }

 private:
  using failed_elements<Removes>::task_;
  using failed_elements<Removes>::gone_;

  dominator_tree tree_;
};

/// The same with limits, by trying each on the flow.
template <element Removes>
class flow_failures : public failed_elements<Removes> {
 public:
  explicit flow_failures(const problem<Removes>& task)
      : failed_elements<Removes>(task), flow_(intact_flow(task)) {}

  double work = 0;

  double reach() { return flow_.reach(); }

  /// No element sheds more than it carries, so those that carry most are tried first. The others
  /// follow with 0, once they cannot be the worst or `most_work` is spent.
  std::vector<std::pair<double, element_id>> candidates(double most_work) {
    const double before = flow_.reach();
    const double start = flow_.work();
    std::vector<std::pair<double, element_id>> found;
    for (element_id id = 0; id < this->gone_.size(); ++id) {
      if (this->gone_[id] != 0 || this->task_.is_protected(id) || flow_.carried(id) == 0) continue;
      if (this->is_affordable(id)) {
        found.emplace_back(this->for_its_cost(flow_.carried(id), id), id);
      }
    }
    std::sort(found.rbegin(), found.rend());
    double worst = 0;
    for (auto& [loss, id] : found) {
      if (std::exchange(loss, 0) <= worst || flow_.work() - start > most_work) continue;
      flow_.remove(id);
      loss = this->for_its_cost(before - flow_.reach(), id);
      flow_.restore(id);
      worst = std::max(worst, loss);
    }
    work += 12 * pass_work(this->task_) + flow_.work() - start;
    return found;
  }

  /// Each link that carries something is a candidate by itself.
  [[nodiscard]] static removal_order with_parallels(element_id id) { return {id}; }

  void remove(element_id id) {
    failed_elements<Removes>::remove(id);
    flow_.remove(id);
  }

 private:
  supply_flow flow_;
};

}  // namespace geodismantle::detail
