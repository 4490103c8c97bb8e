// Annealing of a set of removed nodes that never leaves the target.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/search/moves/annealing.hpp"
#include "geodismantle/support/platform/compiler.hpp"

namespace geodismantle::detail {

/// The energy is the cost of the removed nodes.
/// Each present node carries the label of a cluster within the target, and no edge joins two
/// clusters. A move puts a removed node back, merges the neighbouring clusters that fit, and
/// removes its neighbours in the others, in O(degree). A cluster may fall apart unnoticed, which
/// only overstates its size, so the labels are reset to the true components from time to time.
class node_annealer {
 public:
  /// `removed` reaches the target of `task`.
  node_annealer(const node_problem& task, std::span<const element_id> removed, std::uint64_t seed)
      : task_(task),
        graph_(task.graph()),
        by_degree_(task.pays_remaining_edges()),
        noise_(seed),
        nodes_(graph_.node_count()),
        sleep_(graph_.node_count(), 0),
        listed_(graph_.node_count(), 0) {
    const cost_scale scale(task);
    for (const double weight : task.edge_weights()) edge_weights_.push_back(on_grid(scale(weight)));
    for (node_id v = 0; v < graph_.node_count(); ++v) {
      if (task.is_protected(v)) {
        nodes_[v].removal_cost = immovable;
      } else if (by_degree_) {
        for_each_edge(v, [&](node_id /*u*/, float weight) { nodes_[v].removal_cost += weight; });
      } else {
        nodes_[v].removal_cost = scale(task.cost(v));
      }
      if (!by_degree_) cheapest_ = std::min(cheapest_, nodes_[v].removal_cost);
    }
    for (const node_id v : removed) remove(v);
    if (!removed.empty()) {
      typical_ = static_cast<float>(cost_ / static_cast<double>(removed.size()));
    }
    relabel();
  }

  /// Cools over `work` steps, each about one look at a neighbour, and returns the best set of the
  /// second half. That may be dearer than the first, and yet be the better in some parts.
  removal_order cool(cooling schedule, double work, const context& run) {
    removal_order best = removed_;
    double best_cost = cost_;
    work_ = 0;
    cool_down(schedule, work, run, [&](float temperature, double done) {
      if (removed_.empty()) return work;
      run.report("annealing", done);
      const double round_end = work_ + relabel_work_;  // As much for moves as for labels.
      while (work_ < round_end) sweep(temperature);
      if (cost_ < best_cost || done < 0.5) {
        best = removed_;
        best_cost = cost_;
      }
      kick(temperature);
      if constexpr (is_checked) check_state();
      relabel();
      return work_;
    });
    return best;
  }

 private:
  // The cost of a protected node. No temperature accepts a move that removes one.
  static constexpr float immovable = std::numeric_limits<float>::infinity();
  static constexpr std::size_t kicks_per_removal = 8;  // And 1 at degree cost.
  static constexpr float longest_sleep = 60;
  // Of the free room, added to each cluster's size in the knapsack. By cost per size alone, tiny
  // clusters would always be chosen first, and leave no room for a large one.
  static constexpr float size_offset = 0.3F;
  // Of a cost. It varies which of about equally cheap nodes leave a full cluster.
  static constexpr float trim_noise = 0.1F;

  struct node_state {
    std::uint32_t label;
    // The cost of its removal. At degree cost that is its edges to present nodes.
    float removal_cost;
  };

  // The neighbours of a returning node in one cluster.
  struct tally {
    std::uint32_t mass = 0;
    float removal_cost = 0;
  };

  struct contact {
    std::uint32_t label;
    std::uint32_t size;
    std::uint32_t mass;  // Of the neighbours in it.
    float removal_cost;
    float priority;
  };

  struct trimmed_node {
    float key;
    node_id node;
    float removal_cost;

    bool operator<(const trimmed_node& other) const {
      return key != other.key ? key < other.key : node < other.node;
    }
  };

  // Costs are kept by adding and subtracting, which on this grid leaves no rounding errors.
  static float on_grid(float weight) { return std::ceil(std::min(weight, 1e3F) * 256) / 256; }

  // Calls `visit(neighbour, what the edge adds to the cost of its ends)`.
  template <class Visit>
  void for_each_edge(node_id v, Visit visit) const {
    const auto row = graph_.neighbours(v);
    if (edge_weights_.empty()) {
      const float plain = by_degree_ ? 1 : 0;
      for (const node_id u : row) visit(u, plain);
      return;
    }
    const auto edges = graph_.incident_edges(v);
    for (std::size_t i = 0; i < row.size(); ++i) visit(row[i], edge_weights_[edges[i]]);
  }

