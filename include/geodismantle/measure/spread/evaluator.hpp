// The expected cases, along an order and as a goal.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/measure/set_figures.hpp"
#include "geodismantle/measure/spread/estimate.hpp"
#include "geodismantle/measure/spread/sequence.hpp"

namespace geodismantle::detail {

struct reporting_parameters {
  /// The standard error, as a share. It lets a user tell plans apart that differ by 1%.
  static constexpr double aim = 0.003;
  /// A tenth of a second, and so many worlds on top, which a large network needs.
  static constexpr double work = 1.2e8;
  static constexpr double worlds = 100;
  /// For outbreaks that are rare and large: a second, or so many worlds if that is more.
  static constexpr double most_work = 1.2e9;
  static constexpr double most_worlds = 300;
  /// After this many times a time limit, or a stop request, an estimate gets that share of `work`.
  static constexpr double grace = 1.1;
  static constexpr double hurried_share = 0.05;
  /// Of the work, for the earlier points of a curve.
  static constexpr double steps_share = 0.7;
  /// A search gets this part of the work for each of its questions, and settles for that aim.
  static constexpr double rough_share = 0.1;
  static constexpr double rough_aim = 0.01;
  /// The same for a figure that only stands beside an answer.
  static constexpr double aside_share = 0.25;
  static constexpr double aside_aim = 0.005;
  /// With no more uncertain links, a figure may be an exact sum, and is not made rougher.
  static constexpr std::size_t summable_links = 22;
  /// Names the worlds that no search sees.
  static constexpr std::uint64_t fresh_salt = 0x5EED'0F'CA5E5;
};

/// Estimates with one seed and one precision. It remembers the latest, since an answer is asked
/// about several times. Safe to use from several threads.
template <element Removes>
class simulator {
 public:
  /// Once `patience` should finish, the estimates are far rougher.
  simulator(precision wanted, context run, context patience)
      : wanted_(wanted), run_(std::move(run)), patience_(std::move(patience)) {}

  [[nodiscard]] precision wanted() const { return wanted_; }
  [[nodiscard]] const context& run() const { return run_; }
  [[nodiscard]] const context& patience() const { return patience_; }

  /// In steps, of all its estimates.
  [[nodiscard]] double work() const {
    const std::lock_guard lock(mutex_);
    return work_;
  }

  /// The cases that the whole of `set` leaves. Every call is for the same network.
  case_estimate at_end(const problem<Removes>& task, const contact_network& contacts,
                       std::span<const element_id> set) {
    return estimate(task, contacts, set, false, wanted_);
  }

  /// The same for every head of `order`. What the steps add to its end comes from simulations of
  /// their own, since the outbreaks that they prevent are far larger.
  case_estimate along(const problem<Removes>& task, const contact_network& contacts,
                      std::span<const element_id> order) {
    case_estimate end = at_end(task, contacts, order);
    if (order.empty()) return end;
    const double work = reporting_parameters::steps_share * wanted_.work;
    std::vector<double> cases = estimate(task, contacts, order, true, {0, work, work}).cases;
    const double rough_end = cases.back();
    for (double& each : cases) each = end.cases[0] + (each - rough_end);
    return {std::move(cases), end.error};
  }

 private:
  case_estimate estimate(const problem<Removes>& task, const contact_network& contacts,
                         std::span<const element_id> order, bool has_steps, precision wanted) {
    constexpr std::size_t remembered_steps = 1'000'000;
    constexpr std::size_t remembered_orders = 128;
    std::pair question(removal_order(order.begin(), order.end()), has_steps);
    std::unique_lock lock(mutex_);
    for (const auto& [asked, answer] : latest_) {
      if (asked == question) return answer;
    }
    lock.unlock();
    if (patience_.should_finish()) {
      wanted.most_work = wanted.work *= reporting_parameters::hurried_share;
    }
    case_estimate found = estimate_cases(lifespans(task, contacts, order, has_steps), wanted, run_);
    lock.lock();
    work_ += found.work;
    if (latest_.size() > std::min(remembered_orders, 6 + remembered_steps / (order.size() + 1))) {
      latest_.erase(latest_.begin());
    }
    latest_.emplace_back(std::move(question), found);
    return found;
  }

  precision wanted_;
  context run_;
  context patience_;
  mutable std::mutex mutex_;
  std::vector<std::pair<std::pair<removal_order, bool>, case_estimate>> latest_;
  double work_ = 0;
};

/// The figure is an estimate, unless the network has few uncertain links. The target of the problem
/// plays no part.
template <element Removes>
struct spread_measure : basic_measure<Removes> {
  using basic_measure<Removes>::task;

  static constexpr std::string_view name = "mean";
  static constexpr std::string_view column = "cases";
  static constexpr bool follows_links = true;

