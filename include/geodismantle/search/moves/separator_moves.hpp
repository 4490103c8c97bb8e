// Moves on a piece graph whose nodes are removed.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/search/moves/annealing.hpp"
#include "geodismantle/search/moves/cut_nodes.hpp"
#include "geodismantle/search/moves/ledger.hpp"
#include "geodismantle/search/moves/piece_graph.hpp"

namespace geodismantle::detail {

/// No edge joins two clusters. An open node can go, or come back at the expense of its neighbours
/// in some clusters. A piece can change its cluster, which moves the separator to its other side.
/// A move is judged by an estimate, and booked exactly.
template <class Penalty>
class separator_moves {
 public:
  separator_moves(const piece_graph& pieces, const piece_labels& start, ledger<Penalty>& books,
                  annealing_noise& noise)
      : graph_(pieces.graph),
        own_costs_(pieces.costs),
        books_(books),
        noise_(noise),
        nodes_(graph_.size()),
        sleep_(graph_.size(), 0) {
    const std::uint32_t all = books_.open_cluster();
    for (node_id v = 0; v < graph_.size(); ++v) {
      nodes_[v].fixed = pieces.costs[v] == protected_weight;
      nodes_[v].removal_cost = nodes_[v].fixed ? 0 : pieces.costs[v];
    }
    for (node_id v = 0; v < graph_.size(); ++v) {
      if (start[v] != none) restore(v, all);
    }
    books_.cost = 0;
    for (node_id v = 0; v < graph_.size(); ++v) {
      if (start[v] != none) continue;
      books_.cost += nodes_[v].removal_cost;
      for (const auto [u, weight] : graph_.row(v)) {
        books_.cost += u < v && start[u] == none ? weight : 0;
      }
    }
  }

  /// Offers each node a move, and returns the steps that this took.
  std::size_t sweep(float temperature) {
    work_ = sweep_overhead + graph_.size() / 2;
    temperature_ = temperature;
    for (node_id v = 0; v < graph_.size(); ++v) {
      if (sits_out(sleep_[v])) continue;
      if (!books_.is_present(v)) {
        offer_return(v, {});
      } else if (nodes_[v].fixed) {
        offer_shift(v);
      } else {
        offer_removal(v);
      }
    }
    return work_;
  }

  /// A plain move sees only the leaves that a removal cuts off. This finds the cut nodes, offers
  /// their removed neighbours a return at their expense, and each component the removal of its
  /// best. Returns its steps. The clusters must be split next.
  std::size_t offer_cut_nodes() {
    constexpr double worth_a_swap = 0.3;  // Of its cost. A return beside it can pay for the rest.
    constexpr double budget_spent = 0.9;  // Of the penalty, which each removal lowers.

    work_ = 8 * std::size_t{graph_.size()} + 2 * graph_.arcs.size();
    const double penalty = books_.charge(2);
    std::vector<cut_gain> promising;
    std::vector<node_id> chosen;
    std::pair<double, node_id> best{0, none};
    const auto weigh = [&](node_id v, std::uint64_t pairs_parted) {
      if (nodes_[v].fixed) return;
      const double gain = penalty * static_cast<double>(pairs_parted);
      if (gain > worth_a_swap * nodes_[v].removal_cost) promising.push_back({v, gain});
      best = std::max(best, {gain - nodes_[v].removal_cost + allowance(), v});
    };
    const auto close = [&] {
      if (best.second != none) chosen.push_back(best.second);
      best = {0, none};
    };
    cut_nodes_.for_each(
        graph_, [&](node_id v) { return books_.is_present(v); }, weigh, close);
    for (const cut_gain cut : promising) offer_returns_beside(cut);
    for (const node_id v : chosen) {
      if (!books_.is_present(v) || books_.charge(2) < budget_spent * penalty) continue;
      remove(v);
      books_.close_move();
    }
    return work_;
  }

  void check_state() {
    books_.check_state(graph_, [&](node_id v) { return own_costs_[v]; });
    for (node_id v = 0; v < graph_.size(); ++v) {
      node_state truth;
      for (const arc a : graph_.row(v)) {
        if (!books_.is_present(a.to)) continue;
        ++truth.present;
        truth.only ^= a.to;
        if (!books_.is_present(v)) continue;
        truth.hanging += nodes_[a.to].present == 1 ? graph_.mass[a.to] : 0;
        expect(books_.cluster_of(a.to) == books_.cluster_of(v), "no edge joins two clusters");
      }
      const node_state& kept = nodes_[v];
      expect(
          kept.present == truth.present && kept.only == truth.only && kept.hanging == truth.hanging,
          "a node knows its neighbours");
      expect(books_.is_present(v) || !kept.fixed, "no piece is removed");
    }
  }

 private:
  // A refused return depends on the overflow, which changes quickly, so its margin counts less.
  static constexpr double return_rest = 0.1;