  void sweep(float temperature) {
    work_ += sweep_overhead + static_cast<double>(removed_.size());
    std::size_t kept = 0;
    sweeping_.swap(removed_);
    removed_.clear();
    for (std::size_t i = 0; i < sweeping_.size(); ++i) {
      if (graph_.node_count() > beyond_cache) prefetch_after(i);
      const node_id v = sweeping_[i];
      if (!sits_out(sleep_[v]) && try_put_back(v, temperature)) {
        listed_[v] = 0;
        continue;
      }
      sweeping_[kept++] = v;
    }
    removed_.insert(removed_.end(), sweeping_.begin(),
                    sweeping_.begin() + static_cast<std::ptrdiff_t>(kept));
  }

  // The row of a later node, and the neighbours of a sooner one, whose row has arrived by now.
  GEODISMANTLE_INLINE void prefetch_after(std::size_t i) const {
    if (i + 8 >= sweeping_.size()) return;
    load_soon(graph_.neighbours(sweeping_[i + 8]).data());
    if (sleep_[sweeping_[i + 3]] > 0) return;
    for (const node_id u : graph_.neighbours(sweeping_[i + 3])) load_soon(&nodes_[u]);
  }

  // Removes random nodes, so that clusters can split. It comes just before the labels are reset,
  // since a split makes no room until then.
  void kick(float temperature) {
    if (graph_.edge_count() == 0) return;  // A lone node may have to go for its size.
    const auto tries = 1 + (by_degree_ ? 1 : kicks_per_removal) * removed_.size();
    work_ += 3 * static_cast<double>(tries);
    // Only the tries whose threshold reaches the cheapest cost are drawn.
    const double hopeful = static_cast<double>(tries) * std::exp(-cheapest_ / temperature);
    for (auto left = static_cast<std::size_t>(hopeful + noise_.engine().uniform()); left > 0;
         --left) {
      const float threshold = cheapest_ + temperature * noise_.exponential();
      const edge e = graph_.edges()[noise_.engine().below(graph_.edge_count())];
      const node_id v = noise_.engine().below(2) == 0 ? e.u : e.v;
      if (nodes_[v].label == none || graph_.degree(v) < (by_degree_ ? 1 : 2) ||
          nodes_[v].removal_cost > threshold) {
        continue;
      }
      evict(v);
    }
  }

  bool try_put_back(node_id v, float temperature) {
    if (mass_of(task_, v) > cap_of(task_)) return false;
    gather_contacts(v);
    // Between a common temperature, at which dear nodes never move, and one for each cost.
    if (!by_degree_ && task_.has_listed_costs()) {
      temperature *= std::sqrt(nodes_[v].removal_cost / typical_);
    }
    const float change = choose_clusters(v) - nodes_[v].removal_cost;
    if (change > temperature * noise_.exponential()) {
      // A hopeless node, typically a hub, is left alone for a while.
      sleep_[v] = sweeps_asleep(change / temperature * sleep_parameters::rate, longest_sleep);
      return false;
    }
    put_back(v);
    return true;
  }

  // A neighbour that must go to let `v` back pays for the edge between them too. Whether a
  // neighbour is present, and whether its cluster is new, are hard to predict, so nothing branches.
  void gather_contacts(node_id v) {
    work_ += 10 + graph_.degree(v);
    if (beside_.size() <= graph_.degree(v)) beside_.resize(graph_.degree(v) + 1);
    std::size_t present = 0;
    for_each_edge(v, [&](node_id u, float weight) {
      beside_[present] = {u, weight};
      present += nodes_[u].label != none ? 1 : 0;
    });
    std::size_t touched = 0;
    for (std::size_t i = 0; i < present; ++i) {
      const auto [u, weight] = beside_[i];
      const std::uint32_t label = nodes_[u].label = clusters_.find(nodes_[u].label);
      beside_[touched].to = label;
      touched += tallies_[label].mass == 0 ? 1 : 0;
      tallies_[label].mass += mass_of(task_, u);
      tallies_[label].removal_cost += nodes_[u].removal_cost + weight;
    }
    contacts_.resize(touched);
    for (std::size_t i = 0; i < touched; ++i) {
      const std::uint32_t label = beside_[i].to;
      const tally sum = std::exchange(tallies_[label], {});
      contacts_[i] = {label, clusters_.root_size(label), sum.mass, sum.removal_cost, 0};
    }
  }

