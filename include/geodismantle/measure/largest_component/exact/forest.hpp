// The cheapest set for a forest, at any cost.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/measure/largest_component/exact/subtree_options.hpp"

namespace geodismantle::detail {

/// From the leaves up, each subtree offers its parent the cheapest way to attach each
/// mass. Few of these are worth keeping, so the time is mostly linear.
template <element Removes>
class forest_solver {
 public:
  /// The graph of `task` is a forest, and protection allows its target.
  explicit forest_solver(const problem<Removes>& task)
      : task_(task),
        graph_(task.graph()),
        merger_(cap_of(task)),
        upward_(graph_.node_count(), none),
        solved_(graph_.node_count()) {}

  /// Empty if the options multiply beyond near-linear work, as knapsacks of wide costs can.
  std::optional<removal_order> cheapest() {
    const double most_work = 1e7 + 300.0 * graph_.node_count();
    std::uint32_t all = none;
    for (node_id root = 0; root < graph_.node_count(); ++root) {
      if (upward_[root] != none ||
          (graph_.degree(root) == 0 && mass_of(task_, root) <= cap_of(task_))) {
        continue;
      }
      const std::vector<node_id> tree = hang_from(root);
      for (auto v = tree.rbegin(); v != tree.rend(); ++v) {
        if (!solve(*v, most_work)) return std::nullopt;
      }
      all = merger_.sets().join(all, solved_[root].alone.set);
    }
    return merger_.sets().members(all);
  }

 private:
  struct subtree {
    subtree_options attached;  // To a parent that stays. Size 0 cuts it off.
    subtree_option alone;      // The cheapest, whatever its size.
  };

  // Lists parents before children, and notes the edge from each node to its parent.
  std::vector<node_id> hang_from(node_id root) {
    std::vector<node_id> tree{root};
    for (std::size_t i = 0; i < tree.size(); ++i) {
      for_each_child(tree[i], [&](node_id child, edge_id e) {
        upward_[child] = e;
        tree.push_back(child);
      });
    }
    return tree;
  }

  template <class Visit>
  void for_each_child(node_id v, Visit visit) const {
    const auto edges = graph_.incident_edges(v);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (edges[i] != upward_[v]) visit(graph_.neighbours(v)[i], edges[i]);
    }
  }

  // What the loss of an edge costs by itself.
  [[nodiscard]] double price_of(edge_id e) const {
    const bool is_paid = Removes == element::edge || task_.pays_remaining_edges();
    return e != none && is_paid ? edge_price(task_, e) : 0;
  }

  subtree_option without(node_id v) {
    if (task_.is_protected(v)) return {0, infinite_cost, none};
    subtree_option gone{0, task_.pays_remaining_edges() ? 0 : task_.cost(v),
                        merger_.sets().single(v)};
    for_each_child(v, [&](node_id child, edge_id e) {
      gone.cost += solved_[child].alone.cost + price_of(e);
      gone.set = merger_.sets().join(gone.set, solved_[child].alone.set);
    });
    return gone;
  }

  bool solve(node_id v, double most_work) {
    children_.clear();
    for_each_child(v, [&](node_id child, edge_id /*e*/) {
      children_.push_back(std::move(solved_[child].attached));
    });
    subtree_option parted{0, infinite_cost, none};
    if constexpr (Removes == element::node) parted = without(v);
    const double link = price_of(upward_[v]);
    std::optional<subtree_options> kept =
        merger_.merge(mass_of(task_, v), children_, parted.cost + link, most_work);
    if (!kept) return false;
    subtree& own = solved_[v];
    own.alone = !kept->empty() && kept->back().cost <= parted.cost ? kept->back() : parted;
    if (Removes == element::edge && upward_[v] != none) {
      parted = {0, own.alone.cost,
                merger_.sets().join(own.alone.set, merger_.sets().single(upward_[v]))};
    }
    parted.cost += link;
    own.attached = std::move(*kept);
    std::erase_if(own.attached, [&](const subtree_option& o) { return o.cost >= parted.cost; });
    if (parted.cost != infinite_cost) own.attached.insert(own.attached.begin(), parted);
    return true;
  }

  problem<Removes> task_;
  const csr_graph& graph_;
  option_merger merger_;
  std::vector<edge_id> upward_;
  std::vector<subtree> solved_;
  std::vector<subtree_options> children_;
};

}  // namespace geodismantle::detail