  /// `chances` goes by edge id, and each is from 0 to 1. Of `settings`, the budget and the
  /// callbacks do not apply. O(N + M).
  spread_measure(const problem<Removes>& posed, std::vector<double> chances,
                 const options& settings)
      : basic_measure<Removes>{posed},
        contacts_(std::make_shared<const contact_network>(posed, std::move(chances))) {
    using tuned = reporting_parameters;
    const double pass = 1.0 * task.graph().node_count() + task.graph().edge_count();
    const context fresh({.seed = settings.seed, .threads = settings.threads});
    const precision wanted{tuned::aim, tuned::work + tuned::worlds * pass,
                           std::max(tuned::most_work, tuned::most_worlds * pass)};
    options patience{.threads = 1, .time_limit = settings.time_limit, .stop = settings.stop};
    if (patience.time_limit) *patience.time_limit *= tuned::grace;
    simulator_ = std::make_shared<simulator<Removes>>(wanted, fresh.fork(tuned::fresh_salt),
                                                      context(patience));
    if (settings.target) target_ = figure_for(*settings.target);
  }

  /// The same measure, by other simulations.
  [[nodiscard]] spread_measure simulated(precision wanted, const context& run) const {
    spread_measure other = *this;
    other.simulator_ = std::make_shared<simulator<Removes>>(wanted, run, simulator_->patience());
    return other;
  }

  /// The same in a part of its worlds, for a figure that is only held against another.
  [[nodiscard]] spread_measure rougher() const {
    using tuned = reporting_parameters;
    const std::size_t uncertain = contacts_->uncertain().size();
    if (uncertain > 0 && uncertain <= tuned::summable_links) return *this;
    const double work = tuned::aside_share * simulator_->wanted().work;
    return simulated({tuned::aside_aim, work, 2 * work}, simulator_->run());
  }

  /// The same measure at other chances, in worlds that differ as little as those allow.
  [[nodiscard]] spread_measure with_chances(std::vector<double> chances) const {
    spread_measure other = simulated(simulator_->wanted(), simulator_->run());
    other.contacts_ = std::make_shared<const contact_network>(task, std::move(chances));
    return other;
  }

  [[nodiscard]] const contact_network& contacts() const { return *contacts_; }
  [[nodiscard]] std::span<const double> chances() const { return contacts_->chances(); }
  [[nodiscard]] const simulator<Removes>& simulations() const { return *simulator_; }

  [[nodiscard]] std::string_view unit() const { return " cases"; }
  [[nodiscard]] bool has_target() const { return target_ >= 0; }
  [[nodiscard]] double target() const { return std::max(target_, 0.0); }
  [[nodiscard]] double lowest() const { return figure_after(removable_elements(task)); }

  /// The cases that the whole of `set` leaves.
  [[nodiscard]] double figure_after(std::span<const element_id> set) const {
    return simulator_->at_end(task, *contacts_, set).cases.back();
  }

  /// In both, unless each figure is a quick sum, the savings of all come from one sample.
  [[nodiscard]] std::vector<double> figures_without_each(std::span<const element_id> set,
                                                         double /*limit*/) const {
    if (are_quick_sums(set.size())) return one_by_one::without_each(*this, set);
    const std::vector<float> savings = savings_beside(set);
    const double cases = figure_after(set);
    return each_of(set, [&](element_id id) { return cases + savings[id]; });
  }

  [[nodiscard]] std::vector<double> figures_with_each(std::span<const element_id> set,
                                                      std::span<const element_id> others) const {
    if (are_quick_sums(others.size())) return one_by_one::with_each(*this, set, others);
    const std::vector<float> savings = savings_beside(set);
    const double cases = figure_after(set);
    return each_of(others, [&](element_id id) { return std::max(cases - savings[id], 0.0); });
  }

  [[nodiscard]] double figure_work() const {
    const double worlds = std::exp2(static_cast<double>(contacts_->uncertain().size()));
    const bool has_one_search = contacts_->kind() != outbreak_kind::from_any_node;
    const double searches = has_one_search ? worlds : worlds * task.graph().node_count();
    return std::min(searches * basic_measure<Removes>::figure_work(), simulator_->wanted().work);
  }

  /// Whether `figure_after(set)` is no estimate.
  [[nodiscard]] bool is_exact(std::span<const element_id> set) const {
    return simulator_->at_end(task, *contacts_, set).is_exact;
  }

  /// A percentage is of the size of the whole network.
  [[nodiscard]] double figure_for(amount target) const {
    const double cases = target.of(task.total_size());
    if (!(cases >= 0)) {
      throw input_error(format_text("the target is {}; it must be 0 or more", cases));
    }
    return cases;
  }

