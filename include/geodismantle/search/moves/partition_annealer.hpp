// Annealing of a partition into clusters within the target, for the fewest edges between them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/graph/coarsen.hpp"
#include "geodismantle/graph/components.hpp"
#include "geodismantle/greedy/agglomerate.hpp"
#include "geodismantle/search/moves/annealing.hpp"
#include "geodismantle/support/interval.hpp"

namespace geodismantle::detail {

/// The energy is: weight between clusters + penalty × Σ x (1 + 10 x / limit), over the clusters
/// that exceed the limit by some x. A move takes a node, or a group of nodes at a coarser level, to
/// a neighbour's cluster or a new one. The best clusters are full, and a hard limit would freeze
/// them. So a cluster may overflow, for a penalty that rises as the temperature falls, and the
/// limit is enforced only at the end.
class partition_annealer {
 public:
  /// `graph` must outlive this, and has no node heavier than `limit`. A typical node of the network
  /// has `mean_mass`, and nearly all masses are multiples of `grain`.
  partition_annealer(const weighted_graph& graph, std::uint32_t limit,
                     std::vector<std::uint32_t> labels, std::uint64_t seed, double mean_mass = 1,
                     std::uint32_t grain = 1)
      : graph_(graph),
        limit_(limit),
        filled_(limit < grain ? limit : limit - limit % grain),
        mean_mass_(mean_mass),
        noise_(seed),
        labels_(std::move(labels)) {}

  /// Cools over about `work` steps, each one look at a neighbour, and returns the labels.
  std::vector<std::uint32_t> cool(cooling schedule, double work, const context& run) {
    const double mean_degree =
        std::max(1.0, static_cast<double>(graph_.arcs.size()) / graph_.size());
    cooling penalties = schedule;
    penalties.hot = schedule.penalty * first_penalty * mean_degree / mean_mass_;
    penalties.cold = schedule.penalty * last_penalty * mean_degree / mean_mass_;
    // More work buys both more cycles and more sweeps in each, counted over the whole cooling.
    const double span = schedule.to - schedule.from;
    const double all_cycles =
        cycle_count.clamp(std::sqrt(cycles_per_sweep * work / span / sweep_work(graph_)));
    const int cycles = std::max(1, static_cast<int>(span * all_cycles));
    int cycle = 0;
    const auto round = [&](float temperature, double done) {
      run.report("annealing", done);
      penalty_ = penalties.at(done);
      run_cycle(temperature, work / cycles, run);
      if (cycle == 0 && schedule.from == 0) merge_clusters();
      return ++cycle;
    };
    cool_down(schedule, cycles, run, round, 0.5);  // Each cycle has the temperature of its middle.
    if (!schedule.ends()) return labels_;
    penalty_ = penalties.at(1);
    settle(schedule.at(1));
    return labels_;
  }

 private:
  static constexpr float stiffness = 10;  // A node costs thrice as much at 10% beyond the limit.
  // For each neighbour of a typical node: at first nodes pass freely, and in the end hardly any.
  static constexpr double first_penalty = 0.25;
  static constexpr double last_penalty = 2.5;
  // Grouping the nodes anew takes a few sweeps, so a cycle needs more than that.
  static constexpr double cycles_per_sweep = 0.3;
  static constexpr interval cycle_count{2, 1e4};
  static constexpr float longest_sleep = 20;
  static constexpr std::uint8_t light_sleep = 8;  // A neighbour's move ends any longer one.

  struct cluster_state {
    std::uint32_t mass = 0;
    float contact = 0;  // With the node being visited.
  };

  // Groups nodes afresh within their clusters, and sweeps each level about equally often.
  void run_cycle(float temperature, double work, const context& run) {
    split_clusters();
    const std::size_t most_arcs = std::max(graph_.arcs.size(), std::size_t{1} << 24U);
    const hierarchy levels(graph_, labels_, {2, limit_ / 2 + 1, most_arcs}, noise_.engine());
    double all_levels = 0;
    for (std::size_t level = 0; level <= levels.depth(); ++level) {
      all_levels += sweep_work(levels.graph(level));
    }
    for (std::size_t level = 0; level < levels.depth(); ++level) {
      labels_ = levels.to_coarser(level, labels_);
    }
    for (std::size_t level = levels.depth() + 1; level-- > 0;) {
      const double end = work_ + work * sweep_work(levels.graph(level)) / all_levels;
      sleep_.assign(labels_.size(), 0);
      while (work_ < end && !run.should_finish()) sweep(levels.graph(level), temperature);
      if constexpr (is_checked) check_state(levels.graph(level));
      if (level > 0) labels_ = levels.to_finer(level, labels_);
    }
  }

  void check_state(const weighted_graph& graph) const {
    std::vector<std::uint32_t> masses(clusters_.size(), 0);
    for (node_id v = 0; v < graph.size(); ++v) masses[labels_[v]] += graph.mass[v];
    for (std::size_t c = 0; c < masses.size(); ++c) {
      expect(clusters_[c].mass == masses[c] && clusters_[c].contact == 0, "a cluster has its mass");
    }
    for (const std::uint32_t c : empty_) expect(masses[c] == 0, "a spare cluster is empty");
  }

  // Raises the penalty until nothing overflows, so that the nodes with least to lose leave first.
  void settle(float temperature) {
    constexpr float gentle_rise = 1.5F;
    constexpr float steep_rise = 8;  // After eight gentle ones, for what only a huge penalty moves.
    constexpr float frozen = 1e-3F;  // Of the temperature. It only breaks ties.

    split_clusters();
    const auto overflows = [&](const cluster_state& c) { return c.mass > limit_; };
    for (int round = 0; round < 4 || std::any_of(clusters_.begin(), clusters_.end(), overflows);
         ++round) {
      sleep_.assign(labels_.size(), 0);
      penalty_ *= round < 8 ? gentle_rise : steep_rise;
      sweep(graph_, round < 2 ? temperature : frozen * temperature);
    }
  }

