// Moves on a piece graph whose edges are removed.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/search/moves/annealing.hpp"
#include "geodismantle/search/moves/ledger.hpp"
#include "geodismantle/search/moves/piece_graph.hpp"

namespace geodismantle::detail {

/// A move takes a piece to a neighbour's cluster or to a new one. Clusters never merge, so a record
/// of the ledger names them as they are.
template <class Penalty>
class cluster_moves {
 public:
  cluster_moves(const piece_graph& pieces, const piece_labels& start, ledger<Penalty>& books,
                annealing_noise& noise)
      : graph_(pieces.graph), books_(books), noise_(noise), sleep_(graph_.size(), 0) {
    while (books_.cluster_count() < graph_.size()) books_.open_cluster();
    for (node_id v = 0; v < graph_.size(); ++v) {
      books_.move(v, graph_.mass[v], start[v]);
      for (const auto [u, weight] : graph_.row(v)) {
        books_.cost += u < v && start[u] != start[v] ? weight : 0;
      }
    }
  }

  /// Offers each piece a move, and returns the steps that this took.
  std::size_t sweep(float temperature) {
    work_ = sweep_overhead + graph_.size() / 2;
    for (node_id v = 0; v < graph_.size(); ++v) {
      if (!sits_out(sleep_[v])) visit(v, temperature);
    }
    return work_;
  }

  void check_state() {
    books_.check_state(graph_, [](node_id /*v*/) { return 0.0; });
  }

 private:
  void visit(node_id v, float temperature) {
    const std::uint32_t home = books_.cluster_of(v);
    const std::uint32_t mass = graph_.mass[v];
    const double inside = gather_contacts(v, home);
    const std::uint32_t home_mass = books_.mass(home);
    const double staying = inside - books_.charge(home_mass) + books_.charge(home_mass - mass);
    double best = temperature * (noise_.exponential() - 1) - books_.charge(mass);  // On its own.
    std::pair<std::uint32_t, double> choice{none, 0};
    double strongest = 0;
    for (const std::uint32_t cluster : touched_) {
      const double contact = std::exchange(contact_[cluster], 0);
      strongest = std::max(strongest, contact);
      const std::uint32_t other = books_.mass(cluster);
      const double value = contact - books_.charge(other + mass) + books_.charge(other) +
                           temperature * noise_.exponential();
      if (value <= best) continue;
      best = value;
      choice = {cluster, contact};
    }
    if (best <= staying + temperature * noise_.exponential() ||
        (choice.first == none && home_mass == mass)) {
      const double margin = inside - strongest - books_.rate(home) * mass;
      sleep_[v] = sweeps_asleep(margin / temperature);
      return;
    }
    books_.move(v, mass, choice.first == none ? books_.open_cluster() : choice.first);
    books_.cost += inside - choice.second;
    work_ += 8 + graph_.degree(v);
    for (const arc a : graph_.row(v)) sleep_[a.to] = 0;
    books_.close_move();
  }

  // Returns the weight to `home`, and leaves that to the other clusters in `contact_`.
  double gather_contacts(node_id v, std::uint32_t home) {
    if (contact_.size() < books_.cluster_count()) contact_.resize(2 * books_.cluster_count(), 0);
    touched_.clear();
    double inside = 0;
    for (const auto [u, weight] : graph_.row(v)) {
      const std::uint32_t cluster = books_.label(u);
      if (cluster == home) {
        inside += weight;
      } else {
        if (contact_[cluster] == 0) touched_.push_back(cluster);
        contact_[cluster] += weight;
      }
    }
    work_ += 8 + graph_.degree(v) + 4 * touched_.size();
    return inside;
  }

  const weighted_graph& graph_;
  ledger<Penalty>& books_;
  annealing_noise& noise_;
  std::vector<std::uint8_t> sleep_;  // Sweeps that a well placed piece sits out.
  std::vector<double> contact_;
  std::vector<std::uint32_t> touched_;
  std::size_t work_ = 0;
};

}  // namespace geodismantle::detail
