// A problem on links, as one on a simple network.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"

namespace geodismantle::detail {

/// To part two nodes, all links between them must go. So a method that only parts nodes may see
/// them as one edge, a *pair*, at the sum of their costs. A problem without links stays as it is.
template <element Removes>
class simple_form {
 public:
  /// O(N + M) with links, else O(1). Unless it is `wanted`, links stay too.
  explicit simple_form(const problem<Removes>& posed, bool wanted = true)
      : links_(&posed.graph()), task_(posed) {
    if (wanted && links_->has_links()) join(posed);
  }

  /// It refers to this.
  [[nodiscard]] const problem<Removes>& task() const { return task_; }

  /// Whether the elements have other ids here.
  [[nodiscard]] bool joins_links() const { return Removes == element::edge && pairs_; }

  /// An id that is unknown stays so.
  [[nodiscard]] element_id pair_of(element_id id) const {
    if (!joins_links() || id >= links_->edge_count()) return id;
    return pairs_->edges_between(links_->edges()[id].u, links_->edges()[id].v).front();
  }

  [[nodiscard]] element_id a_link_of(element_id pair) const {
    return joins_links() ? links_of(pair).front() : pair;
  }

  /// A pair goes with the last of its links. `order` is valid.
  [[nodiscard]] removal_order in_pairs(removal_order order) const {
    if (!joins_links()) return order;
    std::vector<std::uint32_t> left(pairs_->edge_count(), 0);
    for (edge_id e = 0; e < links_->edge_count(); ++e) ++left[pair_of(e)];
    removal_order pairs;
    for (const edge_id e : order) {
      if (--left[pair_of(e)] == 0) pairs.push_back(pair_of(e));
    }
    return pairs;
  }

  /// An order that is not valid stays so.
  [[nodiscard]] removal_order in_links(removal_order order) const {
    if (!joins_links()) return order;
    removal_order links;
    for (const edge_id pair : order) {
      if (pair >= pairs_->edge_count()) return {none};
      links.insert(links.end(), links_of(pair).begin(), links_of(pair).end());
    }
    return links;
  }

 private:
  [[nodiscard]] std::span<const edge_id> links_of(edge_id pair) const {
    return links_->edges_between(pairs_->edges()[pair].u, pairs_->edges()[pair].v);
  }

  void join(const problem<Removes>& posed) {
    pairs_ = std::make_shared<const csr_graph>(simple_graph_of(*links_));
    cost_table table;
    for (node_id v = 0;
         Removes == element::node && posed.has_listed_costs() && v < links_->node_count(); ++v) {
      table.costs.push_back(posed.cost(v));
    }
    const bool has_prices =
        Removes == element::edge ? posed.has_listed_costs() : !posed.edge_weights().empty();
    if ((Removes == element::edge || posed.pays_remaining_edges()) &&
        (has_prices || pairs_->edge_count() < links_->edge_count())) {
      std::vector<double>& sums = Removes == element::edge ? table.costs : table.edge_weights;
      sums.assign(pairs_->edge_count(), 0);
      for (edge_id pair = 0; pair < sums.size(); ++pair) {
        for (const edge_id e : links_of(pair)) sums[pair] += edge_price(posed, e);
      }
    }
    task_ = with_edges(posed, *pairs_, std::move(table));
  }

  const csr_graph* links_;
  std::shared_ptr<const csr_graph> pairs_;
  problem<Removes> task_;
};

}  // namespace geodismantle::detail
