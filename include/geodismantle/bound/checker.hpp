// The checks of a certificate. This shares no code with the search for one.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/bound/certificate.hpp"
#include "geodismantle/bound/exact_sums.hpp"
#include "geodismantle/graph/components.hpp"

namespace geodismantle::detail::checking {

/// Whether `cases`, which agree in their first `depth` choices, leave out no set that makes those.
inline bool is_complete(std::span<const certificate::one_case> cases, std::size_t depth = 0) {
  constexpr std::size_t deepest = 1000;
  if (cases.empty() || depth > deepest) return false;
  if (cases[0].choices.size() == depth) return cases.size() == 1;
  const element_id id = cases[0].choices[depth].id;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    if (cases[i].choices.size() == depth || cases[i].choices[depth].id != id) return false;
    if (!cases[i].choices[depth].removed && kept++ != i) return false;
  }
  return is_complete(cases.first(kept), depth + 1) && is_complete(cases.subspan(kept), depth + 1);
}

/// Each node and each edge has an unknown, which is 1 if it is lost. Those of the nodes come first.
template <element Removes>
class checker {
 public:
  checker(const problem<Removes>& task, std::uint32_t target, double size_unit)
      : task_(task),
        graph_(task.graph()),
        target_(target),
        size_unit_(size_unit),
        parts_(connected_components(graph_)),
        whole_(parts_.size.size(), true),
        solved_(parts_.size.size(), false),
        below_(graph_.node_count(), unmarked) {
    for (std::size_t i = 0; i < unknowns(); ++i) {
      if (price(i) != std::floor(price(i))) whole_[part_of(i)] = false;
    }
  }