  // A greedy knapsack by cost per size, with noise and a leaning to large costs. Leaves the
  // clusters to merge in `contacts_`, and returns the cost in the others.
  float choose_clusters(node_id v) {
    trimmed_.clear();
    std::uint64_t total = 0;
    for (const contact& c : contacts_) total += c.size;
    std::uint32_t room = cap_of(task_) - mass_of(task_, v);
    if (total <= room) return 0;
    // The sort takes more for each contact of a great hub.
    work_ += (contacts_.size() < 4096 ? 4 : 20) * static_cast<double>(contacts_.size());
    for (contact& c : contacts_) {
      c.priority = c.removal_cost * noise_.exponential() /
                   (static_cast<float>(c.size) + size_offset * static_cast<float>(room));
    }
    sort_contacts(total, room);
    float lost = 0;
    std::size_t chosen = 0;
    contact missed{};
    for (contact c : contacts_) {
      if (c.size > room) {
        if (c.removal_cost > missed.removal_cost) std::swap(c, missed);
        lost += c.removal_cost;
      } else {
        room -= c.size;
        contacts_[chosen++] = c;
      }
    }
    contacts_.resize(chosen);
    return lost + trim_to_fit(v, missed, missed.size - room);
  }

  // By falling priority. A hub mostly has one cluster that cannot fit, and thousands that all do.
  // Their sequence then makes no difference.
  void sort_contacts(std::uint64_t total, std::uint32_t room) {
    const auto sooner = [](const contact& a, const contact& b) {
      return a.priority != b.priority ? a.priority > b.priority : a.label < b.label;
    };
    contact* largest = contacts_.data();
    for (contact& c : contacts_) largest = c.size > largest->size ? &c : largest;
    if (total - largest->size <= room) {
      std::uint64_t needed = largest->size;
      for (const contact& c : contacts_) needed += sooner(c, *largest) ? c.size : 0;
      if (needed > room) return std::swap(*largest, contacts_.back());
    }
    std::sort(contacts_.begin(), contacts_.end(), sooner);
  }

  // A cluster that is a few nodes too large can still be merged, if that much of the neighbours in
  // it goes. This is how a full cluster changes its members. Returns the cost in those that go.
  float trim_to_fit(node_id v, const contact& full, std::uint32_t excess) {
    if (excess >= full.mass) return full.removal_cost;
    work_ += 2 * graph_.degree(v);
    for_each_edge(v, [&](node_id u, float weight) {
      if (nodes_[u].label != full.label) return;
      const float removal_cost = nodes_[u].removal_cost + weight;
      const float noisy =
          removal_cost + trim_noise * std::min(1.0F, removal_cost) * noise_.exponential();
      trimmed_.push_back(
          {noisy / static_cast<float>(std::min(mass_of(task_, u), excess)), u, removal_cost});
    });
    std::partial_sort(trimmed_.begin(),
                      trimmed_.begin() + std::min<std::ptrdiff_t>(excess, std::ssize(trimmed_)),
                      trimmed_.end());
    contacts_.push_back(full);
    float lost = 0;
    std::size_t count = 0;
    for (std::uint32_t freed = 0; freed < excess; ++count) {
      freed += mass_of(task_, trimmed_[count].node);
      lost += trimmed_[count].removal_cost;
    }
    trimmed_.resize(count);
    return lost;
  }

  void put_back(node_id v) {
    work_ += 10 + graph_.degree(v);
    for (const trimmed_node& u : trimmed_) evict(u.node);
    std::uint32_t label = contacts_.empty() ? new_label() : contacts_[0].label;
    for (const contact& c : contacts_) label = clusters_.unite(label, c.label);
    for (const node_id u : graph_.neighbours(v)) {
      if (nodes_[u].label != none && clusters_.find(nodes_[u].label) != label) evict(u);
    }
    clusters_.root_size(label) += mass_of(task_, v);
    nodes_[v].label = label;
    account(v, -1);
  }

  void evict(node_id v) {
    clusters_.root_size(clusters_.find(nodes_[v].label)) -= mass_of(task_, v);
    remove(v);
  }