  // Moves of single nodes would take many cycles to grow large clusters from small ones.
  void merge_clusters() {
    split_clusters();
    const auto count = static_cast<std::uint32_t>(clusters_.size());
    const greedy_rule rule{.counts = harm::pairs, .size_limit = limit_};
    union_find merged(count);
    for (const auto [a, b] :
         agglomeration().merge(contract(graph_, labels_, count), rule, noise_.engine())) {
      merged.unite(a, b);
    }
    for (std::uint32_t& label : labels_) label = merged.find(label);
  }

  // Gives each component of each cluster a label of its own.
  void split_clusters() {
    union_find sets;
    for (node_id v = 0; v < graph_.size(); ++v) {
      sets.add(graph_.mass[v]);
      for (const arc a : graph_.row(v)) {
        if (a.to < v && labels_[a.to] == labels_[v]) sets.unite(a.to, v);
      }
    }
    components parts = number_sets(sets);
    labels_ = std::move(parts.label);
    clusters_.clear();
    for (const std::uint32_t mass : parts.size) clusters_.push_back({.mass = mass});
    empty_.clear();
  }

  void sweep(const weighted_graph& graph, float temperature) {
    work_ += static_cast<double>(sweep_overhead + graph.size());
    for (node_id v = 0; v < graph.size(); ++v) {
      if (!sits_out(sleep_[v])) visit(graph, v, temperature);
    }
  }

  // What a cluster pays for taking in `extra` nodes. Each is dearer than the one before.
  [[nodiscard]] float charge(const cluster_state& c, std::uint32_t extra) const {
    if (c.mass + extra <= limit_) return 0;
    const auto before = static_cast<float>(c.mass > limit_ ? c.mass - filled_ : 0);
    const auto after = static_cast<float>(c.mass + extra - filled_);
    return penalty_ * (after - before) *
           (1 + stiffness * (after + before) / static_cast<float>(limit_));
  }

  // Returns the weight to `home`, and the other clusters that `row` leads to, whose `contact` holds
  // the weight to them. Whether a label is new is hard to predict, so this does not branch on it.
  std::pair<float, std::span<const std::uint32_t>> gather_contacts(std::span<const arc> row,
                                                                   std::uint32_t home) {
    if (touched_.size() < row.size()) touched_.resize(row.size());
    std::size_t count = 0;
    for (const auto [u, weight] : row) {
      const std::uint32_t label = labels_[u];
      float& contact = clusters_[label].contact;
      touched_[count] = label;
      count += static_cast<std::size_t>(contact == 0) & static_cast<std::size_t>(label != home);
      contact += weight;
    }
    return {std::exchange(clusters_[home].contact, 0), std::span(touched_).first(count)};
  }

  void visit(const weighted_graph& graph, node_id v, float temperature) {
    const std::uint32_t home = labels_[v];
    const std::uint32_t mass = graph.mass[v];
    const auto [inside, touched] = gather_contacts(graph.row(v), home);
    work_ += 8 + graph.degree(v) + 3 * static_cast<double>(touched.size());
    clusters_[home].mass -= mass;
    const float staying = inside - charge(clusters_[home], mass);
    float best = temperature * (noise_.exponential() - 2);  // Alone in a new cluster.
    std::uint32_t choice = none;
    for (const std::uint32_t label : touched) {
      cluster_state& c = clusters_[label];
      const float value = std::exchange(c.contact, 0) - charge(c, mass);
      if (value + annealing_noise::highest * temperature < std::max(best, staying)) continue;
      if (const float noisy = value + temperature * noise_.exponential(); noisy > best) {
        best = noisy;
        choice = label;
      }
    }
    if (const float margin = staying + temperature * noise_.exponential() - best; margin >= 0) {
      // A node that is well placed is left alone until a neighbour moves, or for a while.
      clusters_[home].mass += mass;
      sleep_[v] = sweeps_asleep(
          touched.empty() ? longest_sleep : sleep_parameters::rate * margin / temperature,
          longest_sleep);
    } else {
      relocate(graph, v, choice);
    }
  }

  // `v` has left its cluster's mass already. `none` stands for a new cluster.
  void relocate(const weighted_graph& graph, node_id v, std::uint32_t label) {
    if (clusters_[labels_[v]].mass == 0) empty_.push_back(labels_[v]);
    if (label == none && empty_.empty()) {
      label = static_cast<std::uint32_t>(clusters_.size());
      clusters_.emplace_back();
    } else if (label == none) {
      label = empty_.back();
      empty_.pop_back();
    }
    labels_[v] = label;
    clusters_[label].mass += graph.mass[v];
    work_ += graph.degree(v);
    for (const arc a : graph.row(v)) sleep_[a.to] = sleep_[a.to] > light_sleep ? 0 : sleep_[a.to];
  }

  const weighted_graph& graph_;
  std::uint32_t limit_;
  // An excess counts from the last multiple of the grain. Under a limit just below the next, one
  // more node would otherwise overflow for next to nothing.
  std::uint32_t filled_;
  double mean_mass_;
  annealing_noise noise_;
  std::vector<std::uint32_t> labels_;  // Of the nodes of the level at work.
  std::vector<cluster_state> clusters_;
  std::vector<std::uint32_t> empty_;
  std::vector<std::uint32_t> touched_;
  std::vector<std::uint8_t> sleep_;
  float penalty_ = 0;
  double work_ = 0;
};

}  // namespace geodismantle::detail
