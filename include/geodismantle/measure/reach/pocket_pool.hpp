// The pockets that cuts have proposed, and the small graph on which to choose among them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "geodismantle/measure/reach/cut_graph.hpp"
#include "geodismantle/support/ablation.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// A pocket is a connected set of ports that some cut has cut off.
using pocket = std::vector<node_id>;

/// Each port of its graph is a piece: all the ports that lie in the very same pockets.
struct pocket_graph {
  cut_graph graph;
  std::vector<node_id> piece_of;
  std::vector<pocket> pockets;  ///< Of pieces.
  /// For each choice of the whole graph, its place here. One within a piece has none.
  std::vector<std::uint32_t> choice_of{};

  /// `sides` is one whose pockets are in the pool.
  [[nodiscard]] port_sides coarser(const port_sides& sides) const {
    port_sides coarse(graph.port_count() + graph.choices.size());
    for (node_id v = 0; v < piece_of.size(); ++v) coarse[piece_of[v]] = sides[v];
    for (std::size_t i = 0; i < choice_of.size(); ++i) {
      if (choice_of[i] != none) {
        coarse[graph.port_count() + choice_of[i]] = sides[piece_of.size() + i];
      }
    }
    return coarse;
  }

  [[nodiscard]] port_sides finer(const port_sides& coarse) const {
    port_sides sides(piece_of.size());
    for (node_id v = 0; v < sides.size(); ++v) sides[v] = coarse[piece_of[v]];
    for (const std::uint32_t choice : choice_of) {
      sides.push_back(choice == none ? 1 : coarse[graph.port_count() + choice]);
    }
    return sides;
  }
};

class pocket_pool {
 public:
  /// `graph` must outlive this.
  explicit pocket_pool(const cut_graph& graph)
      : graph_(graph),
        signature_(graph.port_count(), 0),
        waiting_(graph.port_count(), 0),
        has_loose_borders_(graph.has_limits() && graph.choices.empty() && uses("loose borders")) {}

  double work = 0;

  /// Adds each connected part of `ports`, unless it is there already.
  void add(std::span<const node_id> ports) {
    for (const node_id v : ports) waiting_[v] = 1;
    for (const node_id v : ports) {
      if (waiting_[v] == 0) continue;
      const pocket part = part_around(v);
      if (keep(part) && has_loose_borders_) loosen_border(part);
    }
  }

  void add_cut(const port_sides& sides) {
    std::vector<node_id> ports;
    for (node_id v = 0; v < graph_.port_count(); ++v) {
      if (sides[v] != 0) ports.push_back(v);
    }
    add(ports);
  }

  /// O(ports + links + the pockets' ports).
  [[nodiscard]] pocket_graph shrink() const {
    pocket_graph shrunk{{}, std::vector<node_id>(graph_.port_count(), 0), pockets_};
    std::unordered_map<std::uint64_t, node_id> pieces{{0, 0}};
    std::vector<pocket> members(1);
    for (node_id v = 0; v < graph_.port_count(); ++v) {
      if (signature_[v] != 0) {
        shrunk.piece_of[v] = pieces.try_emplace(signature_[v], pieces.size()).first->second;
      }
      members.resize(pieces.size());
      members[shrunk.piece_of[v]].push_back(v);
    }
    keep_choices(shrunk);
    std::vector<std::size_t> places(2 * members.size(), 0);
    for (const pocket& ports : members) add_piece(shrunk, ports, places);
    shrunk.graph.anchor(0);  // What is in no pocket.
    std::vector<std::size_t> last_pocket(members.size(), pockets_.size());
    for (std::size_t i = 0; i < pockets_.size(); ++i) {
      for (node_id& v : shrunk.pockets[i]) v = shrunk.piece_of[v];
      std::erase_if(shrunk.pockets[i],
                    [&](node_id piece) { return std::exchange(last_pocket[piece], i) == i; });
    }
    std::erase_if(shrunk.pockets, [](const pocket& each) { return each.size() == 1; });
    return shrunk;
  }

 private:
  pocket part_around(node_id start) {
    pocket part{start};
    waiting_[start] = 0;
    for (std::size_t head = 0; head < part.size(); ++head) {
      work += 8 + static_cast<double>(graph_.row(part[head]).size());
      for (const cut_graph::link& a : graph_.row(part[head])) {
        if (std::exchange(waiting_[a.to], 0) != 0) part.push_back(a.to);
      }
    }
    return part;
  }

  // Where nodes are removed under limits, one on the border of a pocket may go or stay. That is the
  // side of its entry, which so needs a piece of its own.
  void loosen_border(const pocket& part) {
    constexpr std::uint8_t inside = 2;
    for (const node_id v : part) waiting_[v] = inside;
    for (const node_id v : part) {
      for (const cut_graph::link& a : graph_.row(v)) {
        if (waiting_[a.to] == inside || a.in == 0) continue;
        const node_id entry = a.is_bottleneck() ? v : a.to;
        if (entry % 2 == 1 && graph_.anchored[entry] == 0) keep({entry});
      }
    }
    for (const node_id v : part) waiting_[v] = 0;
  }

  // Returns whether it is new.
  bool keep(const pocket& part) {
    std::uint64_t name = 0;
    for (const node_id v : part) name += derive_seed(v, 0);
    if (!names_.insert(name).second) return false;
    for (const node_id v : part) signature_[v] += scramble(name);
    pockets_.push_back(part);
    return true;
  }

  void keep_choices(pocket_graph& shrunk) const {
    shrunk.choice_of.assign(graph_.choices.size(), none);
    for (std::size_t i = 0; i < graph_.choices.size(); ++i) {
      cut_graph::removable each = graph_.choices[i];
      each.ends = {shrunk.piece_of[each.ends.u], shrunk.piece_of[each.ends.v]};
      if (each.ends.u == each.ends.v) continue;
      shrunk.choice_of[i] = static_cast<std::uint32_t>(shrunk.graph.choices.size());
      shrunk.graph.choices.push_back(each);
    }
  }

  // Links to one piece add up, and so do bottlenecks without a choice. `places` has the place of
  // the last of each kind.
  void add_piece(pocket_graph& shrunk, const pocket& ports,
                 std::vector<std::size_t>& places) const {
    std::vector<cut_graph::link>& links = shrunk.graph.links;
    const std::size_t first = links.size();
    double size = 0;
    double supply = 0;
    for (const node_id v : ports) {
      size += graph_.sizes[v];
      supply += graph_.supply(v);
      for (const cut_graph::link& a : graph_.row(v)) {
        const node_id piece = shrunk.piece_of[a.to];
        if (piece == shrunk.piece_of[v]) continue;
        if (a.has_choice()) {
          links.emplace_back(piece, a.out, a.in, shrunk.choice_of[a.choice]);
          continue;
        }
        std::size_t& place = places[std::size_t{2} * piece + (a.is_bottleneck() ? 1 : 0)];
        if (place < first || place >= links.size() || links[place].to != piece ||
            links[place].choice != a.choice) {
          place = links.size();
          links.emplace_back(piece, 0, 0, a.choice);
        }
        links[place].out += a.out;
        links[place].in += a.in;
      }
    }
    shrunk.graph.close_row(size);
    if (graph_.has_limits()) shrunk.graph.supplies.push_back(supply);
  }

  const cut_graph& graph_;
  std::vector<std::uint64_t> signature_;  // A sum over the pockets that a port is in.
  std::vector<std::uint8_t> waiting_;
  bool has_loose_borders_;
  std::unordered_set<std::uint64_t> names_;
  std::vector<pocket> pockets_;
};

}  // namespace geodismantle::detail
