// What each removal saves, by the cavity method and without any sampling.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "geodismantle/measure/spread/savings.hpp"

namespace geodismantle::detail {

/// Passes the messages of percolation on a tree (Karrer, Newman and Zdeborová 2014) forwards, and
/// the derivative of the cases by each backwards. The savings are biased by cycles, but have no
/// noise, whereas a large network can afford only a few outbreaks through each element.
template <element Removes>
class cavity_savings {
 public:
  /// Cycles would inflate its cases, so it gives none to steer by.
  static constexpr bool counts_cases = false;

  /// `task` has no sources, has a total size above 0, and must outlive this. O(M).
  cavity_savings(const problem<Removes>& task, const contact_network& contacts)
      : task_(task), links_(task.graph().edge_count()) {
    for (edge_id e = 0; e < links_.size(); ++e) {
      const auto [u, v] = task.graph().edges()[e];
      const auto chance = static_cast<float>(contacts.chances()[e]);
      links_[e].at(way(u, v)).chance = task.graph().leads_from(e, u) ? chance : 0;
      links_[e].at(way(v, u)).chance = task.graph().leads_from(e, v) ? chance : 0;
    }
  }

  /// In steps.
  static double sweep_work(const csr_graph& graph) {
    return 10.0 * graph.node_count() + 16.0 * graph.edge_count();
  }

  /// Goes on from the last call's messages, for about `work` steps and at least one sweep.
  saving_sums sample(soft_set set, double work) {
    const double sweep = sweep_work(task_.graph());
    saving_sums found;
    while (found.work == 0 || found.work + sweep / 2 < work) {
      found.of.assign(task_.element_count(), 0);
      for (node_id v = 0; v < task_.graph().node_count(); ++v) update(v, set, found.of);
      found.work += sweep;
    }
    return found;
  }

 private:
  // Along one way of a link.
  struct message {
    float chance = 0;
    float infected = 0;  // The chance that its tail is, if its head were gone.
    float harm = 0;      // The derivative of the cases by the chance that it infects.
  };

  // All links between a node and one neighbour. No infection may come back by any of them.
  struct tie {
    std::uint32_t end = 0;  // In the node's row.
    double escape = 1;      // The chance that no infection comes in.
    double onward = 0;      // The derivative of the cases by what the node sends out.
  };

  // Every node is a first case with this chance, so outbreaks far above its inverse count as one.
  static constexpr double seeding = 1e-3;
  // The escapes are divided out of their product, so none may be 0.
  static constexpr double least_escape = 1e-6;
  // Smaller numbers would slow the processor.
  static constexpr double least_message = 1e-20;

  static std::size_t way(node_id from, node_id to) { return from < to ? 0 : 1; }

  static double chance_to_stay(soft_set set, element kind, element_id id) {
    return kind == Removes ? 1 - 1.0 * set[id] / certain : 1;
  }

  [[nodiscard]] float bounded(double value) const {
    const double most = task_.graph().node_count();  // No infection harms more than everyone.
    return value < least_message ? 0 : static_cast<float>(std::min(value, most));
  }

  static double escape_from(const message& in, double stays) {
    return std::max(1 - stays * in.chance * in.infected, least_escape);
  }

  void gather_ties(node_id v, soft_set set) {
    const auto neighbours = task_.graph().neighbours(v);
    ties_.clear();
    for (std::uint32_t i = 0; i < neighbours.size(); ++i) {
      if (i == 0 || neighbours[i] != neighbours[i - 1]) ties_.emplace_back();
      const edge_id e = task_.graph().incident_edges(v)[i];
      const message& in = links_[e].at(way(neighbours[i], v));
      const message& out = links_[e].at(way(v, neighbours[i]));
      const double stays = chance_to_stay(set, element::edge, e);
      tie& own = ties_.back();
      own = {i + 1, std::max(own.escape * escape_from(in, stays), least_escape),
             own.onward + stays * out.chance * out.harm};
    }
  }

  void update(node_id v, soft_set set, std::vector<float>& savings) {
    const csr_graph& graph = task_.graph();
    const double size = task_.size(v) / task_.total_size() * graph.node_count();
    double escape = 1 / (1 + seeding * size);
    double at_stake = size;
    double saving = size * escape;
    gather_ties(v, set);
    for (const tie& each : ties_) {
      escape = escape < least_message ? 0 : escape * each.escape;
      at_stake += each.onward / each.escape;
      saving += each.onward;
    }
    if (Removes == element::node) savings[v] = bounded(saving - escape * at_stake);
    const double stays = chance_to_stay(set, element::node, v);
    std::uint32_t i = 0;
    for (const tie& each : ties_) {
      const float infected = bounded(stays * (1 - escape / each.escape));
      const double harm = stays * escape * (at_stake - each.onward / each.escape);
      for (; i < each.end; ++i) {
        const edge_id e = graph.incident_edges(v)[i];
        message& in = links_[e].at(way(graph.neighbours(v)[i], v));
        links_[e].at(way(v, graph.neighbours(v)[i])).infected = infected;
        in.harm = bounded(harm / escape_from(in, chance_to_stay(set, element::edge, e)));
        if (Removes == element::edge) savings[e] += in.chance * in.infected * in.harm;
      }
    }
  }

  const problem<Removes>& task_;
  std::vector<std::array<message, 2>> links_;
  std::vector<tie> ties_;
};

}  // namespace geodismantle::detail