  struct node_state {
    double removal_cost = 0;    // The cost of its removal.
    std::uint32_t present = 0;  // The number of its present neighbours,
    node_id only = 0;           // and their ids, combined by exclusive or.
    std::uint32_t hanging = 0;  // The mass of those that have no other.
    bool fixed = false;
  };

  // The neighbours of a returning node in one cluster.
  struct contact {
    std::uint32_t cluster;
    std::uint32_t mass;
    double removal_cost;
    bool joins;
  };

  // What the removal of a cut node saves.
  struct cut_gain {
    node_id node = none;
    double gain = 0;
  };

  double allowance() { return temperature_ * noise_.exponential(); }

  void rest(node_id v, double margin) { sleep_[v] = sweeps_asleep(margin / temperature_); }

  // What a cluster saves by losing this mass.
  double relief(std::uint32_t cluster, std::uint32_t lost) {
    const std::uint32_t mass = books_.mass(cluster);
    return books_.charge(mass) - books_.charge(mass - std::min(mass, lost));
  }

  // Its cost, and the pairs within a heavy node, which leave its cluster's charge but are not
  // parted.
  [[nodiscard]] double price_of(node_id v) const {
    return nodes_[v].removal_cost +
           (Penalty::gains_from_any_split ? books_.charge(graph_.mass[v]) : 0);
  }

  [[nodiscard]] std::uint32_t mass_with_leaves(node_id v) const {
    return graph_.mass[v] + nodes_[v].hanging;
  }

  void offer_removal(node_id v) {
    work_ += 6;
    const std::uint32_t lost = mass_with_leaves(v);
    if (price_of(v) - relief(books_.cluster_of(v), lost) < allowance()) {
      remove(v);
      books_.close_move();
    } else {
      rest(v, price_of(v) - books_.rate(books_.label(v)) * lost);
    }
  }

  void offer_returns_beside(cut_gain cut) {
    work_ += graph_.degree(cut.node);
    for (const arc a : graph_.row(cut.node)) {
      if (books_.is_present(cut.node) && !books_.is_present(a.to) && !is_hub(a.to)) {
        offer_return(a.to, cut);
      }
    }
  }

  void offer_return(node_id v, cut_gain known) {
    gather_contacts(v);
    const std::uint32_t split = known.node == none ? none : books_.cluster_of(known.node);
    // The largest cluster is decided on first or last: the node joins it, or a fringe beside it.
    if (contacts_.size() > 1 && noise_.engine().below(2) == 0) {
      std::swap(contacts_.front(), contacts_.back());
    }
    std::uint32_t mass = graph_.mass[v];
    double change = books_.charge(mass) - price_of(v);
    for (contact& c : contacts_) {
      const std::uint32_t other = books_.mass(c.cluster);
      const double joining =
          books_.charge(mass + other) - books_.charge(mass) - books_.charge(other);
      const double evicting =
          c.removal_cost - std::max(relief(c.cluster, c.mass), c.cluster == split ? known.gain : 0);
      c.joins = joining <= 0 || joining < evicting + allowance() - allowance();
      change += c.joins ? joining : evicting;
      mass += c.joins ? other : 0;
    }
    if (change > allowance()) return rest(v, return_rest * change);
    std::uint32_t cluster = none;
    for (const contact& c : contacts_) {
      if (c.joins) cluster = cluster == none ? c.cluster : books_.merge(cluster, c.cluster);
    }
    if (cluster == none) cluster = books_.open_cluster();
    evict_around(v, cluster);
    restore(v, cluster);
    books_.close_move();
  }

  // Fills `contacts_`, with the largest cluster first.
  void gather_contacts(node_id v) {
    if (slot_.size() < books_.cluster_count()) slot_.resize(2 * books_.cluster_count(), 0);
    contacts_.clear();
    std::size_t largest = 0;
    for (const auto [u, weight] : graph_.row(v)) {
      if (!books_.is_present(u)) continue;
      const std::uint32_t cluster = books_.cluster_of(u);
      std::uint32_t& slot = slot_[cluster];
      if (slot >= contacts_.size() || contacts_[slot].cluster != cluster) {
        slot = static_cast<std::uint32_t>(contacts_.size());
        contacts_.push_back({cluster, 0, 0, false});
        if (books_.mass(cluster) > books_.mass(contacts_[largest].cluster)) largest = slot;
      }
      contacts_[slot].mass += mass_with_leaves(u);
      contacts_[slot].removal_cost += nodes_[u].fixed ? infinite_cost : price_of(u) + weight;
    }
    if (largest > 0) std::swap(contacts_[0], contacts_[largest]);
    work_ += 10 + graph_.degree(v) + 6 * contacts_.size();
  }

