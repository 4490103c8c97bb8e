// A maximum flow that stays one while arcs close and open.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/function_ref.hpp"

namespace geodismantle::detail {

/// Each node has a balance: a surplus, or below 0 a shortfall. Flow moves until no surplus can get
/// to any shortfall. A closed arc leaves its flow as a surplus at one end and a shortfall at the
/// other (Kohli and Torr 2007), so only a detour has to be found, and that is mostly near.
/// Amounts are whole numbers, so that no rounding makes an arc look full or open.
class balanced_flow {
 public:
  using amount = std::int64_t;

  /// As a capacity or a surplus. All shortfalls together are far below it.
  static constexpr amount unlimited = amount{1} << 61U;

  struct arc {
    node_id from;
    node_id to;
    amount capacity;
    amount back_capacity;
  };

  /// Nothing flows yet. A copy shares the shape, and takes O(nodes + arcs). Arcs are known by their
  /// place in `arcs`.
  balanced_flow(std::vector<amount> balances, std::span<const arc> arcs)
      : shape_(std::make_shared<const shape>(balances.size(), arcs)),
        room_(shape_->halves.size()),
        balance_(std::move(balances)),
        side_(balance_.size(), served),
        label_(balance_.size(), outside),
        touched_(balance_.size()) {
    for (std::size_t id = 0; id < arcs.size(); ++id) set_room(id, shape_->capacities[id]);
    for (const amount balance : balance_) shortfall_ -= std::min<amount>(balance, 0);
    std::iota(touched_.begin(), touched_.end(), 0U);
  }

  /// In steps, each about one look at an arc.
  double work = 0;

  /// The sum of the shortfalls. This and the next two hold after `settle`.
  [[nodiscard]] amount shortfall() const { return shortfall_; }

  /// Of an open arc, and below 0 against it. Closing it adds no more than that to the shortfall.
  [[nodiscard]] amount flow_on(std::size_t id) const {
    return shape_->capacities[id][outwards] - room_[shape_->places[id]][outwards];
  }

  /// A flag for each node: whether more surplus there would lower the shortfall. They are the
  /// smallest far side of a minimum cut. O(nodes + their arcs).
  [[nodiscard]] std::vector<std::uint8_t> starved() const {
    std::vector<std::uint8_t> flags(balance_.size(), 0);
    std::vector<node_id> open;
    for (node_id v = 0; v < flags.size(); ++v) {
      if (balance_[v] < 0) flags[open.emplace_back(v)] = 1;
    }
    while (!open.empty()) {
      const node_id v = open.back();
      open.pop_back();
      for (std::uint32_t a = shape_->offsets[v]; a < shape_->offsets[v + 1]; ++a) {
        const node_id u = shape_->halves[a].to;
        if (room_[a][inwards] > 0 && std::exchange(flags[u], 1) == 0) open.push_back(u);
      }
    }
    return flags;
  }

  /// O(1). The arc is open.
  void close(std::size_t id) {
    const amount flow = flow_on(id);
    set_room(id, {0, 0});
    const auto [from, to] = shape_->ends(id);
    move_balance(to, from, flow);
    if (flow != 0) touched_.insert(touched_.end(), {from, to});
  }

  /// Before the first `settle`: takes over what fits of the flow of `other`, which has the same
  /// arcs with other capacities. O(arcs).
  void start_from(const balanced_flow& other) {
    for (std::size_t id = 0; id < shape_->places.size(); ++id) {
      const rooms& most = shape_->capacities[id];
      const amount flow = std::clamp(other.flow_on(id), -most[inwards], most[outwards]);
      if (flow != 0) send(shape_->ends(id).u, shape_->places[id], outwards, flow);
    }
  }

  /// Opens a closed arc, and settles.
  void reopen(std::size_t id) {
    settle();
    set_room(id, shape_->capacities[id]);
    const auto [from, to] = shape_->ends(id);
    if (side_[from] == side_[to]) return;
    // It crosses the cut, so it is filled, or given more than the far side can take.
    const std::size_t way = side_[to] == lacking ? outwards : inwards;
    const std::uint32_t a = shape_->places[id];
    send(from, a, way, std::min(room_[a][way], shortfall_ + 1));
    touched_ = {from, to};
    settle();
  }

  /// Makes the flow a maximum again. The time is about that of a flow on the part that changes.
  void settle() {
    settle([] { return true; });
  }

