// Running a study.
#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <new>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "geodismantle/compare/row.hpp"
#include "geodismantle/compare/study.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/refine/reinsert.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

namespace detail {

inline void require_distinct_names(const std::vector<std::string>& names, const char* kind) {
  if (names.empty()) throw input_error(format_text("the study has no {}", kind));
  std::set<std::string> seen;
  for (const std::string& name : names) {
    if (name.empty() || name.find_first_of("\r\n") != std::string::npos) {
      throw input_error(format_text("the name of a {} must be one line of text", kind));
    }
    if (!seen.insert(name).second) {
      throw input_error(
          format_text("the study has the {} '{}' twice; each needs a name of its own", kind, name));
    }
  }
}

inline void check_study(const study& plan, const options& settings) {
  const auto names_of = [](const auto& items) {
    std::vector<std::string> names;
    names.reserve(items.size());
    for (const auto& item : items) names.push_back(item.name);
    return names;
  };
  require_distinct_names(names_of(plan.networks), "network");
  require_distinct_names(names_of(plan.methods), "method");
  require_distinct_names(plan.costs, "cost");
  for (const std::string& cost : plan.costs) {
    if (cost != "unit" && cost != "degree" && cost != "bond") {
      throw input_error(format_text("there is no cost '{}'; there are unit, degree, bond", cost));
    }
  }
  for (const study_method& method : plan.methods) {
    for (const auto& given : method.orders) {
      const auto is_named = [&](const study_network& each) { return each.name == given.first; };
      if (std::any_of(plan.networks.begin(), plan.networks.end(), is_named)) continue;
      throw input_error(format_text("'{}' has an order for '{}', which is no network of the study",
                                    method.name, given.first));
    }
  }
  if (plan.seeds == 0) throw input_error("the study needs at least 1 seed");
  if (plan.shard < 1 || plan.shard > plan.shards) {
    throw input_error(format_text("there is no shard {} of {}", plan.shard, plan.shards));
  }
  if (settings.budget.has_value() != (plan.objective == objective::pairs)) {
    throw input_error(
        settings.budget
            ? "a study takes no budget, except for the pairs objective: q_c needs the whole order"
            : "the pairs objective needs a budget");
  }
}

/// The points at which the curve has moved on by 1% of its width or height, and the last.
inline std::vector<std::array<double, 2>> sampled_curve(const score& figures, node_id nodes) {
  std::vector<std::array<double, 2>> points;
  if (figures.cost() == 0) return points;
  const std::vector<curve_point>& curve = figures.curve();
  for (std::size_t step = 0, kept = 0; step < curve.size(); ++step) {
    const bool moved = curve[step].cost - curve[kept].cost >= figures.cost() / 100 ||
                       curve[kept].largest - curve[step].largest >= nodes / 100.0;
    if (!moved && step != 0 && step + 1 != curve.size()) continue;
    kept = step;
    points.push_back({curve[step].cost / figures.total_cost(), 1.0 * curve[step].largest / nodes});
  }
  return points;
}

/// An order that was found before, as a strategy.
struct known_order {
  const removal_order* found;

  template <element Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& /*task*/,
                                    const context& /*run*/) const {
    return *found;
  }
};

