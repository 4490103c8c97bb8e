// What the removal of each element saves, in random outbreaks beside a random set of others.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/graph/dominators.hpp"
#include "geodismantle/measure/spread/contacts.hpp"

namespace geodismantle::detail {

/// An element's saving is the cases with it there, less those with it removed. So one figure serves
/// for adding it to a set and for putting it back.
struct saving_sums {
  std::vector<float> of;  ///< By element id.
  double cases = 0;
  double samples = 0;
  double work = 0;
};

/// For each element, its chance of being removed in a sample.
using soft_set = std::span<const scaled_chance>;

/// Reads the savings off the dominators of each outbreak (Xie et al. 2023), and follows it on from
/// each removal that stopped it.
template <element Removes>
class outbreak_savings {
 public:
  /// `task` and `contacts` must outlive this.
  outbreak_savings(const problem<Removes>& task, const contact_network& contacts,
                   std::uint64_t seed)
      : task_(task),
        contacts_(contacts),
        random_(seed),
        firsts_(random_.bits()),
        tree_(task.graph().node_count()),
        marks_(task.graph().node_count(), 0) {}

  void add_samples(soft_set set, double work, saving_sums& sums) {
    set_ = set;
    for (work_ = 0; work_ < work; ++sums.samples) {
      world_ = {random_.bits()};
      removals_ = {random_.bits()};
      const drawn_case first = firsts_.next(task_, contacts_);
      weight_ = task_.has_sources() ? 1 : first.weight;
      add_outbreak(task_.has_sources() ? task_.sources() : std::span(&first.node, 1), sums);
    }
    sums.work += work_;
  }

 private:
  using contact = contact_network::contact;

  static constexpr std::uint8_t first_case = 1;
  static constexpr std::uint8_t followed = 2;
  static constexpr std::uint8_t stopped_at = 4;

  static element_id element_of(const contact& next) {
    return Removes == element::node ? next.to : next.link;
  }

  [[nodiscard]] bool is_gone(element_id id) const { return removals_.passes(id, set_[id]); }

  [[nodiscard]] double size_of(node_id v) const {
    return (marks_[v] & first_case) != 0 ? 0 : weight_ * task_.size(v);
  }

  template <class Visit>
  void for_each_infection(node_id v, Visit visit) {
    work_ += 20 + static_cast<double>(contacts_.row(v).size());
    for_each_passing(contacts_.row(v), world_, passing_, visit);
  }

  void add_outbreak(std::span<const node_id> firsts, saving_sums& sums) {
    const auto meet = [&](const contact& next) {
      if (element_of(next) == none || !is_gone(element_of(next))) {
        return tree_.add_arc(next.to, next.link);
      }
      if (Removes == element::node && (marks_[next.to] & stopped_at) != 0) return;
      if (Removes == element::node) marks_[next.to] |= stopped_at;
      stops_.push_back(next);
    };
    tree_.clear();
    for (const node_id v : firsts) marks_[v] = first_case;
    for (const node_id v : firsts) meet({v, none, certain});
    tree_.grow([&](node_id v) { for_each_infection(v, meet); });
    sums.cases += tree_.add_up([&](node_id v) { return size_of(v); });
    for (const dominator_tree::visit& each : tree_.visits()) {
      if (Removes == element::node || (each.hangs_on_link && each.link != none)) {
        sums.of[Removes == element::node ? each.node : each.link] +=
            static_cast<float>(each.behind);
      }
    }
    work_ += 10 + 12 * static_cast<double>(tree_.visits().size() + tree_.crossing_count());
    follow_stops(sums);
    for (const contact& stop : stops_) marks_[stop.to] = 0;
    for (const node_id v : firsts) marks_[v] = 0;
    stops_.clear();
  }

  // Thousands of removals may each hold back the same giant. So after the first few that are large,
  // ever fewer are followed to their end, and each of those corrects the mean for the others.
  void follow_stops(saving_sums& sums) {
    constexpr std::size_t large_nodes = 256;
    constexpr double always_followed = 16;
    double large = 0;
    double usual = 0;
    for (const contact& stop : stops_) {
      const double share = std::min(1.0, always_followed / (large + 1));
      const bool is_whole = share == 1 || random_.uniform() < share;
      double size = size_beyond(stop.to, is_whole ? none : large_nodes);
      if (beyond_.size() >= large_nodes) {
        if (share < 1) size = usual + (is_whole ? (size - usual) / share : 0);
        if (++large <= always_followed) usual += (size - usual) / large;
      }
      sums.of[element_of(stop)] += static_cast<float>(size);
    }
  }

  // What an infection of `start` would add to the outbreak, up to about `most` nodes.
  double size_beyond(node_id start, std::size_t most) {
    double size = 0;
    beyond_.clear();
    const auto enter = [&](node_id v) {
      if (tree_.reaches(v) || (marks_[v] & followed) != 0) return;
      marks_[v] |= followed;
      size += size_of(v);
      beyond_.push_back(v);
    };
    enter(start);
    for (std::size_t done = 0; done < beyond_.size() && beyond_.size() < most; ++done) {
      for_each_infection(beyond_[done], [&](const contact& next) {
        if (!is_gone(element_of(next))) enter(next.to);
      });
    }
    for (const node_id v : beyond_) marks_[v] ^= followed;
    return size;
  }

  const problem<Removes>& task_;
  const contact_network& contacts_;
  random_engine random_;
  first_cases firsts_;
  dominator_tree tree_;
  soft_set set_;
  drawn_world world_{};
  drawn_world removals_{};  // An element is removed where this one passes.
  std::vector<std::uint8_t> marks_;
  std::vector<contact> stops_;
  std::vector<node_id> beyond_;
  std::vector<std::uint32_t> passing_;
  double weight_ = 1;  // Of the outbreak.
  double work_ = 0;
};

}  // namespace geodismantle::detail
