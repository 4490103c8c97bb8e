// The search for a certificate on the reach of sources.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/bound/check_certificate.hpp"
#include "geodismantle/bound/flow_checker.hpp"
#include "geodismantle/measure/reach/cut_case.hpp"
#include "geodismantle/measure/reach/cut_graph_builder.hpp"

namespace geodismantle::detail {

/// The flow at the best price proves the line between two optimal cuts. Cases lift the bound above
/// that line. Sizes are in whole units.
template <element Removes>
class reach_prover {
 public:
  /// `task` must outlive this. Without a budget, protection allows `target`.
  reach_prover(const problem<Removes>& task, std::uint32_t target, double unit)
      : task_(task),
        unit_(unit),
        total_size_(total_of(demands_of(task)) / unit),
        goal_{has_whole_costs(task) ? std::floor(task.budget()) : task.budget() * (1 + 1e-9),
              1.0 * target},
        cuts_(cut_graph_builder(task, erring::low).build([&](double size) {
          return checking::units_in(size, unit);
        })) {}

  /// Splits the weakest case for about `work` steps, or until it proves the figure `known`.
  [[nodiscard]] certificate prove(double work, double known, const context& run) const {
    constexpr double flow_step = 2;  // Its time, in the steps of the other proofs.
    constexpr std::size_t most_flows = 3'000'000;
    // The proof rounds sizes down, so it can never show this part of the known reach.
    const double rounded_off = std::max(0.0, total_size_ - total_of(cuts_.sizes));
    const double enough =
        is_budgeted() ? known / unit_ * (1 - 1e-12) - 1 - rounded_off : known * (1 - 1e-12);
    std::vector cases{solve({}, std::nullopt, run)};
    double spent = cases[0].work;
    for (std::size_t flows = 0;
         flow_step * spent < work && flows < most_flows && !run.should_finish();) {
      run.report("proving by cases", flow_step * spent / work);
      const auto weakest = weakest_of(cases);
      if (weakest->split == none || weakest->proved > enough ||
          weakest->proof.choices.size() > 500) {
        break;
      }
      std::vector halves(2, open_case{});
      run.parallel_for(2, [&](std::size_t i) {
        std::vector<certificate::choice> choices = weakest->proof.choices;
        choices.push_back({weakest->split, i == 1});
        halves[i] = solve(choices, weakest->price, run);
      });
      for (open_case& half : halves) {
        spent += half.work;
        if (half.proved < weakest->proved) half.inherit(*weakest);
        flows += half.proof.flows.size();
      }
      flows -= std::min(flows, weakest->proof.flows.size());
      *weakest = std::move(halves[1]);
      cases.insert(weakest, std::move(halves[0]));
    }
    return certificate_of(std::move(cases));
  }

 private:
  struct open_case {
    certificate::one_case proof{};
    double proved = -1;  // A cost; under a budget, the highest target that it rules out.
    std::optional<double> price{};
    node_id split = none;
    double work = 0;

    void inherit(const open_case& whole) {
      auto choices = std::move(proof.choices);
      proof = whole.proof;
      proof.choices = std::move(choices);
      proved = whole.proved;
    }
  };

  using port = ports<Removes>;

  [[nodiscard]] bool is_budgeted() const { return goal_.budget != infinite_cost; }

  static auto weakest_of(std::vector<open_case>& cases) {
    return std::min_element(cases.begin(), cases.end(),
                            [](const auto& a, const auto& b) { return a.proved < b.proved; });
  }

  [[nodiscard]] certificate certificate_of(std::vector<open_case> cases) const {
    const double target = is_budgeted() ? weakest_of(cases)->proved : goal_.target;
    certificate proof{.target = 0, .size_unit = unit_};
    if (target < 0) return proof;
    proof.target = static_cast<std::uint32_t>(target);
    proof.cases.clear();
    for (open_case& each : cases) proof.cases.push_back(std::move(each.proof));
    proof.cost = check_certificate(task_, proof);
    return proof;
  }

