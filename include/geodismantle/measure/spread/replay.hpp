// The cases in one world, at every step of an order.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/measure/spread/hub_shortcut.hpp"

namespace geodismantle::detail {

/// Puts the removals back from the last, as `rebuild` does, so a world takes one pass for all
/// steps.
template <element Removes>
class outbreak_replay {
 public:
  /// `lives` must outlive this.
  outbreak_replay(const lifespans<Removes>& lives, std::uint64_t seed)
      : cases(lives.steps + 1, 0),
        lives_(&lives),
        seed_(seed),
        random_(seed),
        firsts_(random_.bits()),
        shortcut_(lives) {}

  /// By the number of removals: the cases that the next one prevents. The last are those that stay.
  std::vector<double> cases;
  double work = 0;

  /// Adds a random world. Where that needs a random first case, about √N of those share a world.
  void add_sample() {
    if (firsts_left_ < 1) {
      world_ = {random_.bits()};
      if (!lives_->contacts.uncertain().empty()) shortcut_.forget();
    }
    if (kind() == outbreak_kind::in_clusters) return add_clusters(world_, 1);
    if (kind() == outbreak_kind::from_sources) {
      return add_outbreak(task().sources(), world_, 1, true);
    }
    firsts_left_ = (firsts_left_ < 1 ? std::sqrt(task().graph().node_count()) : firsts_left_) - 1;
    const drawn_case first = firsts_.next(task(), lives_->contacts);
    add_first_case(first.node, world_, first.weight, true);
  }

  /// Adds `world` with every first case. Gives up and returns false as soon as it seems that those
  /// would take more than `most_work`.
  bool add_exactly(const listed_world& world, double probability, double most_work) {
    constexpr double head_start = 0.1;  // The first nodes of a file are often its hubs.
    if (kind() == outbreak_kind::in_clusters) {
      add_clusters(world, probability);
    } else if (kind() == outbreak_kind::from_sources) {
      add_outbreak(task().sources(), world, probability, false);
    } else {
      const node_id nodes = task().graph().node_count();
      const double before = work;
      shortcut_.forget();
      for (node_id v = 0; v < nodes; ++v) {
        if (work - before > most_work * (head_start + 1.0 * v / nodes)) return false;
        add_first_case(v, world, probability * task().size(v) / task().total_size(), false);
      }
    }
    return true;
  }

 private:
  struct cluster {
    node_id parent;
    std::uint32_t nodes;
    double size;
  };

  // The nodes that an outbreak may gain by undoing removals, before it is thinned out.
  static constexpr std::size_t unthinned = 32;

  [[nodiscard]] const problem<Removes>& task() const { return lives_->task; }
  [[nodiscard]] outbreak_kind kind() const { return lives_->contacts.kind(); }

  node_id root_of(node_id v) {
    while (clusters_[v].parent != v) {
      v = clusters_[v].parent = clusters_[clusters_[v].parent].parent;
    }
    return v;
  }

  // Each pair of nodes in a cluster is a case from either end.
  template <class World>
  void add_clusters(const World& world, double weight) {
    clusters_.resize(task().graph().node_count());
    for (node_id v = 0; v < clusters_.size(); ++v) clusters_[v] = {v, 1, task().size(v)};
    const double per_pair = 2 * weight / task().total_size();
    for_each_passing(std::span(lives_->links), world, passing_, [&](const auto& link) {
      node_id u = root_of(link.ends.u);
      node_id v = root_of(link.ends.v);
      work += 8;
      if (u == v) return;
      if (clusters_[u].nodes < clusters_[v].nodes) std::swap(u, v);
      cases[lives_->of_link(link.ends, link.link)] +=
          per_pair * clusters_[u].size * clusters_[v].size;
      clusters_[u] = {u, clusters_[u].nodes + clusters_[v].nodes,
                      clusters_[u].size + clusters_[v].size};
      clusters_[v].parent = u;
    });
    work += static_cast<double>(clusters_.size() + lives_->links.size());
  }