  void remove(node_id v) {
    nodes_[v].label = none;
    account(v, 1);
    if (std::exchange(listed_[v], 1) == 0) removed_.push_back(v);
  }

  // `sign` is 1 when `v` has been removed, and -1 when it has come back.
  void account(node_id v, float sign) {
    cost_ += sign * nodes_[v].removal_cost;
    if (by_degree_) {
      work_ += graph_.degree(v);
      for_each_edge(v, [&](node_id u, float weight) { nodes_[u].removal_cost -= sign * weight; });
    }
  }

  void check_state() {
    std::vector<std::uint32_t> sizes(tallies_.size(), 0);
    double cost = 0;
    for (node_id v = 0; v < nodes_.size(); ++v) {
      const bool removed = nodes_[v].label == none;
      expect(removed == (listed_[v] != 0), "the list has the removed nodes");
      expect(!removed || !task_.is_protected(v), "no protected node is removed");
      if (!removed) sizes[clusters_.find(nodes_[v].label)] += mass_of(task_, v);
      double to_present = 0;
      for_each_edge(v, [&](node_id u, float weight) {
        const bool present = nodes_[u].label != none;
        to_present += present ? weight : 0;
        cost += removed && !present && u < v ? weight : 0;
        expect(removed || !present ||
                   clusters_.find(nodes_[u].label) == clusters_.find(nodes_[v].label),
               "no edge joins two clusters");
      });
      expect(
          !by_degree_ || task_.is_protected(v) || is_about(nodes_[v].removal_cost, to_present, 0),
          "a node costs its edges to present nodes");
      cost += removed ? nodes_[v].removal_cost : 0;
    }
    expect(is_about(cost_, cost, highest_weight * 1e-6), "the cost is that of the removed nodes");
    for (std::uint32_t label = 0; label < sizes.size(); ++label) {
      if (clusters_.find(label) != label) continue;
      expect(sizes[label] == clusters_.root_size(label) && sizes[label] <= cap_of(task_),
             "a cluster has its size, within the target");
    }
  }

  std::uint32_t new_label() {
    tallies_.emplace_back();
    return clusters_.add(0);
  }

  void relabel() {
    constexpr std::uint32_t unvisited = none - 1;
    for (node_state& node : nodes_) node.label = node.label == none ? none : unvisited;
    clusters_.reset(0);
    tallies_.clear();
    sweeping_.resize(nodes_.size() + 1);
    std::size_t looks = 16;  // Never 0, or a network with all nodes removed would get no sweep.
    for (node_id start = 0; start < nodes_.size(); ++start) {
      if (nodes_[start].label != unvisited) continue;
      const std::uint32_t label = nodes_[start].label = new_label();
      std::uint32_t size = 1;
      std::uint32_t mass = 0;
      sweeping_[0] = start;
      for (std::uint32_t head = 0; head < size; ++head) {
        if (head + 2 < size) load_soon(graph_.neighbours(sweeping_[head + 2]).data());
        looks += 5 + graph_.degree(sweeping_[head]);
        mass += mass_of(task_, sweeping_[head]);
        for (const node_id u : graph_.neighbours(sweeping_[head])) {
          const bool fresh = nodes_[u].label == unvisited;  // Unpredictable, so not branched on.
          nodes_[u].label = fresh ? label : nodes_[u].label;
          sweeping_[size] = u;
          size += fresh ? 1 : 0;
        }
      }
      clusters_.root_size(label) = mass;
    }
    relabel_work_ = static_cast<double>(looks);
    work_ += relabel_work_;
  }

  node_problem task_;
  const csr_graph& graph_;
  bool by_degree_;
  annealing_noise noise_;
  std::vector<node_state> nodes_;
  std::vector<float> edge_weights_;  // Empty when all are 1.
  std::vector<std::uint8_t> sleep_;  // Sweeps that a removed node sits out.
  std::vector<std::uint8_t> listed_;
  union_find clusters_;
  std::vector<tally> tallies_;  // By label. Zero between moves.
  std::vector<arc> beside_;
  std::vector<contact> contacts_;
  std::vector<trimmed_node> trimmed_;
  removal_order removed_;
  std::vector<node_id> sweeping_;
  float cheapest_ = 1;  // No removal worth a kick costs less.
  float typical_ = 1;   // The mean cost in the first set.
  double cost_ = 0;
  double work_ = 0;
  double relabel_work_ = 0;
};

}  // namespace geodismantle::detail