  void offer_shift(node_id piece) {
    const std::uint32_t home = books_.cluster_of(piece);
    const std::uint32_t goal = cluster_beyond(piece, home);
    std::uint32_t leaving = graph_.mass[piece];
    std::uint32_t arriving = leaving;
    double change = 0;
    returning_.clear();
    work_ += 12 + 2 * graph_.degree(piece);
    for (const arc a : graph_.row(piece)) {
      if (books_.is_present(a.to) && nodes_[a.to].present == 1) {
        leaving += graph_.mass[a.to];
        arriving += graph_.mass[a.to];
        returning_.push_back(a.to);
      } else if (books_.is_present(a.to)) {
        change += price_of(a.to);
        leaving += graph_.mass[a.to];
      } else if (goal != none && !is_hub(a.to) && touches_only(a.to, goal, piece)) {
        change -= price_of(a.to);
        arriving += graph_.mass[a.to];
        returning_.push_back(a.to);
      }
    }
    const std::uint32_t there = goal == none ? 0 : books_.mass(goal);
    const double margin = change - books_.rate(home) * leaving;
    change += books_.charge(there + arriving) - books_.charge(there) - relief(home, leaving);
    if (change > allowance()) return rest(piece, goal == none ? margin : 0);
    if (goal == none && nodes_[piece].present == 0) return;
    for (const arc a : graph_.row(piece)) {
      if (books_.is_present(a.to)) remove(a.to);
    }
    const std::uint32_t cluster = goal == none ? books_.cluster_of(piece) : goal;
    books_.move(piece, graph_.mass[piece], cluster);
    for (const node_id v : returning_) {
      if (touches_only(v, cluster, piece)) restore(v, cluster);
    }
    books_.close_move();
  }

  // A look at a hub from each piece beside it would be quadratic in its degree.
  [[nodiscard]] bool is_hub(node_id v) const { return graph_.degree(v) > 200; }

  // Another cluster that lies behind a removed neighbour, or `none`.
  std::uint32_t cluster_beyond(node_id piece, std::uint32_t home) {
    const auto row = graph_.row(piece);
    const std::size_t first = row.empty() ? 0 : noise_.engine().below(row.size());
    for (std::size_t i = 0; i < row.size(); ++i) {
      const node_id v = row[first + i - (first + i < row.size() ? 0 : row.size())].to;
      if (books_.is_present(v) || is_hub(v)) continue;
      for (const arc a : graph_.row(v)) {
        ++work_;
        if (books_.is_present(a.to) && books_.cluster_of(a.to) != home) {
          return books_.cluster_of(a.to);
        }
      }
    }
    return none;
  }

  bool touches_only(node_id v, std::uint32_t cluster, node_id except) {
    return std::all_of(graph_.row(v).begin(), graph_.row(v).end(), [&](arc a) {
      ++work_;
      return a.to == except || !books_.is_present(a.to) || books_.cluster_of(a.to) == cluster;
    });
  }

  void evict_around(node_id v, std::uint32_t cluster) {
    for (const arc a : graph_.row(v)) {
      if (books_.is_present(a.to) && books_.cluster_of(a.to) != cluster) remove(a.to);
    }
  }

  void remove(node_id v) {
    books_.cost += nodes_[v].removal_cost;
    books_.move(v, graph_.mass[v], none);
    work_ += 10 + 3 * graph_.degree(v);
    if (nodes_[v].present == 1) nodes_[nodes_[v].only].hanging -= graph_.mass[v];
    nodes_[v].hanging = 0;
    sleep_[v] = 0;
    for (const auto [u, weight] : graph_.row(v)) {
      node_state& other = nodes_[u];
      other.removal_cost -= weight;
      other.only ^= v;
      sleep_[u] = 0;
      if (--other.present > 1 || !books_.is_present(u)) continue;
      if (other.present == 1) {
        nodes_[other.only].hanging += graph_.mass[u];
      } else {
        books_.move(u, graph_.mass[u], books_.open_cluster());
      }
    }
  }

  void restore(node_id v, std::uint32_t cluster) {
    books_.cost -= nodes_[v].removal_cost;
    books_.move(v, graph_.mass[v], cluster);
    work_ += 10 + 3 * graph_.degree(v);
    if (nodes_[v].present == 1) nodes_[nodes_[v].only].hanging += graph_.mass[v];
    for (const auto [u, weight] : graph_.row(v)) {
      node_state& other = nodes_[u];
      if (books_.is_present(u) && other.present == 0) nodes_[v].hanging += graph_.mass[u];
      if (books_.is_present(u) && other.present == 1) nodes_[other.only].hanging -= graph_.mass[u];
      other.removal_cost += weight;
      other.only ^= v;
      ++other.present;
    }
  }

  const weighted_graph& graph_;
  const std::vector<float>& own_costs_;
  ledger<Penalty>& books_;
  annealing_noise& noise_;
  std::vector<node_state> nodes_;
  std::vector<std::uint8_t> sleep_;  // Sweeps that a well placed node sits out.
  std::vector<contact> contacts_;
  std::vector<std::uint32_t> slot_;  // A cluster's place in `contacts_`, if it is there.
  std::vector<node_id> returning_;
  cut_nodes cut_nodes_;
  float temperature_ = 0;
  std::size_t work_ = 0;
};

}  // namespace geodismantle::detail