  /// The optimum of the component of `root`, by a knapsack from the leaves up. O(size x target).
  double solve_tree(node_id root) {
    require(root < graph_.node_count() && !solved_[parts_.label[root]],
            "a tree of the forest is unknown or repeated");
    solved_[parts_.label[root]] = true;
    std::vector<hanging> nodes{{root, 0, none}};
    double total = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const node_id v = nodes[i].node;
      require(nodes.size() <= parts_.size[parts_.label[root]], "the forest has a cycle");
      for (const node_id u : graph_.neighbours(v)) {
        if (i == 0 || u != nodes[nodes[i].parent].node) nodes.push_back({u, i, unknown_of({v, u})});
      }
      for (const double cost : {price(v), i == 0 ? 0 : price(nodes[i].link)}) {
        total += std::isinf(cost) ? 0 : cost;
      }
    }
    const int scale = total > 0 ? std::clamp(58 - std::ilogb(total), -900, 900) : 0;
    const auto units = [&](std::size_t i) {
      return std::isinf(price(i)) ? too_large : in_units(price(i), scale);
    };
    require_solvable(nodes);
    for (hanging& h : nodes) {
      h.least.assign(size_of(h.node) > target_ ? 1 : size_of(h.node) + 2, too_large);
      h.least.back() = 0;
      h.least[0] = units(h.node);
    }
    for (std::size_t i = nodes.size() - 1; i > 0; --i) {
      attach(std::exchange(nodes[i].least, {}), units(nodes[i].link), nodes[nodes[i].parent].least);
    }
    return as_cost(*std::min_element(nodes[0].least.begin(), nodes[0].least.end()), scale,
                   whole_[parts_.label[root]]);
  }

  /// What every set of the case costs at least, outside the trees that were solved.
  double least_in(const certificate::one_case& proof) {
    require(proof.scale >= -900 && proof.scale <= 900, "a scale is out of range");
    require(proof.price == 0 && proof.flows.empty(), "it is about sources, but none are given");
    load_.assign(unknowns(), 0);
    total_.assign(parts_.size.size(), 0);
    for (const certificate::tree& tree : proof.trees) add_tree(tree);
    for (const certificate::tie& tie : proof.ties) add_tie(tie);
    add_unknowns(proof);
    double least = 0;
    for (std::size_t part = 0; part < total_.size(); ++part) {
      if (!solved_[part]) {
        least = sum_rounded_down(least, as_cost(total_[part], proof.scale, whole_[part]));
      }
    }
    return least;
  }

 private:
  struct hanging {
    node_id node;
    std::size_t parent;
    std::size_t link;
    std::vector<std::int64_t> least{};  // If it goes; then by the size that stays attached, from 0.
  };

  static constexpr std::int64_t unmarked = -1;

  // A node above the target must go, by however much.
  [[nodiscard]] std::int64_t size_of(node_id v) const {
    return units_in(task_.size(v), size_unit_, std::min(target_ + 1.0, 0x1p31));
  }

  void require_solvable(const std::vector<hanging>& tree) const {
    double size = 0;
    for (const hanging& h : tree) size += static_cast<double>(size_of(h.node));
    require(size <= static_cast<double>(tree.size()) || size * target_ < 1e10,
            "a tree of the forest has too many units to solve");
  }

  [[nodiscard]] std::size_t unknowns() const {
    return std::size_t{graph_.node_count()} + graph_.edge_count();
  }

  [[nodiscard]] std::size_t unknown_of(edge ends) const {
    require(std::max(ends.u, ends.v) < graph_.node_count(), "a node is unknown");
    const auto found = graph_.find_edge(ends.u, ends.v);
    require(found.has_value(), "an edge is not in the network");
    return std::size_t{graph_.node_count()} + *found;
  }

  [[nodiscard]] std::uint32_t part_of(std::size_t i) const {
    return parts_.label[i < graph_.node_count() ? i : graph_.edges()[i - graph_.node_count()].u];
  }

  // Infinite for what cannot be lost.
  [[nodiscard]] double price(std::size_t i) const {
    if (i < graph_.node_count()) {
      if (Removes == element::edge || task_.is_protected(static_cast<node_id>(i))) {
        return infinite_cost;
      }
      return task_.pays_remaining_edges() ? 0 : task_.cost(static_cast<node_id>(i));
    }
    const auto e = static_cast<edge_id>(i - graph_.node_count());
    if (Removes == element::edge) return task_.cost(e);
    if (!task_.pays_remaining_edges()) return 0;
    if (task_.is_protected(graph_.edges()[e].u) && task_.is_protected(graph_.edges()[e].v)) {
      return infinite_cost;
    }
    return task_.edge_weights().empty() ? 1 : task_.edge_weights()[e];
  }

  void attach(const std::vector<std::int64_t>& child, std::int64_t link,
              std::vector<std::int64_t>& parent) const {
    const auto plus = [](std::int64_t a, std::int64_t b) { return std::min(a + b, too_large); };
    const std::int64_t apart = plus(*std::min_element(child.begin(), child.end()), link);
    const std::int64_t cut = Removes == element::edge ? apart : plus(child[0], link);
    const std::size_t longest = parent.size() + std::max<std::size_t>(child.size(), 2) - 2;
    std::vector<std::int64_t> both(std::min(longest, target_ + std::size_t{2}), too_large);
    both[0] = plus(parent[0], apart);
    for (std::size_t size = 0; size == 0 || size + 1 < child.size(); ++size) {
      std::int64_t extra = size + 1 < child.size() ? child[size + 1] : too_large;
      if (size == 0) extra = std::min(extra, cut);
      for (std::size_t s = 1; extra < too_large && s < parent.size() && s + size < both.size();
           ++s) {
        both[s + size] = std::min(both[s + size], parent[s] + extra);
      }
    }
    parent = std::move(both);
  }

  // Marks the nodes of `tree` with their sizes in `below_`, and returns the unknowns of its links.
  std::vector<std::size_t> mark(const certificate::tree& tree) {
    require(!tree.roots.empty() && (Removes == element::node || tree.roots.size() == 1),
            "a tree has the wrong number of roots");
    for (std::size_t i = 0; i < tree.roots.size(); ++i) {
      require(tree.roots[i] < graph_.node_count(), "a node is unknown");
      for (std::size_t j = 0; j < i; ++j) {
        require(graph_.find_edge(tree.roots[i], tree.roots[j]).has_value(),
                "two roots are not neighbours");
      }
      below_[tree.roots[i]] = size_of(tree.roots[i]);
    }
    std::vector<std::size_t> edges;
    for (const edge link : tree.links) {
      edges.push_back(unknown_of(link));
      require(below_[link.u] != unmarked && below_[link.v] == unmarked,
              "a list of links is no tree");
      below_[link.v] = size_of(link.v);
    }
    return edges;
  }

  // Σ min(excess, size below a node) × the unknown that cuts that node off ≥ excess.
  void add_tree(const certificate::tree& tree) {
    const std::vector<std::size_t> edges = mark(tree);
    std::int64_t excess = -std::int64_t{target_};
    for (const node_id root : tree.roots) excess += below_[root];
    for (const edge link : tree.links) excess += below_[link.v];
    require(excess > 0, "a tree is not above the target");
    require(tree.multiplier >= 0, "a multiplier is negative");
    for (std::size_t i = edges.size(); i-- > 0;) {
      const auto [parent, child] = tree.links[i];
      const std::int64_t count = std::min<std::int64_t>(excess, below_[child]);
      below_[parent] += std::exchange(below_[child], unmarked);
      const bool by_edge = Removes == element::edge || task_.pays_remaining_edges();
      add(load_[by_edge ? edges[i] : child], tree.multiplier, count);
      // At degree cost, the edge is lost without the parent exactly when the child cuts it off.
      if (task_.pays_remaining_edges()) add(load_[parent], -tree.multiplier, count);
    }
    for (const node_id root : tree.roots) {
      add(load_[root], tree.multiplier,
          std::min<std::int64_t>(excess, std::exchange(below_[root], unmarked)));
    }
    add(total_[parts_.label[tree.roots[0]]], tree.multiplier, excess);
  }

  // x(edge) - x(u) >= 0, x(edge) - x(v) >= 0, and x(u) + x(v) - x(edge) >= 0
  void add_tie(const certificate::tie& tie) {
    require(task_.pays_remaining_edges(), "ties are only for the degree cost");
    require(std::min({tie.with_u, tie.with_v, tie.only_so}) >= 0, "a multiplier is negative");
    std::int64_t& on_edge = load_[unknown_of(tie.ends)];
    add(on_edge, -tie.only_so);
    for (const auto& [end, multiplier] :
         {std::pair(tie.ends.u, tie.with_u), std::pair(tie.ends.v, tie.with_v)}) {
      add(on_edge, multiplier);
      add(load_[end], tie.only_so);
      add(load_[end], -multiplier);
    }
  }

  // Each unknown adds its price less its load if it is 1, and is taken at its most harmful value.
  void add_unknowns(const certificate::one_case& proof) {
    enum class fate : std::uint8_t { open, kept, removed };
    std::vector<fate> fates(unknowns(), fate::open);
    for (const auto [id, removed] : proof.choices) {
      require(id < task_.element_count(), "a case is about an unknown element");
      fates[(Removes == element::edge ? std::size_t{graph_.node_count()} : 0) + id] =
          removed ? fate::removed : fate::kept;
    }
    for (std::size_t i = 0; i < unknowns(); ++i) {
      if (fates[i] == fate::kept || std::isinf(price(i))) continue;
      const std::int64_t margin = in_units(price(i), proof.scale) - load_[i];
      std::int64_t& total = total_[part_of(i)];
      if (margin < 0) add(total, margin);
      if (margin > 0 && fates[i] == fate::removed) total = std::min(total + margin, too_large - 1);
    }
  }

  const problem<Removes>& task_;
  const csr_graph& graph_;
  std::uint32_t target_;
  double size_unit_;
  components parts_;
  std::vector<bool> whole_;  // Whether all prices in a component are whole numbers.
  std::vector<bool> solved_;
  std::vector<std::int64_t> below_;
  std::vector<std::int64_t> load_;
  std::vector<std::int64_t> total_;  // By component.
};

/// The size that is left for certain, if no affordable set meets the target of `proof`. A huge size
/// may have been counted as whole units that it does not quite fill, which is taken off. O(N).
template <element Removes>
double least_remaining(const problem<Removes>& task, const certificate& proof) {
  double size = (proof.target + 1.0) * proof.size_unit;
  for (node_id v = 0; task.has_sizes() && v < task.graph().node_count(); ++v) {
    const double counted = units_in(task.size(v), proof.size_unit) * proof.size_unit;
    if (counted - task.size(v) > slack_of(task.size(v))) size -= counted - task.size(v);
  }
  return std::max(size, surely_held(task));
}

}  // namespace geodismantle::detail::checking
