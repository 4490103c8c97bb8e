// The clusters of an answer, gathered into regions whose removals can be chosen independently.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/greedy/subnetwork.hpp"
#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/search/portfolio/work.hpp"
#include "geodismantle/support/interval.hpp"

namespace geodismantle::detail {

/// A set of removals that is searched a region at a time. The removals between regions, the border,
/// stay as they are, so that no region can see what another does.
template <element Removes>
class division {
 public:
  /// The components that `set` leaves are the clusters.
  division(const problem<Removes>& task, removal_order set) : task_(task), inner_(std::move(set)) {}

  /// Draws regions of up to the mass `size`. Removals go back in a random sequence, which joins
  /// well-tied clusters soonest (Karger 1993), under a limit that doubles, which keeps the regions
  /// round. Nearly O(N + M + set log(size / target)).
  void redraw(double size, std::uint64_t seed) {
    border_ = set();
    inner_.clear();
    random_engine(seed).shuffle(border_);
    rebuild network(task_, border_);
    for (double limit = cap_of(task_); limit < size;) {
      limit = std::min(2 * limit, size);
      std::erase_if(border_, [&](element_id id) {
        if (network.size_with(id, limit) > limit) return false;
        network.restore(id);
        inner_.push_back(id);
        return true;
      });
    }
    pack(network, size);
  }

  [[nodiscard]] std::size_t inner_count() const { return inner_.size(); }

  [[nodiscard]] removal_order set() const {
    removal_order all = border_;
    all.insert(all.end(), inner_.begin(), inner_.end());
    return all;
  }

  /// Replaces the removals of each region by `search(its problem, its removals, context)`, on the
  /// run's threads. The result does not depend on their number.
  template <class Search>
  void search_regions(const context& run, Search search) {
    std::vector<std::uint8_t> gone(task_.element_count(), 0);
    for (const element_id id : inner_) gone[id] = 1;
    std::vector<removal_order> found(members_.size());
    run.parallel_for(found.size(), [&](std::size_t i) {
      const subnetwork part = copy_of(task_.graph(), members_[i], [&](node_id v) {
        return places_[v].region == i ? places_[v].index : none;
      });
      const std::vector<element_id>& ids = part.ids<Removes>();
      for (element_id id = 0; id < ids.size(); ++id) {
        if (gone[ids[id]] != 0) found[i].push_back(id);
      }
      found[i] = search(restricted_to(task_, part), std::move(found[i]),
                        chain_context(run.quiet(), i, found.size()));
      for (element_id& id : found[i]) id = ids[id];
    });
    inner_.clear();
    for (const removal_order& set : found) inner_.insert(inner_.end(), set.begin(), set.end());
  }

 private:
  struct place {
    std::uint32_t region = none;
    node_id index = 0;
  };

  // Small components share a region, and those within the target need none.
  void pack(rebuild<Removes>& network, double size) {
    places_.assign(task_.graph().node_count(), {});
    members_.clear();
    double filled = size;
    for (node_id v = 0; v < places_.size(); ++v) {
      const node_id root = network.sets().find(v);
      const std::uint32_t nodes = network.sets().root_size(root);
      if (nodes <= cap_of(task_)) continue;
      if (places_[root].region == none) {
        if (filled + nodes > size) {
          members_.emplace_back();
          filled = 0;
        }
        filled += nodes;
        places_[root].region = static_cast<std::uint32_t>(members_.size() - 1);
      }
      std::vector<node_id>& members = members_[places_[root].region];
      places_[v] = {places_[root].region, static_cast<node_id>(members.size())};
      members.push_back(v);
    }
    const auto region_of = [&](element_id id) {
      return places_[Removes == element::node ? id : task_.graph().edges()[id].u].region;
    };
    // Components that share a region bring the edges between them into it.
    std::erase_if(border_, [&](element_id id) {
      if (Removes == element::node || region_of(id) == none ||
          region_of(id) != places_[task_.graph().edges()[id].v].region) {
        return false;
      }
      inner_.push_back(id);
      return true;
    });
  }

  problem<Removes> task_;
  removal_order inner_;
  removal_order border_;
  std::vector<place> places_;
  std::vector<std::vector<node_id>> members_;
};

/// A mass. Tiny clusters count as larger, since tiny regions would be mostly overhead.
template <element Removes>
double region_size(const problem<Removes>& task, double clusters) {
  return clusters *
         std::max(1.0 * cap_of(task),
                  mean_mass(task) * std::min(300.0, std::sqrt(task.graph().node_count())));
}

struct division_parameters {
  /// With fewer clusters, a region would be much of the network.
  static constexpr interval clusters{25, 50};
  /// The share of the removals that lie inside a region. The others cannot move in a round.
  static constexpr interval inner_share{0.5, 0.62};
};

/// From 0 to 1: whether there are many regions, and most removals of `set` lie inside one, as on
/// meshes, roads and hyperbolic networks. In a social network nearly every removal touches clusters
/// that are far apart. Nearly O(N + M).
template <element Removes>
double divisibility(const problem<Removes>& task, const removal_order& set, std::uint64_t seed) {
  const double clusters = in_masses(task).total / region_size(task, 1);
  const double many = division_parameters::clusters.ramp(clusters);
  if (many == 0) return 0;
  division parts(task, set);
  parts.redraw(region_size(task, std::min(32.0, clusters / 4)), seed);
  return many * division_parameters::inner_share.ramp(static_cast<double>(parts.inner_count()) /
                                                      static_cast<double>(set.size() + 1));
}

}  // namespace geodismantle::detail