  template <class World>
  void add_first_case(node_id first, const World& world, double weight, bool thins) {
    if (lives_->steps > 0) return add_outbreak({&first, 1}, world, weight, thins);
    cases[0] += weight * shortcut_.cases_from(first, world, work);
  }

  // Before any removal an outbreak may be thousands of times larger than at the end. So if it
  // `thins`, every second one ends each time that it has grown fourfold, and the other counts
  // twice.
  template <class World>
  void add_outbreak(std::span<const node_id> firsts, const World& world, double weight,
                    bool thins) {
    state_.resize(task().graph().node_count(), healthy);
    life_ = lives_->steps;
    for (const node_id v : firsts) state_[v] = first_case;
    for (const node_id v : firsts) meet(v, Removes == element::node ? lives_->of[v] : life_);
    spread(world, weight, 0, none);
    std::size_t limit = thins ? 2 * infected_.size() + unthinned : none;
    for (std::size_t done = infected_.size(), level = 0; done < infected_.size() || undo_next();) {
      done = spread(world, weight, done, limit);
      if (done < limit) continue;
      if (goes_on_.size() == level) goes_on_.push_back(derive_seed(seed_, level) % 2);
      goes_on_[level] ^= 1U;
      if (goes_on_[level++] == 0) break;
      weight *= 2;
      limit *= 4;
    }
    for (const node_id v : infected_) state_[v] = healthy;
    for (const node_id v : firsts) state_[v] = healthy;
    infected_.clear();
    held_back_.clear();
    work += 8;
  }

  // Follows the infected from number `done` up to `limit`, and returns how far it came.
  template <class World>
  std::size_t spread(const World& world, double weight, std::size_t done, std::size_t limit) {
    double size = 0;
    for (; done < std::min(infected_.size(), limit); ++done) {
      const node_id v = infected_[done];
      if ((state_[v] & first_case) == 0) size += task().size(v);
      const auto row = lives_->contacts.row(v);
      work += 16 + static_cast<double>(row.size());
      for_each_passing(row, world, passing_, [&](const contact_network::contact& next) {
        meet(next.to, lives_->of[Removes == element::node ? next.to : next.link]);
      });
    }
    cases[life_] += weight * size;
    return done;
  }

  // The infection comes to `v` through an element that lasts for `life` removals.
  void meet(node_id v, std::uint32_t life) {
    if ((state_[v] & infected) != 0 || life == none) return;
    if (life < life_) {
      held_back_.push_back(std::uint64_t{life} << 32U | v);
      std::push_heap(held_back_.begin(), held_back_.end());
      work += 4;
    } else {
      state_[v] |= infected;
      infected_.push_back(v);
    }
  }

  // Goes back to the latest step at which the outbreak is larger. False if there is none.
  bool undo_next() {
    const std::size_t before = infected_.size();
    while (infected_.size() == before && !held_back_.empty()) {
      std::pop_heap(held_back_.begin(), held_back_.end());
      life_ = static_cast<std::uint32_t>(held_back_.back() >> 32U);
      const auto v = static_cast<node_id>(held_back_.back());
      held_back_.pop_back();
      meet(v, life_);
      work += 16;
    }
    return infected_.size() > before;
  }

  static constexpr std::uint8_t healthy = 0;
  static constexpr std::uint8_t first_case = 1;
  static constexpr std::uint8_t infected = 2;

  const lifespans<Removes>* lives_;
  std::uint64_t seed_;
  random_engine random_;
  first_cases firsts_;
  hub_shortcut<Removes> shortcut_;
  drawn_world world_{};
  double firsts_left_ = 0;  // In that world.
  std::vector<std::uint32_t> passing_;
  std::vector<cluster> clusters_;
  std::vector<std::uint8_t> state_;
  std::vector<node_id> infected_;
  std::vector<std::uint64_t> held_back_;  // A heap of lives, each with the node that it infects.
  std::vector<std::uint32_t> goes_on_;    // For each thinning, whether the last outbreak did.
  std::uint32_t life_ = 0;                // The removals that are not yet undone.
};

}  // namespace geodismantle::detail