  /// The same, but it gives up and returns false once `may_go_on()` is. It cannot be resumed.
  bool settle(function_ref<bool()> may_go_on) {
    const bool finished = drain(lacking, may_go_on) && drain(served, may_go_on);
    touched_.clear();
    return finished;
  }

 private:
  // No arc with room leads from the served side to the lacking one. Shortfalls are at home on the
  // lacking side, and move on the other, against the arcs. Surpluses do the opposite.
  static constexpr std::uint8_t served = 0;
  static constexpr std::uint8_t lacking = 1;
  static constexpr std::size_t inwards = served;
  static constexpr std::size_t outwards = lacking;

  static constexpr std::uint32_t outside = none;    // The label of a node that is not in the ball,
  static constexpr std::uint32_t stuck = none - 1;  // and of one with no way to get rid of excess.

  using rooms = std::array<amount, 2>;  // Inwards and outwards.

  struct shape {
    struct half {
      node_id to;
      std::uint32_t twin;
    };

    shape(std::size_t nodes, std::span<const arc> arcs)
        : offsets(nodes + 1, 0), halves(2 * arcs.size()) {
      require_indexable(halves.size(), "arcs for a flow");
      for (const arc& each : arcs) {
        ++offsets[each.from + 1];
        ++offsets[each.to + 1];
      }
      std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
      std::vector<std::uint32_t> next = offsets;
      places.reserve(arcs.size());
      capacities.reserve(arcs.size());
      for (const arc& each : arcs) {
        const std::uint32_t there = places.emplace_back(next[each.from]++);
        const std::uint32_t back = next[each.to]++;
        halves[there] = {each.to, back};
        halves[back] = {each.from, there};
        capacities.push_back({each.back_capacity, each.capacity});
      }
    }

    [[nodiscard]] edge ends(std::size_t id) const {
      return {halves[halves[places[id]].twin].to, halves[places[id]].to};
    }

    std::vector<std::uint32_t> offsets;
    std::vector<half> halves;
    std::vector<std::uint32_t> places;  // Of the half at the start of each arc.
    std::vector<rooms> capacities;
  };

  void set_room(std::size_t id, rooms room) {
    const std::uint32_t a = shape_->places[id];
    room_[a] = room;
    room_[shape_->halves[a].twin] = {room[1], room[0]};
  }

  void move_balance(node_id from, node_id to, amount flow) {
    const auto lack = [&] {
      return -std::min<amount>(balance_[from], 0) - std::min<amount>(balance_[to], 0);
    };
    shortfall_ -= lack();
    balance_[from] -= flow;
    balance_[to] += flow;
    shortfall_ += lack();
  }

  // Along the half `a` of `v`, inwards or outwards.
  void send(node_id v, std::uint32_t a, std::size_t way, amount flow) {
    const auto [u, twin] = shape_->halves[a];
    room_[twin][1 - way] = room_[a][way] -= flow;
    room_[twin][way] = room_[a][1 - way] += flow;
    move_balance(v, u, way == outwards ? flow : -flow);
  }

  // What is not at home on `side`.
  [[nodiscard]] amount excess(node_id v, std::size_t side) const {
    return side == lacking ? balance_[v] : -balance_[v];
  }

  // Moves the excess within ever larger balls around it. What it can get to, once it has nowhere
  // left to go, changes sides.
  bool drain(std::size_t side, function_ref<bool()> may_go_on) {
    constexpr std::size_t first_ball = 12;
    constexpr std::size_t growth = 4;
    ball_ = touched_;
    for (std::size_t most = first_ball; keep_excess(side); most *= growth) {
      most = std::max(most, 2 * ball_.size());
      const bool is_closed = grow_ball(side, most);
      const bool has_room =
          std::any_of(ball_.begin(), ball_.end(), [&](node_id v) { return excess(v, side) < 0; });
      if (has_room && !push_and_relabel(side, may_go_on)) return false;
      for (const node_id v : ball_) label_[v] = outside;
      if (has_room || !is_closed) continue;
      for (const node_id v : ball_) side_[v] ^= 1U;
      break;
    }
    return true;
  }

  // Leaves in the ball only the nodes with an excess, each once. False if there are none.
  bool keep_excess(std::size_t side) {
    std::erase_if(ball_, [&](node_id v) {
      return side_[v] != side || excess(v, side) <= 0 || std::exchange(label_[v], stuck) == stuck;
    });
    return !ball_.empty();
  }

