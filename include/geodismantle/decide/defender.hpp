// Putting defences to the test, and what their attacks teach about all others.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/decide/building_site.hpp"
#include "geodismantle/decide/threat_pool.hpp"

namespace geodismantle::detail {

/// In searches at the normal effort.
struct defender_parameters {
  /// For trying known attacks on a new defence. About half a fast search, which it then often
  /// saves.
  static constexpr double recalling = 0.02;
  /// For finding the candidates that would not stop an attack.
  static constexpr double sorting_out = 0.2;
};

struct tested_defence {
  remedies chosen{};
  double price = 0;
  attack worst{};                 ///< Its new links have the ids of their remedies.
  std::optional<effort> stood{};  ///< The hardest search for an attack that ran to its end.

  [[nodiscard]] bool has_stood(std::optional<effort> level) const {
    return worst.is_worst || stood >= level;
  }
};

template <class Measure>
class defender {
 public:
  /// The `prices` go by remedy.
  defender(building_site<Measure> options, std::vector<double> prices)
      : site(std::move(options)),
        pool(std::move(prices), site.with(site.all_links()).enemy.judged({}).figure),
        here_(site.with({})),
        unit_(here_.enemy.unit_of_work()) {}

  building_site<Measure> site;
  threat_pool pool;

  /// The steps of one search at the normal effort, and the work so far as a multiple of that.
  [[nodiscard]] double unit_of_work() const { return unit_; }
  [[nodiscard]] double work() const { return (spent_ + here_.enemy.work + pool.work) / unit_; }

  /// Of those that have stood a search at `level`, the one whose worst case is mildest, and then
  /// the cheapest. Without any, it is the first that was tested, which buys nothing.
  [[nodiscard]] const tested_defence& best_within(double budget,
                                                  std::optional<effort> level = {}) const {
    const auto merit = [](const tested_defence& each) {
      return std::tuple(each.worst.figure, each.worst.is_worst, -each.price);
    };
    const tested_defence* best = &tested_.front();
    for (const tested_defence& each : tested_) {
      if (!within_budget(each.price, budget) || !each.has_stood(level)) continue;
      if (merit(each) > merit(*best)) best = &each;
    }
    return *best;
  }

  /// `chosen` has been recorded.
  [[nodiscard]] const tested_defence& record_of(const remedies& chosen) const {
    return tested_[place_of(chosen)];
  }

  /// Attacks `chosen` with what is known, with a fast search and with one at `level`, until an
  /// attack leaves no more than `bar`. Unless one does, the defence is recorded.
  void test(const remedies& chosen, double bar, effort level, const context& run) {
    move_to(site.links_of(chosen));
    const narrowing choices{site.hardened_by(chosen)};
    attack worst = recall(choices.kept, bar);
    std::optional<effort> stood;
    for (const effort at : {effort::fast, level}) {
      if (worst.is_worst || within_budget(worst.figure, bar) || stood == at) break;
      // A start would lead the longer search into the valley that the fast one has been through.
      const std::vector<removal_order> starts(at == effort::fast ? 1 : 0, worst.set);
      attack found = here_.enemy.worst(choices, starts, at, 1, run.fork(turns_++));
      if (found.is_worst || found.figure < worst.figure) worst = std::move(found);
      if (run.should_finish()) break;
      stood = at;
    }
    worst.set = needed_for(here_.enemy.measure, worst.set, worst.figure);
    learn_from(worst, bar);
    const std::size_t place = place_of(chosen);
    if (place == tested_.size()) {
      if (within_budget(worst.figure, bar) && !worst.is_worst) return;
      tested_.push_back({chosen, pool.price_of(chosen)});
    }
    tested_defence& own = tested_[place];
    own.stood = std::max(own.stood, stood);
    if (worst.is_worst || worst.figure < own.worst.figure) own.worst = in_remedies(worst);
  }

 private:
  using tuned = defender_parameters;

  [[nodiscard]] std::size_t place_of(const remedies& chosen) const {
    const auto is_it = [&](const tested_defence& each) { return each.chosen == chosen; };
    return static_cast<std::size_t>(std::find_if(tested_.begin(), tested_.end(), is_it) -
                                    tested_.begin());
  }

