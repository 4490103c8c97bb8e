// The worst single failure, repeated: what planners do, one element at a time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"
#include "geodismantle/search/portfolio/work.hpp"

namespace geodismantle::detail {

/// What the loss of each single element would cut off, by a depth-first search with low points.
template <element Removes>
class single_failures {
 public:
  /// `task` must outlive this.
  explicit single_failures(const problem<Removes>& task)
      : task_(task), gone_(task.element_count(), 0) {}

  /// The elements that sources reach and that may be removed, each with the size that it cuts off.
  /// Of the edges, only those of a search tree are listed; no other cuts anything off. O(N + M).
  std::vector<std::pair<double, element_id>> rank() {
    found_.clear();
    rank_.assign(task_.graph().node_count(), 0);
    low_.assign(rank_.size(), none);
    for (const node_id v : task_.sources()) low_[v] = 0;
    for (const node_id v : task_.sources()) {
      if (rank_[v] == 0 && (Removes == element::edge || gone_[v] == 0)) search_from(v);
    }
    std::erase_if(found_, [&](const auto& each) { return task_.is_protected(each.second); });
    return found_;
  }

  [[nodiscard]] double cost(element_id id) const {
    if (!task_.pays_remaining_edges()) return task_.cost(id);
    return weight_towards(task_, id, [&](node_id u) { return gone_[u] == 0; });
  }

  void remove(element_id id) { gone_[id] = 1; }

 private:
  struct frame {
    node_id node;
    edge_id link;    // To its parent.
    double below;    // The size of its subtree,
    double hanging;  // and of the part that only it holds on.
    std::uint32_t next = 0;
  };

  void enter(node_id v, edge_id link) {
    rank_[v] = static_cast<std::uint32_t>(path_.size()) + 1;
    low_[v] = std::min(low_[v], rank_[v]);
    path_.push_back({v, link, task_.size(v), task_.size(v)});
  }

  void search_from(node_id source) {
    const csr_graph& graph = task_.graph();
    for (enter(source, none); !path_.empty();) {
      frame& top = path_.back();
      if (top.next == graph.degree(top.node)) {
        leave();
        continue;
      }
      const node_id u = graph.neighbours(top.node)[top.next];
      const edge_id e = graph.incident_edges(top.node)[top.next++];
      if (e == top.link || gone_[Removes == element::node ? u : e] != 0) continue;
      if (rank_[u] == 0) {
        enter(u, e);
      } else {
        low_[top.node] = std::min(low_[top.node], rank_[u]);
      }
    }
  }

  void leave() {
    const frame done = path_.back();
    path_.pop_back();
    if (Removes == element::node) found_.emplace_back(done.hanging, done.node);
    if (path_.empty()) return;
    frame& parent = path_.back();
    const std::uint32_t low = low_[done.node];
    if (Removes == element::edge) {
      found_.emplace_back(low > rank_[parent.node] ? done.below : 0, done.link);
    }
    parent.below += done.below;
    parent.hanging += low >= rank_[parent.node] ? done.below : 0;
    low_[parent.node] = std::min(low_[parent.node], low);
  }

  const problem<Removes>& task_;
  std::vector<std::uint8_t> gone_;
  std::vector<std::uint32_t> rank_;  // The depth from 1, or 0 before the visit.
  std::vector<std::uint32_t> low_;   // The least depth that a subtree touches; 0 for a source.
  std::vector<frame> path_;
  std::vector<std::pair<double, element_id>> found_;
};

/// Removes what cuts off most for its cost, as long as the budget pays and the target needs. Where
/// nothing cuts anything off, it takes an element near a source. After `most_work` steps each round
/// takes many, so the time stays near-linear.
template <element Removes>
removal_order worst_failures(const problem<Removes>& task, double most_work, const context& run) {
  const double pass = pass_work(task);
  single_failures network(task);
  removal_order order;
  double paid = 0;
  double reach = size_tally(task, {}).reach();
  const auto is_affordable = [&](element_id id) {
    return within_budget(paid + network.cost(id), task.budget());
  };
  for (double work = 0; !within_budget(reach, task.target_size()); work += 12 * pass) {
    auto failures = network.rank();
    std::erase_if(failures, [&](const auto& each) { return !is_affordable(each.second); });
    if (failures.empty()) break;
    std::reverse(failures.begin(), failures.end());
    const bool is_hurried = work > most_work || run.should_finish();
    for (auto& [loss, id] : failures) loss /= network.cost(id) + 1e-100;
    const auto worse = [](const auto& a, const auto& b) { return a.first > b.first; };
    if (is_hurried) {
      std::stable_sort(failures.begin(), failures.end(), worse);
      failures.resize(std::min(failures.size(), 8 + 2 * order.size()));
    } else {
      failures = {*std::min_element(failures.begin(), failures.end(), worse)};
    }
    for (const auto& [loss, id] : failures) {
      if (!is_affordable(id)) continue;
      paid += network.cost(id);
      network.remove(order.emplace_back(id));
    }
    reach = size_tally(task, order).reach();
  }
  return within_reach(task, order);
}

}  // namespace geodismantle::detail
