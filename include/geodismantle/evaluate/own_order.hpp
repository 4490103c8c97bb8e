// Between an order of ids and one in the user's terms, where a pair may have several edges.
#pragma once

#include <concepts>
#include <cstddef>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/cost/tabulate.hpp"
#include "geodismantle/evaluate/plan.hpp"
#include "geodismantle/support/huge_pages.hpp"

namespace geodismantle::detail {

template <class G, element Removes>
using own_element_t = std::conditional_t<Removes == element::node, vertex_t<G>, edge_t<G>>;

/// The user's own elements for `ids`, with every parallel copy of each edge. `ends` gets their
/// number after each id.
template <element Removes, class G>
std::vector<own_element_t<G, Removes>> own_elements(const graph_copy<G>& graph,
                                                    std::span<const element_id> ids,
                                                    std::vector<std::size_t>* ends = nullptr) {
  std::vector<own_element_t<G, Removes>> elements;
  reserve_huge(elements, ids.size());
  for (const element_id id : ids) {
    if constexpr (Removes == element::node) {
      elements.push_back(graph.vertices().at(id));
    } else {
      graph.for_each_copy(id, [&](const edge_t<G>& own, std::size_t) { elements.push_back(own); });
    }
    if (ends != nullptr) ends->push_back(elements.size());
  }
  return elements;
}

/// The same for a plan.
template <element Removes, class G>
plan<own_element_t<G, Removes>> in_own_terms(const graph_copy<G>& graph,
                                             const plan<element_id>& found) {
  std::vector<std::size_t> steps;
  steps.reserve(found.removed());
  auto order = own_elements<Removes>(graph, found.order(), &steps);
  return {std::move(order), at_steps(found, steps)};
}

/// Takes a user's order an element at a time. An edge goes with the last of its parallel copies,
/// or with the pair of its vertices. Of links that look alike, the first that is left goes.
template <element Removes, class G>
class order_reader {
 public:
  order_reader(const graph_copy<G>& graph, const problem<Removes>& task)
      : graph_(graph), task_(task), gone_(task.element_count(), false) {}

  /// Throws `input_error` for an unknown, repeated or protected element.
  template <class Own>
  void read(const Own& own) {
    ++step_;
    element_id id = none;
    for (const element_id like : elements_like<Removes>(graph_, own)) {
      if (id == none || removal_fault(task_, id, gone_) != nullptr) id = like;
    }
    if (const char* fault = removal_fault(task_, id, gone_)) {
      refuse_removal<Removes>(step_, fault, id == none ? in_words(own, "") : name(id));
    }
    if constexpr (Removes == element::edge && own_edge_of<Own, G>) {
      if (!is_last_copy(id, static_cast<edge_t<G>>(own))) return;
    }
    gone_[id] = true;
    ids_.push_back(id);
    steps_.push_back(step_);
  }

  /// Throws `input_error` when only some copies of an edge were named.
  [[nodiscard]] const removal_order& ids() const {
    for (const element_id id : begun_) {
      if (gone_[id]) continue;
      throw input_error(format_text(
          "the order names only some of the parallel edges {}, so their ends stay connected",
          name(id)));
    }
    return ids_;
  }

  template <class OnIds>
  [[nodiscard]] score scored_by(const OnIds& measure) const {
    return at_steps(score_by(measure, ids()), steps_);
  }

 private:
  [[nodiscard]] std::string name(element_id id) const {
    return Removes == element::node ? graph_.vertices().name(id) : graph_.edge_name(id);
  }

  // Ticks off the copy that equals `own`, or any if none does, as when its ends are swapped.
  bool is_last_copy(edge_id id, const edge_t<G>& own) {
    std::size_t open = 0;
    std::size_t any = none;
    std::size_t equal = none;
    bool repeated = false;
    graph_.for_each_copy(id, [&](const edge_t<G>& copy, std::size_t place) {
      if (named_.size() <= place) named_.resize(place + 1, false);
      bool same = false;
      if constexpr (std::equality_comparable<edge_t<G>>) same = copy == own;
      repeated = repeated || (same && named_[place]);
      if (named_[place]) return;
      ++open;
      (same ? equal : any) = place;
    });
    if (repeated && equal == none) refuse_removal<Removes>(step_, "was removed before", name(id));
    named_[equal == none ? any : equal] = true;
    if (open > 1) begun_.push_back(id);
    return open == 1;
  }

  const graph_copy<G>& graph_;
  problem<Removes> task_;
  std::vector<bool> gone_;
  std::vector<bool> named_;  // By place in the graph's list of edges.
  removal_order begun_;
  removal_order ids_;
  std::vector<std::size_t> steps_;  // The length of the user's order up to each of `ids_`.
  std::size_t step_ = 0;
};

}  // namespace geodismantle::detail
