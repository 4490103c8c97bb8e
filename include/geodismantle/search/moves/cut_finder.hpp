// Finding cuts that may be worth having, by flow.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/bisect/growing_cut.hpp"
#include "geodismantle/search/moves/borders.hpp"
#include "geodismantle/search/moves/piece_graph.hpp"
#include "geodismantle/support/interval.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

struct cut_limits {
  double dearest;    ///< The scaled cost beyond which a cut is of no interest.
  double most_work;  ///< As the finder counts it.
};

/// Opens the elements of cheap cuts. Which of them to take is for a search on the pieces to decide,
/// so nothing here has to meet the target.
template <element Removes>
class cut_finder {
 public:
  /// `whole` is `whole_network(task)`, and must outlive this.
  cut_finder(const problem<Removes>& task, const cluster_data& whole, std::uint64_t seed)
      : task_(task), whole_(whole), random_(seed), local_(whole.graph.size(), none) {}

  /// The cuts that part up to `mass` around `centre` from all beyond about the mass `reach`:
  /// the natural cuts of Delling, Goldberg, Razenshteyn and Werneck (2011).
  void around(node_id centre, double mass, double reach, cut_limits limits, open_elements& open) {
    visit(centre, 0);
    std::size_t inner = 0;
    // Among hubs, the ring around `reach` nodes would be the whole network.
    for (double inside = 0; inner < nodes_.size() && inside + mass_ < 2 * reach;
         inside += mass_of(task_, nodes_[inner++])) {
      for (const arc a : whole_.graph.row(nodes_[inner])) {
        if (local_[a.to] == none) visit(a.to, zone_.place[inner] + 1);
      }
    }
    const auto size = static_cast<double>(nodes_.size());
    const bool has_ring = inner < nodes_.size();
    const auto core = static_cast<node_id>(std::min(mass * size / mass_, size / 2) *
                                           random_.uniform(0, largest_seed));
    const auto first_distant =
        static_cast<node_id>((size - 1) * (1 - random_.uniform(0, largest_seed / 2)));
    for (node_id v = 0; v <= core; ++v) zone_.seeds[0].push_back(v);
    for (node_id v = has_ring ? static_cast<node_id>(inner) : first_distant; v < nodes_.size();
         ++v) {
      zone_.seeds[1].push_back(v);
    }
    zone_.wanted = {mass, mass_ - mass};
    // Cuts that hug the centre or the ring would only make the pieces many.
    zone_.least = {mass / 10, has_ring ? mass_ / 5 : mass / 10};
    cut(limits, open);
  }

  /// The cuts in a corridor along a border, up to one that leaves neither cluster above `cap`. The
  /// corridor takes the mass `width` at most from each.
  void along(const border& between, const components& clusters, double cap, double width,
             cut_limits limits, open_elements& open) {
    const std::array<std::uint32_t, 2> pair = between.clusters;
    width = std::min(width, 2.0 * std::min(clusters.size[pair[0]], clusters.size[pair[1]]));
    const auto side_of = [&](node_id v) {
      return clusters.label[v] == pair[0] ? 0U : clusters.label[v] == pair[1] ? 1U : 2U;
    };
    const auto step = [&](node_id v) { return std::array{-1.0F, 1.0F, 0.0F}[side_of(v)]; };
    for (const node_id v : between.nodes) {
      if (local_[v] == none) visit(v, step(v));
    }
    std::array<double, 3> taken{};
    std::array<node_id, 3> deepest{};
    constexpr interval in_corridor{0.5, 0.95};  // Of a cluster. It keeps a core as its seed.
    const double share = in_corridor.draw(random_);
    const std::array<double, 3> room{std::min(width, share * clusters.size[pair[0]]),
                                     std::min(width, share * clusters.size[pair[1]]),
                                     infinite_cost};
    for (node_id i = 0; i < nodes_.size(); ++i) {
      const std::size_t s = side_of(nodes_[i]);
      deepest[s] = i;
      taken[s] += mass_of(task_, nodes_[i]);
      if (taken[s] > room[s]) {
        zone_.seeds[s].push_back(i);
        continue;
      }
      for (const arc a : whole_.graph.row(nodes_[i])) {
        if (local_[a.to] == none && side_of(a.to) != 2) visit(a.to, zone_.place[i] + step(a.to));
      }
    }
    for (const std::size_t s : {0U, 1U}) {
      if (zone_.seeds[s].empty()) zone_.seeds[s].push_back(deepest[s]);
      zone_.wanted[s] = taken[s] + taken[2] - (cap - clusters.size[pair[1 - s]]);
    }
    cut(limits, open);
  }

  [[nodiscard]] double work() const { return work_; }

 private:
  // Of a side. A seed of one node would be cut off at once, and a large one hides good cuts.
  static constexpr double largest_seed = 0.2;

  void visit(node_id v, float place) {
    local_[v] = static_cast<node_id>(nodes_.size());
    nodes_.push_back(v);
    mass_ += mass_of(task_, v);
    zone_.place.push_back(place);
  }

  void cut(cut_limits limits, open_elements& open) {
    for (const node_id v : nodes_) {
      for (const auto [u, weight] : whole_.graph.row(v)) {
        if (local_[u] != none) zone_.graph.arcs.push_back({local_[u], weight});
      }
      zone_.graph.close_row(mass_of(task_, v));
      zone_.place[local_[v]] += static_cast<float>(random_.uniform(-0.5, 0.5));
      if constexpr (Removes == element::node) {
        zone_.node_weights.push_back(whole_.node_weights[v]);
      }
    }
    growing_cut cuts(zone_, network_);
    cuts.grow(limits.dearest, limits.most_work - work_);
    for (const node_id v : nodes_) open_at(v, cuts, open);
    work_ +=
        cuts.work() + 4.0 * static_cast<double>(zone_.graph.arcs.size() + 2 * nodes_.size()) + 500;
    for (const node_id v : nodes_) local_[v] = none;
    nodes_.clear();
    mass_ = 0;
    zone_.clear();
  }

  void open_at(node_id v, const growing_cut& cuts, open_elements& open) const {
    if constexpr (Removes == element::node) {
      if (cuts.cuts(local_[v])) open[v] = 1;
    } else {
      const auto row = task_.graph().neighbours(v);
      for (std::size_t i = 0; i < row.size(); ++i) {
        if (local_[row[i]] == none || !cuts.cuts(local_[v], local_[row[i]])) continue;
        open[task_.graph().incident_edges(v)[i]] = 1;
      }
    }
  }

  problem<Removes> task_;
  const cluster_data& whole_;
  random_engine random_;
  std::vector<node_id> local_;
  std::vector<node_id> nodes_;
  double mass_ = 0;  // Of those.
  flow_zone zone_;
  flow_network network_;
  double work_ = 0;
};

}  // namespace geodismantle::detail
