// The network that a defence makes, and how its elements are numbered.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "geodismantle/decide/attacker.hpp"
#include "geodismantle/decide/new_links.hpp"
#include "geodismantle/decide/threat_pool.hpp"

namespace geodismantle::detail {

template <class Measure>
struct reinforced_network {
  remedies built;  ///< Their edges follow the graph's own, in this sequence.
  std::shared_ptr<const csr_graph> graph;
  attacker<Measure> enemy;
};

/// A measure with a budget and no target, and the links that could be added to its network.
template <class Measure>
class building_site {
 public:
  /// Throws as `completed_for` does.
  building_site(const Measure& measure, std::vector<candidate_link<node_id>> links)
      : measure_(measure), links_(completed_for(measure, std::move(links))) {}

  [[nodiscard]] const Measure& measure() const { return measure_; }

  /// The remedy of the first candidate.
  [[nodiscard]] std::uint32_t first_link() const { return measure_.task.element_count(); }

  [[nodiscard]] remedies all_links() const {
    remedies all(links_.size());
    std::iota(all.begin(), all.end(), first_link());
    return all;
  }

  [[nodiscard]] remedies hardened_by(const remedies& chosen) const {
    return {chosen.begin(), std::lower_bound(chosen.begin(), chosen.end(), first_link())};
  }

  [[nodiscard]] remedies links_of(const remedies& chosen) const {
    return {std::lower_bound(chosen.begin(), chosen.end(), first_link()), chosen.end()};
  }

  [[nodiscard]] reinforced_network<Measure> with(const remedies& built) const {
    if (built.empty()) return {built, nullptr, {measure_, false}};
    std::vector<candidate_link<node_id>> links;
    links.reserve(built.size());
    for (const std::uint32_t remedy : built) links.push_back(links_[remedy - first_link()]);
    const auto graph = std::make_shared<const csr_graph>(with_links(measure_.task.graph(), links));
    return {built, graph, {on_wider(measure_, *graph, links), false}};
  }

  /// The steps of that, and of one figure there.
  [[nodiscard]] double building_work() const {
    constexpr double passes = 50;
    return passes * pass_work(measure_.task) + measure_.figure_work();
  }

  /// What exists of `set` where those links are `built`, by its ids there.
  [[nodiscard]] removal_order in_ids(const removal_order& set, const remedies& built) const {
    removal_order there;
    for (const element_id id : set) {
      const auto place = std::lower_bound(built.begin(), built.end(), id);
      if (id < first_link()) {
        there.push_back(id);
      } else if (place != built.end() && *place == id) {
        there.push_back(first_link() + static_cast<element_id>(place - built.begin()));
      }
    }
    return there;
  }

  /// The other way round.
  [[nodiscard]] removal_order in_remedies(removal_order set, const remedies& built) const {
    for (element_id& id : set) id = id < first_link() ? id : built[id - first_link()];
    return set;
  }

 private:
  Measure measure_;
  std::vector<candidate_link<node_id>> links_;
};

}  // namespace geodismantle::detail