  [[nodiscard]] open_case solve(const std::vector<certificate::choice>& choices,
                                std::optional<double> likely_price, const context& run) const {
    port_choices exits;
    exits.reserve(choices.size());
    for (const auto [v, cut_off] : choices) exits.emplace_back(port::exit_of(v), cut_off);
    const cut_case<Removes> best(cuts_, exits, goal_, likely_price, run);
    open_case found{.proof = {.choices = choices}, .price = best.price()};
    if (!found.price) return found;
    const node_id heart = best.heart();  // A certificate speaks only of exits.
    if (heart < cuts_.port_count() && port::is_exit(heart)) found.split = port::node_of(heart);
    found.work = best.inner().work;
    // Where the reach alone decides, one unit of it outweighs any set.
    const std::vector prices =
        best.jumps() ? std::vector{*found.price} : std::vector{0.0, 2 * task_.total_cost() + 1};
    for (const double price : prices) {
      certificate::one_case proof{.choices = choices};
      found.work += add_flows(proof, price, run);
      if (const double proved = proved_by(proof); proved >= found.proved) {
        found.proof = std::move(proof);
        found.proved = proved;
      }
    }
    return found;
  }

  // Parallel bottlenecks have a flow each, and a certificate has one for them all.
  static void join_parallels(std::vector<certificate::flow>& flows) {
    const auto arc_of = [](const auto& f) { return std::tuple(f.ends, f.from_entry, f.to_entry); };
    std::sort(flows.begin(), flows.end(),
              [&](const auto& a, const auto& b) { return arc_of(a) < arc_of(b); });
    std::vector<certificate::flow> joined;
    for (const certificate::flow& flow : flows) {
      if (joined.empty() || arc_of(joined.back()) != arc_of(flow)) {
        joined.push_back(flow);
      } else {
        joined.back().amount =
            std::min(joined.back().amount + flow.amount, checking::too_large / 2);
      }
    }
    flows = std::move(joined);
  }

  // On the whole network, where only the sources and the choices are fixed, as for the checker.
  double add_flows(certificate::one_case& proof, double price, const context& run) const {
    port_sides sides(cuts_.port_count() + cuts_.choices.size(), 0);
    std::vector<node_id> zone(cuts_.port_count());
    std::iota(zone.begin(), zone.end(), 0U);
    for (const auto [v, cut_off] : proof.choices) {
      sides[port::exit_of(v)] = cut_off ? 1 : 0;
      zone[port::exit_of(v)] = none;
    }
    for (const node_id v : task_.sources()) {
      const node_id entry = port::entry_of(v);
      if (!task_.has_limits() || cuts_.anchored[entry] != 0) zone[entry] = none;
    }
    std::erase(zone, none);
    const double most = 2 * (task_.total_cost() + price * total_size_) + 1e-200;
    if (!(most < 1e250)) return 0;
    proof.scale = 55 - std::ilogb(most);
    proof.price = checking::in_units(price, proof.scale);
    const auto add = [&](node_id from, node_id to, double amount) {
      proof.flows.push_back({{port::node_of(from), port::node_of(to)},
                             !port::is_exit(from),
                             !port::is_exit(to),
                             checking::in_units(std::min(amount, most), proof.scale)});
    };
    for (const auto [v, cut_off] : proof.choices) {
      for (const cut_graph::link& a : cuts_.row(port::exit_of(v))) {
        const bool is_fixed = !std::binary_search(zone.begin(), zone.end(), a.to);
        if (cut_off && is_fixed && sides[a.to] == 0) {
          add(a.to, port::exit_of(v), cuts_.priced(a, a.in, price));
        }
      }
    }
    const cut_state state(cuts_, std::move(sides));
    zone_flow flows(state);
    // A flow that is cut short proves less, but it still proves.
    flows.solve(zone, price, 0, most, [&](double /*work*/) { return !run.should_finish(); });
    flows.for_each_flow(zone, add);
    if (cuts_.has_limits()) join_parallels(proof.flows);
    return flows.work();
  }

  [[nodiscard]] double proved_by(const certificate::one_case& proof) const {
    const checking::flow_checker checker(task_, proof, unit_);
    if (!is_budgeted()) return checker.least_cost(static_cast<std::uint32_t>(goal_.target));
    std::int64_t ruled_out = -1;
    for (std::int64_t step = 1 << 30; step > 0; step /= 2) {
      if (!within_budget(checker.least_cost(static_cast<std::uint32_t>(ruled_out + step)),
                         task_.budget())) {
        ruled_out += step;
      }
    }
    return static_cast<double>(ruled_out);
  }

  const problem<Removes>& task_;
  double unit_;
  double total_size_;
  figure_goal goal_;
  cut_graph cuts_;
};

}  // namespace geodismantle::detail