  // Returns whether the ball holds all that its excess can get to.
  bool grow_ball(std::size_t side, std::size_t most) {
    for (std::size_t head = 0; head < ball_.size(); ++head) {
      const node_id v = ball_[head];
      for (std::uint32_t a = shape_->offsets[v]; a < shape_->offsets[v + 1]; ++a) {
        const node_id u = shape_->halves[a].to;
        work += 2;
        if (room_[a][side] == 0 || label_[u] != outside || side_[u] != side) continue;
        if (ball_.size() == most) return false;
        label_[ball_.emplace_back(u)] = stuck;
      }
    }
    return true;
  }

  // Goldberg and Tarjan's method within the ball. The exact distances are taken again whenever the
  // waves have cost as much as that does.
  bool push_and_relabel(std::size_t side, function_ref<bool()> may_go_on) {
    for (double before = work; take_distances(side); before = work) {
      const double end = 2 * work - before;
      while (!active_.empty() && work < end) wave(side);
      if (active_.empty()) break;
      if (!may_go_on()) return false;
    }
    return true;
  }

  // To the nearest node that can take some excess. False if no excess has a way there.
  bool take_distances(std::size_t side) {
    queue_.clear();
    active_.clear();
    for (const node_id v : ball_) {
      label_[v] = excess(v, side) < 0 ? 0 : stuck;
      if (label_[v] == 0) queue_.push_back(v);
    }
    work += static_cast<double>(ball_.size());
    for (std::size_t head = 0; head < queue_.size(); ++head) {
      const node_id v = queue_[head];
      if (excess(v, side) > 0) active_.push_back(v);
      work += 4 + shape_->offsets[v + 1] - shape_->offsets[v];
      for (std::uint32_t a = shape_->offsets[v]; a < shape_->offsets[v + 1]; ++a) {
        const node_id u = shape_->halves[a].to;
        if (label_[u] == stuck && room_[a][1 - side] > 0) {
          label_[queue_.emplace_back(u)] = label_[v] + 1;
        }
      }
    }
    return !active_.empty();
  }

  // From the farthest node down, so that the excesses join on their way, and a long path is walked
  // once for all of them. `active_` is in the rising order of the labels.
  void wave(std::size_t side) {
    queue_.clear();
    for (std::size_t head = 0; head < queue_.size() || !active_.empty();) {
      if (head < queue_.size() &&
          (active_.empty() || label_[queue_[head]] > label_[active_.back()])) {
        discharge(queue_[head++], side);
      } else {
        discharge(active_.back(), side);
        active_.pop_back();
      }
    }
    std::sort(raised_.begin(), raised_.end());
    for (const auto& [label, v] : raised_) active_.push_back(v);
    raised_.clear();
  }

  void discharge(node_id v, std::size_t side) {
    std::uint32_t lowest = stuck;
    for (std::uint32_t a = shape_->offsets[v]; a < shape_->offsets[v + 1]; ++a) {
      const node_id u = shape_->halves[a].to;
      work += 2;
      if (room_[a][side] == 0) continue;
      if (label_[u] >= label_[v]) {
        lowest = std::min(lowest, label_[u]);
        continue;
      }
      const bool was_idle = excess(u, side) <= 0;
      send(v, a, side, std::min(room_[a][side], excess(v, side)));
      work += 6;
      if (was_idle && excess(u, side) > 0) queue_.push_back(u);
      if (excess(v, side) == 0) return;
    }
    label_[v] = lowest < ball_.size() ? lowest + 1 : stuck;
    if (label_[v] != stuck) raised_.emplace_back(label_[v], v);
  }

  std::shared_ptr<const shape> shape_;
  std::vector<rooms> room_;  // By half.
  std::vector<amount> balance_;
  std::vector<std::uint8_t> side_;
  amount shortfall_ = 0;

  std::vector<std::uint32_t> label_;
  std::vector<node_id> touched_;  // Since the flow was last settled.
  std::vector<node_id> ball_;
  std::vector<node_id> queue_;
  std::vector<node_id> active_;
  std::vector<std::pair<std::uint32_t, node_id>> raised_;  // They wait for the next wave.
};

}  // namespace geodismantle::detail
