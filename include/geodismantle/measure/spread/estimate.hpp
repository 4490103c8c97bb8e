// The expected cases along an order, from many worlds.
#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "geodismantle/measure/spread/replay.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle::detail {

struct case_estimate {
  std::vector<double> cases;  ///< Before any removal, and after each.
  double error = 0;           ///< The standard error of the last.
  double work = 0;
  bool is_exact = false;  ///< A sum over all worlds.
};

/// Sampling ends at the error `aim`, or after `work`. Beyond that it goes on only while the error
/// is above twice the aim, up to `most_work`.
struct precision {
  double aim;  ///< A share of the figure.
  double work;
  double most_work;
};

/// The samples are dealt to up to this many lanes, whose means give the error. They never depend on
/// the threads.
inline constexpr std::size_t lane_count = 16;

template <element Removes>
case_estimate sum_of(const std::vector<outbreak_replay<Removes>>& lanes, double weight) {
  case_estimate sum{std::vector<double>(lanes[0].cases.size(), 0)};
  for (const outbreak_replay<Removes>& lane : lanes) {
    for (std::size_t t = 0; t < sum.cases.size(); ++t) sum.cases[t] += weight * lane.cases[t];
    sum.work += lane.work;
  }
  std::partial_sum(sum.cases.rbegin(), sum.cases.rend(), sum.cases.rbegin());
  return sum;
}

/// The sum over all worlds and first cases, unless that takes more than `most_work`.
template <element Removes>
std::optional<case_estimate> sum_over_worlds(const lifespans<Removes>& lives, double most_work,
                                             const context& run) {
  const csr_graph& graph = lives.task.graph();
  const double worlds = std::exp2(static_cast<double>(lives.contacts.uncertain().size()));
  if (worlds > 1 && worlds * (graph.node_count() + 4.0 * graph.edge_count()) > most_work) {
    return std::nullopt;
  }
  std::vector lanes(std::min(lane_count, static_cast<std::size_t>(worlds)),
                    outbreak_replay(lives, 0));
  std::atomic<bool> gave_up = false;
  run.parallel_for(lanes.size(), [&](std::size_t i) {
    for (std::uint64_t outcome = i; static_cast<double>(outcome) < worlds && !gave_up;
         outcome += lanes.size()) {
      const auto [world, probability] = lives.contacts.world_of(outcome);
      if (!lanes[i].add_exactly(world, probability, most_work / worlds)) gave_up = true;
    }
  });
  if (gave_up) return std::nullopt;
  case_estimate sum = sum_of(lanes, 1);
  sum.is_exact = true;
  return sum;
}

template <element Removes>
double error_of(const std::vector<outbreak_replay<Removes>>& lanes, double samples, double mean) {
  double squares = 0;
  for (const outbreak_replay<Removes>& lane : lanes) {
    squares += std::pow(lane.cases.back() / samples - mean, 2);
  }
  return std::sqrt(squares / static_cast<double>(lanes.size() * (lanes.size() - 1)));
}

/// What is reported where `samples` have not shown one case: half a case of the mean size, unless
/// none is possible. So only a set that stops every infection meets a target of 0.
template <element Removes>
double unseen_cases(const lifespans<Removes>& lives, double samples) {
  const double nodes = lives.task.graph().node_count();
  outbreak_replay worst(lives, 0);
  const bool is_whole = worst.add_exactly(lives.contacts.worst_world(), 1, 1000 * nodes);
  if (is_whole && worst.cases.back() == 0) return 0;
  const double firsts = lives.contacts.kind() == outbreak_kind::in_clusters ? nodes : 1;
  return lives.task.total_size() / nodes / (2 * samples * firsts);
}

/// Each round doubles the samples, so two like sets mostly see the very same worlds.
template <element Removes>
case_estimate sample_worlds(const lifespans<Removes>& lives, precision wanted, const context& run) {
  constexpr double least_share = 1.0 / 16;  // Of the work. Fewer samples may miss rare outbreaks.
  constexpr double lane_passes = 16;    // A lane may need several before its first case is cheap.
  constexpr double cheap_share = 0.25;  // Of the work so far. Such a round is always worth it.
  const double pass = 1.0 * lives.task.graph().node_count() + lives.task.graph().edge_count();
  const std::size_t count = std::bit_floor(static_cast<std::size_t>(
      std::clamp<double>(wanted.most_work / (lane_passes * pass), 2, lane_count)));
  std::vector<outbreak_replay<Removes>> lanes;
  lanes.reserve(count);
  for (std::size_t i = 0; i < count; ++i) lanes.emplace_back(lives, derive_seed(run.seed(), i));
  double spent = 0;
  for (std::uint64_t done = 0, samples = lane_count / count;; done = samples, samples *= 2) {
    run.parallel_for(count, [&](std::size_t i) {
      outbreak_replay<Removes> own = std::move(lanes[i]);  // Neighbours would share a cache line.
      for (std::uint64_t next = done; next < samples; ++next) own.add_sample();
      lanes[i] = std::move(own);
    });
    case_estimate found = sum_of(lanes, 1 / static_cast<double>(samples * count));
    found.error = error_of(lanes, static_cast<double>(samples), found.cases.back());
    const double aim = wanted.aim * found.cases.back();
    const double allowed = found.error > 2 * aim ? wanted.most_work : wanted.work;
    const double next_work = done == 0 ? 0 : 2 * (found.work - spent);
    spent = found.work;
    const bool is_dear = next_work > cheap_share * spent && spent + next_work / 2 > allowed;
    if (is_dear || run.should_finish() ||
        (found.error < aim && spent > least_share * wanted.work)) {
      if (lives.steps == 0 && found.cases[0] == 0) {
        found.cases[0] = found.error = unseen_cases(lives, static_cast<double>(samples * count));
      }
      return found;
    }
  }
}

/// Exact where there are few enough worlds. The same seed gives the same worlds for any order.
template <element Removes>
case_estimate estimate_cases(const lifespans<Removes>& lives, precision wanted,
                             const context& run) {
  if (lives.task.total_size() == 0) {
    return {.cases = std::vector<double>(lives.steps + 1, 0), .is_exact = true};
  }
  if (auto exact = sum_over_worlds(lives, wanted.work, run)) return std::move(*exact);
  return sample_worlds(lives, wanted, run);
}

}  // namespace geodismantle::detail