  void move_to(const remedies& built) {
    if (built == here_.built) return;
    spent_ += here_.enemy.work + site.building_work();
    here_ = site.with(built);
  }

  [[nodiscard]] attack in_remedies(attack found) const {
    found.set = site.in_remedies(std::move(found.set), here_.built);
    return found;
  }

  // The worst of the known attacks, each with others in place of what is `hardened`; or the first
  // that is within `bar`. Those that lose least come first: the whole ones by their figure, and
  // the others from the latest.
  attack recall(const remedies& hardened, double bar) {
    std::vector<removal_order> left;
    removal_order places;
    for (const attack& each : known_) {
      places.push_back(static_cast<std::uint32_t>(known_.size() - 1 - left.size()));
      left.push_back(without(site.in_ids(each.set, here_.built), hardened));
      spent_ += 20 * static_cast<double>(each.set.size() + hardened.size());
    }
    const auto lost = [&](std::uint32_t i) {
      return static_cast<double>(known_[i].set.size() - left[i].size());
    };
    sort_ids(places, [&](std::uint32_t i) { return lost(i) == 0 ? known_[i].figure : 0; });
    sort_ids(places, lost);
    attacker<Measure>& enemy = here_.enemy;
    attack worst = enemy.judged({});
    const double end = enemy.work + tuned::recalling * unit_;
    for (const std::uint32_t i : places) {
      if (enemy.work > end || within_budget(worst.figure, bar)) break;
      if (known_[i].figure >= worst.figure) continue;
      attack found = enemy.filled(std::move(left[i]), hardened, end);
      if (found.figure < worst.figure) worst = std::move(found);
    }
    return worst;
  }

  // To refute a defence, an attack need only keep to `bar`. Then fewer remedies cure it.
  void learn_from(const attack& worst, double bar) {
    const attack general = in_remedies(worst);
    if (seen_.insert(sorted(general.set)).second) known_.push_back(general);
    add_threat(general, worst.figure);
    if (within_budget(bar, worst.figure)) return;
    const Measure& measure = here_.enemy.measure;
    spent_ += 2 * measure.figure_work();
    add_threat(in_remedies(here_.enemy.judged(needed_for(measure, worst.set, bar))), bar);
  }

  // Its cures are its own elements, and the candidates beside those that leave it within `limit`.
  // No link lowers a figure, so it holds for any choice among those.
  void add_threat(attack found, double limit) {
    remedies harmless = here_.built;
    const remedies others = without(site.all_links(), harmless);
    sort_out(found, limit, others, harmless, spent_ + tuned::sorting_out * unit_);
    const remedies cures = joined(site.hardened_by(sorted(found.set)), without(others, harmless));
    pool.add(cures, found.figure);
    for (tested_defence& each : tested_) {
      if (found.figure < each.worst.figure && without(cures, each.chosen) == cures) {
        each.worst = {found.set, found.figure, found.cost, each.worst.is_worst};
      }
    }
  }

  // Adds to `harmless` what it can of `links`, by halves.
  void sort_out(attack& found, double limit, const remedies& links, remedies& harmless,
                double end) {
    if (links.empty() || spent_ > end) return;
    spent_ += site.building_work();
    const remedies more = sorted(joined(harmless, links));
    const double figure = site.with(more).enemy.judged(site.in_ids(found.set, more)).figure;
    if (within_budget(figure, limit)) {
      harmless = more;
      found.figure = std::max(found.figure, figure);
    } else if (links.size() > 1) {
      const auto middle = links.begin() + static_cast<std::ptrdiff_t>(links.size() / 2);
      sort_out(found, limit, {links.begin(), middle}, harmless, end);
      sort_out(found, limit, {middle, links.end()}, harmless, end);
    }
  }

  reinforced_network<Measure> here_;  // That of the last defence.
  double unit_;
  std::vector<attack> known_;
  std::set<removal_order> seen_;
  std::vector<tested_defence> tested_;
  double spent_ = 0;
  std::uint64_t turns_ = 0;
};

}  // namespace geodismantle::detail