class stopwatch {
 public:
  /// Seconds since the last lap, or since the start.
  double lap() {
    const auto last = std::exchange(start_, std::chrono::steady_clock::now());
    return std::chrono::duration<double>(start_ - last).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Why `work()` failed, or nothing. A stop is no failure, and goes on up.
template <class Work>
std::string failure_of(Work&& work) {
  try {
    work();
    return {};
  } catch (const stopped&) {
    throw;
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const std::exception& fault) {
    return *fault.what() == '\0' ? "unknown failure" : fault.what();
  }
}

class study_runner {
 public:
  study_runner(const study& plan, options settings, std::span<const comparison_row> earlier,
               std::function<void(const comparison_row&)> on_row)
      : plan_(&plan), settings_(std::move(settings)), on_row_(std::move(on_row)) {
    for (const comparison_row& row : earlier) {
      require_settings(row, plan.settings, false);
      for (const study_method& method : plan.methods) {
        if (method.name != row.method) continue;
        require_settings(row, joined_settings(plan.settings, method.settings), true);
      }
      if (row.failure.empty()) finished_[identity_of(row)] = &row;
    }
  }

  // A shard takes whole (network, method, seed) units, which share an embedding. They are dealt
  // out method by method, so that the slow methods spread evenly.
  std::vector<comparison_row> run() {
    const std::size_t networks = plan_->networks.size();
    for (std::size_t n = 0; n < networks; ++n) {
      loaded_.reset();
      load_failure_.clear();
      for (std::size_t m = 0; m < plan_->methods.size(); ++m) {
        for (std::uint32_t s = 0; s < plan_->seeds; ++s) {
          if (((m * networks + n) * plan_->seeds + s) % plan_->shards + 1 != plan_->shard) continue;
          run_unit(plan_->networks[n], plan_->methods[m], settings_.seed + s);
        }
      }
    }
    return std::move(rows_);
  }

 private:
  // Null unless the method is an order from elsewhere for this network.
  static const removal_order* given_for(const study_network& network, const study_method& method) {
    if (method.order) return &*method.order;
    const auto found = method.orders.find(network.name);
    return found == method.orders.end() ? nullptr : &found->second;
  }

  [[nodiscard]] bool takes(const study_method& method, const std::string& cost) const {
    const element removes = cost == "bond" ? element::edge : element::node;
    const auto known = only_kind_.find(method.name);
    if (known != only_kind_.end() && known->second != removes) return false;
    return removes == element::edge ? method.removes_edges : method.removes_nodes;
  }

  // The blank rows that are still to run. Those done before go straight to the result.
  std::vector<comparison_row> open_rows(const study_network& network, const study_method& method,
                                        std::uint64_t seed) {
    std::vector<comparison_row> open;
    const bool is_given = given_for(network, method) != nullptr;
    if (!is_given && !method.orders.empty()) return open;
    for (const std::string& cost : plan_->costs) {
      if (!takes(method, cost)) continue;
      comparison_row row{.network = network.name,
                         .method = method.name,
                         .cost = cost,
                         .seed = seed,
                         .point = network.point,
                         .settings = joined_settings(plan_->settings, method.settings)};
      if (const auto done = finished_.find(identity_of(row));
          done != finished_.end() && !is_given) {
        rows_.push_back(*done->second);
      } else {
        open.push_back(std::move(row));
      }
    }
    return open;
  }

  [[nodiscard]] auto first_finished(const study_network& network) const {
    return finished_.lower_bound({network.name, "", "", 0});
  }

  [[nodiscard]] bool has_finished(const study_network& network) const {
    const auto first = first_finished(network);
    return first != finished_.end() && first->second->network == network.name;
  }

  void load(const study_network& network) {
    load_failure_ = failure_of([&] { loaded_ = network.load(); });
    if (!loaded_) return;
    loaded_->name = network.name;
    for (auto done = first_finished(network);
         done != finished_.end() && done->second->network == network.name; ++done) {
      require_size(*done->second, loaded_->graph.node_count(), loaded_->graph.edge_count());
    }
  }

  void run_unit(const study_network& network, const study_method& method, std::uint64_t seed) {
    std::vector<comparison_row> open = open_rows(network, method, seed);
    // The name of a generated network says how it is made, but a file may have been replaced.
    if (open.empty() && !(network.point.series.empty() && has_finished(network))) return;
    options seeded = settings_;
    seeded.seed = seed;
    context(seeded).throw_if_stopped();
    if (!loaded_ && load_failure_.empty()) load(network);
    if (open.empty()) return;
    study_method::prepared ready;
    stopwatch watch;
    std::string failure = load_failure_;
    const removal_order* const given = given_for(network, method);
    if (loaded_ && given == nullptr) {
      failure = failure_of([&] { ready = method.prepare(*loaded_, context(seeded)); });
    }
    const double embedding_seconds = watch.lap();
    if (static_cast<bool>(ready.on_nodes) != static_cast<bool>(ready.on_edges)) {
      only_kind_[method.name] = ready.on_edges ? element::edge : element::node;
    }
    for (comparison_row& row : open) {
      if (!takes(method, row.cost)) continue;
      row.failure = failure;
      if (loaded_ && failure.empty()) {
        row.embedding_seconds = embedding_seconds;
        row.failure = failure_of([&] {
          measure(*loaded_, {ready, given, method.reinsert.value_or(plan_->reinsert)}, seeded, row);
        });
      }
      if (is_new(row) && on_row_) on_row_(row);
      rows_.push_back(std::move(row));
    }
  }

  // A given order is scored each time, since it may have been replaced.
  [[nodiscard]] bool is_new(const comparison_row& row) const {
    const auto done = finished_.find(identity_of(row));
    if (done == finished_.end()) return true;
    const auto agree = [](double a, double b) { return std::abs(a - b) <= 1e-5 * std::max(a, b); };
    if (agree(done->second->qc, row.qc) && agree(done->second->robustness, row.robustness)) {
      return false;
    }
    throw input_error(format_text(
        "the table has another order under the name '{}'; rename this one", row.method));
  }

  struct entrant {
    const any_strategy& strategy;
    const removal_order* order;
    reinsert putting_back;

    template <element Removes>
    [[nodiscard]] plan<element_id> plan_for(const problem<Removes>& task,
                                            const context& run) const {
      if (order == nullptr) return solve(task, strategy, run);
      score figures(task, *order);
      if (task.budget() == infinite_cost && !figures.reached_target()) {
        throw input_error(format_text("the order leaves a component of {} nodes; the target is {}",
                                      figures.largest(), task.target()));
      }
      removal_order counted = *order;
      counted.resize(figures.removed());
      return {std::move(counted), std::move(figures)};
    }
  };

  void measure(const study_graph& network, const entrant& ready, const options& seeded,
               comparison_row& row) const {
    const csr_graph& graph = network.graph;
    row.nodes = graph.node_count();
    row.edges = graph.edge_count();
    const context run(seeded);
    if (row.cost == "bond") {
      return measure(edge_problem(graph, {network.edge_costs}, seeded), ready, run, row);
    }
    const cost_table costs{network.node_costs, row.cost == "degree"};
    measure(node_problem(graph, costs, seeded), ready, run, row);
  }

  template <element Removes>
  void measure(const problem<Removes>& posed, const entrant& ready, const context& run,
               comparison_row& row) const {
    const bool by_pairs = plan_->objective == objective::pairs;
    const problem<Removes> task = by_pairs ? pairs_measure(posed).task : posed;
    row.target = task.target();
    stopwatch watch;
    const plan<element_id> first = ready.plan_for(task, run);
    const double seconds = watch.lap();
    const score second =
        by_pairs ? score() : solve(task, known_order{&first.order()} | ready.putting_back, run);
    // A search that was stopped returns its best so far, which is not the method's result.
    run.throw_if_stopped();
    row.reinsertion_seconds = watch.lap();
    row.seconds = ready.order != nullptr ? 0 : seconds;
    row.qc = first.qc();
    row.robustness = first.robustness();
    row.pairs = first.pairs();
    if (by_pairs) {
      row.budget = task.budget();
    } else {
      row.reinserted_qc = second.qc();
      row.reinserted_robustness = second.robustness();
    }
    if (row.seed == settings_.seed && row.point.series.empty()) {
      row.curve = sampled_curve(first, task.graph().node_count());
    }
  }

  const study* plan_;
  options settings_;
  std::function<void(const comparison_row&)> on_row_;
  std::map<decltype(identity_of({})), const comparison_row*> finished_;
  std::map<std::string, element> only_kind_;  // Of the methods that turned out to remove only one.
  std::optional<study_graph> loaded_;
  std::string load_failure_;
  std::vector<comparison_row> rows_;
};

}  // namespace detail

/// Runs each method on each network, at each cost and with each seed, and returns a row for each.
/// A run that succeeded in `earlier` is not repeated. `on_row` gets each new row as it finishes.
/// A run that throws gives a row with its `failure`, and the rest go on. A time limit applies to
/// each run. Throws `input_error` for a study that is not valid, or for an earlier row with other
/// settings or of another network of the same name, and `stopped`.
inline std::vector<comparison_row> compare(const study& plan, const options& settings = {},
                                           std::span<const comparison_row> earlier = {},
                                           std::function<void(const comparison_row&)> on_row = {}) {
  detail::check_study(plan, settings);
  return detail::study_runner(plan, settings, earlier, std::move(on_row)).run();
}

}  // namespace geodismantle
