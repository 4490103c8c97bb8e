// Lowering R by rearranging one stretch of the order at a time.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/greedy/window.hpp"
#include "geodismantle/replay/curve.hpp"
#include "geodismantle/replay/largest_first.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/interval.hpp"

namespace geodismantle::detail {

/// A pass walks the order backwards in windows of a random length, and tries randomised greedy
/// sequences on each. When the largest component goes first, R is a sum over removals of cost times
/// component size, so each component of a window takes a new sequence or leaves it on its own.
template <element Removes>
class window_search {
 public:
  window_search(const problem<Removes>& task, std::uint64_t seed)
      : task_(task), window_(task), random_(seed) {
    for (element_id id = 1; id < task.element_count(); ++id) {
      uniform_ = uniform_ && task.cost(id) == task.cost(0);
    }
    uniform_ = uniform_ && !task.pays_remaining_edges();
  }

  /// The order of lowest R found in about `work` steps. `order` is arranged largest first.
  removal_order improve(removal_order order, double work, const context& run) {
    std::pair<double, removal_order> best{curve_by_mass(task_, order).area, order};
    limit_ = work;
    rebuild dismantled(task_, order);
    for (work_ = 0; work_ < work && order.size() > 1 && !run.should_finish();) {
      run.report("reordering", work_ / work);
      run_pass(dismantled, order, run);
      const std::size_t removals = order.size();
      order = replay_largest_first(dismantled, cap_of(task_), order);
      if (order.size() < removals) dismantled = rebuild(task_, order);
      if (uniform_) continue;
      if (const double area = curve_by_mass(task_, order).area; area < best.first) {
        best = {area, order};
      }
    }
    // Where costs differ, each pass has been scored already.
    return uniform_ && curve_by_mass(task_, order).area < best.first ? order : best.second;
  }

 private:
  struct component_area {
    double kept = 0;
    double tried = 0;
    std::uint32_t size = 0;
  };

  void run_pass(rebuild<Removes> network, removal_order& order, const context& run) {
    // Where costs differ, each pass is followed by a replay for its area.
    const double steps_per_element = uniform_ ? 0.5 : 1.5;
    // Windows differ in length, so that their ends fall elsewhere in each pass.
    constexpr interval lengths{0.5, 1.5};
    work_ += steps_per_element *
                 (static_cast<double>(task_.graph().node_count()) + task_.graph().edge_count()) +
             20.0 * static_cast<double>(order.size());
    const double shortest = Removes == element::node ? 6 : 20;
    const double length =
        shortest * std::pow(std::max(1.0, 2 * static_cast<double>(order.size()) / shortest),
                            random_.uniform());
    for (std::size_t end = order.size(); end > 0 && !run.should_finish();) {
      const auto count = std::min(
          end,
          static_cast<std::size_t>(
              2 + length * random_.uniform(end == order.size() ? 0 : lengths.low, lengths.high)));
      const std::span items(order.data() + end - count, count);
      window_.load(network, items);
      improve_window(items, network.largest());
      for (auto id = items.rbegin(); id != items.rend(); ++id) network.restore(*id);
      end -= count;
    }
  }

  void improve_window(std::span<element_id> items, std::uint32_t largest_after) {
    places_.resize(items.size());
    std::iota(places_.begin(), places_.end(), 0U);
    window_.replay(places_, steps_);
    component_of_.clear();
    for (const removal_step& step : steps_) component_of_.push_back(step.component);
    components_.assign(window_.size(), {});
    for (const removal_step& step : steps_) {
      components_[step.component].size = std::max(components_[step.component].size, step.before);
    }
    find_background(largest_after);
    for (const removal_step& step : steps_) components_[step.component].kept += area_of(step);
    for (int attempt = 0; attempt < 2 && (attempt == 0 || work_ < limit_); ++attempt) {
      const auto kind = static_cast<harm>(random_.below(4));
      const auto noise = static_cast<float>(std::pow(random_.uniform(), 2));
      try_sequence(window_.put_back({.counts = kind, .noise = noise}, random_));
      if (Removes == element::edge || work_ >= limit_) continue;
      try_sequence(window_.put_back({.counts = kind, .remember = true, .noise = noise}, random_));
    }
    for (std::uint32_t& place : places_) place = items[place];
    std::copy(places_.begin(), places_.end(), items.begin());
  }

  void try_sequence(const removal_order& tried) {
    work_ += static_cast<double>(100 + 5 * tried.size() + window_.take_work());
    window_.replay(tried, steps_);
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      steps_[i].component = component_of_[i];  // Roots vary with the sequence.
    }
    for (const removal_step& step : steps_) components_[step.component].tried = 0;
    for (const removal_step& step : steps_) components_[step.component].tried += area_of(step);
    const auto wins = [&](std::uint32_t place) {
      const component_area& component = components_[steps_[place].component];
      return component.tried <= component.kept;
    };
    std::erase_if(places_, wins);
    std::copy_if(tried.begin(), tried.end(), std::back_inserter(places_), wins);
    for (const removal_step& step : steps_) {
      components_[step.component].kept =
          std::min(components_[step.component].kept, components_[step.component].tried);
    }
  }

  // The size of the largest component outside the window's largest component.
  void find_background(std::uint32_t largest_after) {
    background_ = largest_after;
    giant_ = 0;
    for (node_id r = 1; r < components_.size(); ++r) {
      background_ = std::max(background_, std::min(components_[r].size, components_[giant_].size));
      if (components_[r].size > components_[giant_].size) giant_ = r;
    }
  }

  // R charges the largest component after a removal. With equal costs, charging the one before it
  // changes R by a constant. Otherwise the two differ only where no other component is as large.
  [[nodiscard]] double area_of(const removal_step& step) const {
    if (step.before <= cap_of(task_)) return 0;
    const bool alone = !uniform_ && step.component == giant_;
    return step.cost *
           (alone ? std::max(step.after, std::min(step.before, background_)) : step.before);
  }

  problem<Removes> task_;
  window<Removes> window_;
  random_engine random_;
  bool uniform_ = true;
  removal_order places_;
  std::vector<removal_step> steps_;
  std::vector<component_area> components_;
  std::vector<node_id> component_of_;
  node_id giant_ = 0;
  std::uint32_t background_ = 0;
  double work_ = 0;
  double limit_ = 0;
};

}  // namespace geodismantle::detail
