// The savings where every link is two-way and any node may be the first case.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/measure/spread/savings.hpp"

namespace geodismantle::detail {

/// An outbreak is then the cluster of its first case, so the cases are the connected pairs of a
/// world. One depth-first search with low points gives what each element parts.
template <element Removes>
class cluster_savings {
 public:
  /// `task` and `contacts` must outlive this.
  cluster_savings(const problem<Removes>& task, const contact_network& contacts, std::uint64_t seed)
      : task_(task),
        contacts_(contacts),
        random_(seed),
        per_pair_(2 / task.total_size()),
        gone_(task.element_count(), 0),
        nodes_(task.graph().node_count()) {
    for (edge_id e = 0; e < task.graph().edge_count(); ++e) {
      links_.push_back({task.graph().edges()[e], e, scale_chance(contacts.chances()[e])});
    }
  }

  void add_samples(soft_set set, double work, saving_sums& sums) {
    candidates_.clear();
    for (element_id id = 0; id < set.size(); ++id) {
      gone_[id] = 0;
      if (set[id] > 0) candidates_.push_back(id);
    }
    for (work_ = 0; work_ < work; ++sums.samples) {
      const drawn_world removals{random_.bits()};
      for (const element_id id : candidates_) gone_[id] = removals.passes(id, set[id]) ? 1 : 0;
      world_ = {random_.bits()};
      lay_out();
      for (std::size_t i = 0; i < arcs_.size(); i += 2) {
        if (nodes_[arcs_[i].to].place == none) add_cluster(arcs_[i].to, sums);
      }
      for (const element_id id : candidates_) {
        if (gone_[id] != 0) sums.of[id] += static_cast<float>(per_pair_ * pairs_joined_by(id));
      }
      for (const visit& each : visits_) nodes_[each.node] = {};
      work_ += static_cast<double>(links_.size() + 4 * candidates_.size() + 6 * arcs_.size() +
                                   16 * visits_.size());
      visits_.clear();
      cluster_sizes_.clear();
    }
    sums.work += work_;
  }

 private:
  struct whole_link {
    edge ends;
    edge_id link;
    scaled_chance chance;
  };

  struct open_arc {
    node_id to;
    std::uint32_t next;  // From the same node. Arcs 2i and 2i + 1 are the two ways of a link.
  };

  struct node_state {
    std::uint32_t first_arc = none;
    std::uint32_t place = none;  // In `visits_`.
  };

  struct visit {
    node_id node;
    std::uint32_t parent;
    std::uint32_t arc;  // By which it was found.
    std::uint32_t low;
    std::uint32_t cluster;
    double below;       // The size of its subtree.
    double hanging;     // That of itself and the subtrees that only it holds on,
    double parted = 0;  // and the pairs between those.
  };

  void lay_out() {
    passing_.resize(links_.size() + 1);
    std::uint32_t count = 0;
    for (const whole_link& each : links_) {
      passing_[count] = each.link;
      const unsigned gone =
          Removes == element::node ? gone_[each.ends.u] | gone_[each.ends.v] : gone_[each.link];
      count += (world_.passes(each.link, each.chance) ? 1U : 0U) & ~gone;
    }
    arcs_.resize(2 * std::size_t{count});
    for (std::uint32_t i = 0; i < count; ++i) {
      const auto [u, v] = links_[passing_[i]].ends;
      arcs_[2 * i] = {v, std::exchange(nodes_[u].first_arc, 2 * i)};
      arcs_[2 * i + 1] = {u, std::exchange(nodes_[v].first_arc, 2 * i + 1)};
    }
  }

  std::uint32_t enter(node_id v, std::uint32_t parent, std::uint32_t arc) {
    const auto place = nodes_[v].place = static_cast<std::uint32_t>(visits_.size());
    visits_.push_back({v, parent, arc, place, static_cast<std::uint32_t>(cluster_sizes_.size()),
                       task_.size(v), task_.size(v)});
    return place;
  }

  void search_from(node_id root) {
    for (std::uint32_t at = enter(root, none, none);;) {
      visit& here = visits_[at];
      const std::uint32_t arc = nodes_[here.node].first_arc;
      if (arc != none) {
        nodes_[here.node].first_arc = arcs_[arc].next;
        const std::uint32_t place = nodes_[arcs_[arc].to].place;
        if (place == none) {
          at = enter(arcs_[arc].to, at, arc);
        } else {
          here.low = std::min(here.low, (arc ^ 1U) == here.arc ? none : place);
        }
        continue;
      }
      if (here.parent == none) return;
      at = here.parent;
      visit& parent = visits_[at];
      const double held = here.low >= at ? here.below : 0;
      parent.low = std::min(parent.low, here.low);
      parent.below += here.below;
      parent.parted += parent.hanging * held;
      parent.hanging += held;
    }
  }

  void add_cluster(node_id root, saving_sums& sums) {
    const std::size_t first = visits_.size();
    search_from(root);
    const double size = cluster_sizes_.emplace_back(visits_[first].below);
    double outside = 0;
    for (std::size_t i = first; i < visits_.size(); ++i) {
      const visit& each = visits_[i];
      outside += task_.size(each.node) * (size - task_.size(each.node));
      if constexpr (Removes == element::node) {
        sums.of[each.node] +=
            static_cast<float>(per_pair_ * (each.parted + each.hanging * (size - each.hanging)));
      } else if (each.low == i && i > first) {
        sums.of[passing_[each.arc / 2]] +=
            static_cast<float>(per_pair_ * each.below * (size - each.below));
      }
    }
    sums.cases += per_pair_ * outside / 2;
  }

  // A node without any open link is in no visit.
  [[nodiscard]] std::uint32_t cluster_of(node_id v) const {
    return nodes_[v].place == none ? none : visits_[nodes_[v].place].cluster;
  }

  double pairs_joined_by(element_id id) {
    double size = Removes == element::node ? task_.size(id) : 0;
    double pairs = 0;
    // A cluster that is counted has the size 0 for the moment, so it adds nothing the next time.
    const auto join = [&](node_id v) {
      const std::uint32_t cluster = cluster_of(v);
      const double own =
          cluster == none ? task_.size(v) : std::exchange(cluster_sizes_[cluster], 0);
      if (cluster != none && own > 0) counted_.emplace_back(cluster, own);
      pairs += size * own;
      size += own;
      work_ += 6;
    };
    if constexpr (Removes == element::node) {
      node_id last = none;
      work_ += static_cast<double>(contacts_.row(id).size());
      for_each_passing(contacts_.row(id), world_, beside_, [&](const auto& next) {
        if (gone_[next.to] == 0 && std::exchange(last, next.to) != next.to) join(next.to);
      });
    } else if (world_.passes(id, links_[id].chance)) {
      join(links_[id].ends.u);
      join(links_[id].ends.v);
    }
    for (const auto& [cluster, own] : counted_) cluster_sizes_[cluster] = own;
    counted_.clear();
    return pairs;
  }

  const problem<Removes>& task_;
  const contact_network& contacts_;
  random_engine random_;
  double per_pair_;
  drawn_world world_{};
  std::vector<whole_link> links_;
  std::vector<element_id> candidates_;
  std::vector<std::uint8_t> gone_;
  std::vector<edge_id> passing_;
  std::vector<std::uint32_t> beside_;
  std::vector<open_arc> arcs_;
  std::vector<node_state> nodes_;
  std::vector<visit> visits_;
  std::vector<double> cluster_sizes_;
  std::vector<std::pair<std::uint32_t, double>> counted_;
  double work_ = 0;
};

}  // namespace geodismantle::detail