  /// For a frontier. Most outbreaks never reach a tenth of the network, so these are shares of the
  /// cases before any removal, to three digits.
  [[nodiscard]] std::vector<double> usual_targets() const {
    constexpr double least_share = 0.01;
    const double whole = figure_after({});
    const auto part = [&](double share) {
      if (whole == 0) return 0.0;
      const double scale = std::pow(10, 2 - std::floor(std::log10(share * whole)));
      return std::round(share * whole * scale) / scale;
    };
    // Two estimates of what protection allows may differ a little.
    const double held = (1 + 10 * reporting_parameters::aim) * lowest();
    std::vector targets{std::max(has_target() ? target() : part(least_share), held)};
    for (const double share : {90., 80., 70., 60., 50., 40., 30., 20., 10., 5., 2., 1.}) {
      targets.push_back(std::max(targets[0], part(share / 100)));
    }
    return targets;
  }

  void aim_at(double target, double budget) {
    target_ = target;
    task = task.with_target_size(task.target_size(), budget);
  }

  /// An estimate is most exact at its end, so the order is first cut off where it ends, and then
  /// simulated. The order that is left gets the very same figures when it is asked about by itself.
  [[nodiscard]] figures figures_of(std::span<const element_id> order) const {
    order = order.first(paid_curve(task, order).removed());
    for (;;) {
      case_estimate found = simulator_->along(task, *contacts_, order);
      const std::size_t needed = steps_to_target(order, found.cases);
      if (needed == order.size()) {
        return {std::move(found.cases), task.total_size(), target(), found.error};
      }
      order = order.first(needed);
    }
  }

  /// Throws `input_error` without a target, and `unreachable_target` for one below `lowest()`.
  void check_goal(const node_namer& /*name_of*/ = {}) const {
    if (!has_target()) {
      throw input_error("for a spread, give a budget, or a target for the cases that may remain");
    }
    if (const double held = lowest(); !within_budget(held, target())) {
      this->refuse_target(
          target(),
          format_text("protected elements pass on {:.4g} cases, whatever is removed", held));
    }
  }

  template <class Strategy>
  [[nodiscard]] bool is_known_to(const Strategy& /*strategy*/) const {
    return false;
  }

  /// `find` sees other worlds. If its order then misses the target here, the next best follow.
  [[nodiscard]] removal_order arranged(const order_function<spread_measure>& find,
                                       objective /*aim*/) const {
    using tuned = reporting_parameters;
    if (has_target() && curve_of(*this, {}).reached_target()) return {};
    const double work = tuned::rough_share * simulator_->wanted().work;
    return counted_head(
        *this,
        completed(find(simulated({tuned::rough_aim, work, work}, simulator_->run().fork(1)))));
  }

 private:
  [[nodiscard]] bool are_quick_sums(std::size_t count) const {
    return static_cast<double>(count) * figure_work() <= simulator_->wanted().work;
  }

  [[nodiscard]] std::vector<float> savings_beside(std::span<const element_id> set) const {
    const double work = simulator_->wanted().work;
    soft_choice choice(task);
    choice.add(set);
    saving_sampler sampler(task, *contacts_, work, simulator_->run().fork(3));
    return sampler.sample(choice.set(), work).of;
  }

  [[nodiscard]] removal_order completed(removal_order order) const {
    const curve along = curve_of(*this, order);
    if (!has_target() || along.reached_target() || along.removed() < order.size()) return order;
    return with_next_best(task, *contacts_, std::move(order),
                          reporting_parameters::rough_share * simulator_->wanted().work,
                          simulator_->run().fork(2));
  }

  // The first head that meets the target by its own estimate, among those that `cases` suggests.
  // What it says of a head that fails is corrected.
  std::size_t steps_to_target(std::span<const element_id> order, std::vector<double>& cases) const {
    for (std::size_t step = 0; step < order.size(); ++step) {
      if (!within_budget(cases[step], target())) continue;
      const double own = figure_after(order.first(step));
      if (within_budget(own, target())) return step;
      const double rough = cases[step];
      const double end = cases.back();
      // Where the curve has seen no case that the later steps prevent, this bisects.
      const std::size_t failed = rough > end ? step : (step + order.size()) / 2;
      for (std::size_t t = 0; t < order.size(); ++t) {
        if (t <= failed) {
          cases[t] = std::max(cases[t], own);
        } else if (cases[t] > end) {
          cases[t] = end + (cases[t] - end) * std::max(1.0, (own - end) / (rough - end));
        }
      }
    }
    return order.size();
  }

  std::shared_ptr<const contact_network> contacts_;
  std::shared_ptr<simulator<Removes>> simulator_;
  double target_ = -1;
};

}  // namespace geodismantle::detail
