// Outbreaks from many first cases in one world, of which many may be the same giant.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/measure/spread/lifespans.hpp"

namespace geodismantle::detail {

/// Whoever infects a hub infects all that the hub does, so that part is followed only once (Ohsaka
/// et al. 2014). The choice of the hub changes the work, and never a result.
template <element Removes>
class hub_shortcut {
 public:
  /// `lives` has no steps, and must outlive this.
  explicit hub_shortcut(const lifespans<Removes>& lives) : lives_(&lives) {}

  /// Before each new world.
  void forget() {
    clear_hub();
    large_outbreaks_ = 0;
  }

  /// The size of all that `first` infects. Adds its steps to `work`.
  template <class World>
  double cases_from(node_id first, const World& world, double& work) {
    marks_.resize(lives_->task.graph().node_count(), 0);
    work += 8;
    if (Removes == element::node && is_gone(first)) return 0;
    const bool joins_hub = (marks_[first] & infects_hub) != 0;
    const double own = infect(first, joins_hub ? behind_hub : 0, world, work);
    const double size = own + (joins_hub ? hub_size_ : 0) - lives_->task.size(first);
    // Where no hub helps, as without cycles, ever fewer are tried.
    if (!joins_hub && outbreak_.size() > large_nodes && own > hub_size_ / 2 &&
        std::has_single_bit(++large_outbreaks_)) {
      take_hub(middle_of_outbreak(), world, work);
    }
    return size > 0 ? size : 0;
  }

 private:
  struct infection {
    node_id node;
    std::uint32_t by;  // A place in the outbreak.
  };

  // A smaller outbreak is followed in less time than it takes to choose a hub.
  static constexpr std::size_t large_nodes = 128;

  static constexpr std::uint8_t infected = 1;
  static constexpr std::uint8_t behind_hub = 2;
  static constexpr std::uint8_t infects_hub = 4;

  [[nodiscard]] bool is_gone(element_id id) const { return lives_->of[id] == none; }

  // The size of the outbreak with `first`, but without the nodes that have the mark `skipped`.
  template <class World>
  double infect(node_id first, std::uint8_t skipped, const World& world, double& work) {
    double size = 0;
    const auto enter = [&](node_id v, std::uint32_t by) {
      if ((marks_[v] & (infected | skipped)) != 0) return;
      marks_[v] |= infected;
      size += lives_->task.size(v);
      outbreak_.push_back({v, by});
    };
    outbreak_.clear();
    enter(first, none);
    for (std::uint32_t done = 0; done < outbreak_.size(); ++done) {
      const auto row = lives_->contacts.row(outbreak_[done].node);
      work += 16 + static_cast<double>(row.size());
      for_each_passing(row, world, passing_, [&](const contact_network::contact& next) {
        if (!is_gone(Removes == element::node ? next.to : next.link)) enter(next.to, done);
      });
    }
    for (const infection& each : outbreak_) marks_[each.node] ^= infected;
    return size;
  }

  // The way to a typical case leads through the core of the giant, and most surely in its middle.
  [[nodiscard]] node_id middle_of_outbreak() const {
    std::vector<node_id> way;
    for (auto at = static_cast<std::uint32_t>(outbreak_.size() / 2); at != none;
         at = outbreak_[at].by) {
      way.push_back(outbreak_[at].node);
    }
    return way[way.size() / 2];
  }

  void clear_hub() {
    for (const node_id v : marked_) marks_[v] = 0;
    marked_.clear();
    hub_size_ = 0;
  }

  template <class World>
  void take_hub(node_id hub, const World& world, double& work) {
    const csr_graph& graph = lives_->task.graph();
    clear_hub();
    marked_.push_back(hub);
    marks_[hub] = infects_hub;
    for (std::size_t done = 0; done < marked_.size(); ++done) {
      const node_id v = marked_[done];
      work += 16 + 2.0 * graph.degree(v);
      for (std::uint32_t i = 0; i < graph.degree(v); ++i) {
        const node_id u = graph.neighbours(v)[i];
        const edge_id e = graph.incident_edges(v)[i];
        if (marks_[u] != 0 || is_gone(Removes == element::node ? u : e)) continue;
        if (graph.leads_from(e, u) &&
            world.passes(e, scale_chance(lives_->contacts.chances()[e]))) {
          marks_[u] = infects_hub;
          marked_.push_back(u);
        }
      }
    }
    hub_size_ = infect(hub, 0, world, work);
    for (const infection& each : outbreak_) {
      if (marks_[each.node] == 0) marked_.push_back(each.node);
      marks_[each.node] |= behind_hub;
    }
  }

  const lifespans<Removes>* lives_;
  std::vector<std::uint8_t> marks_;
  std::vector<node_id> marked_;  // For the hub.
  std::vector<infection> outbreak_;
  std::vector<std::uint32_t> passing_;
  double hub_size_ = 0;
  std::uint32_t large_outbreaks_ = 0;
};

}  // namespace geodismantle::detail
