// A measure on its network with some candidate links built.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/evaluate/defence.hpp"
#include "geodismantle/measure/basic_measure.hpp"

namespace geodismantle::detail {

/// A measure whose links have chances gives them as `chances()`, and takes others `with_chances`.
template <class Measure>
concept has_chances = requires(const Measure& measure) { measure.chances(); };

/// The value that all links have which are not protected; nothing if they differ.
inline std::optional<double> shared_value(std::span<const double> values) {
  std::optional<double> shared;
  for (const double value : values) {
    if (value != infinite_cost && shared.value_or(value) != value) return std::nullopt;
    if (value != infinite_cost) shared = value;
  }
  return shared.value_or(1);
}

/// Throws `input_error` for what is wrong with `link` on any network of that many nodes.
inline void check_candidate(const candidate_link<node_id>& link, node_id nodes,
                            const std::string& name) {
  if (std::max(link.from, link.to) >= nodes) {
    throw input_error(format_text("{} has an end outside the graph's {} nodes", name, nodes));
  }
  if (link.from == link.to) throw input_error(format_text("{} joins a node to itself", name));
  const auto its_name = [&] { return name; };
  checked_limit(link.price, "price of", its_name);
  checked_limit(link.capacity, "capacity of", its_name);
  checked_limit(link.cost.value_or(0), "cost of", its_name);
  if (checked_limit(link.chance.value_or(0), "chance of", its_name) > 1) {
    throw input_error(format_text("the chance of {} is above 1", name));
  }
}

/// `links`, each with the cost and the chance that `measure` needs. Throws `input_error` for one
/// that is wrong, lacks one of those, or has something that the measure does not count.
template <class Measure>
std::vector<candidate_link<node_id>> completed_for(const Measure& measure,
                                                   std::vector<candidate_link<node_id>> links) {
  const auto& task = measure.task;
  const bool removes_edges = Measure::removes == element::edge;
  const std::optional<double> usual_cost =
      shared_value(removes_edges ? table_of(task).costs : table_of(task).edge_weights);
  std::optional<double> usual_chance;
  if constexpr (has_chances<Measure>) usual_chance = shared_value(measure.chances());
  for (std::size_t i = 0; i < links.size(); ++i) {
    candidate_link<node_id>& link = links[i];
    const std::string name = format_text("candidate {}", i + 1);
    check_candidate(link, task.graph().node_count(), name);
    const auto refuse_if = [&](bool is_wrong, std::string_view fault) {
      if (is_wrong) throw input_error(format_text("{} {}", name, fault));
    };
    refuse_if(link.one_way && !Measure::follows_links,
              "is one-way, which only the reach of sources and the spread follow");
    refuse_if(link.capacity != infinite_cost && (!task.has_sources() || has_chances<Measure>),
              "has a capacity, which only the reach of sources counts");
    refuse_if(link.chance && !has_chances<Measure>, "has a chance, which only a spread counts");
    refuse_if(link.cost && !removes_edges && !task.pays_remaining_edges(),
              "has a cost, but the attack pays for nodes");
    if (removes_edges && !link.can_fail) link.cost = infinite_cost;
    if (!link.cost) link.cost = usual_cost;
    if (!link.chance) link.chance = usual_chance;
    refuse_if(!link.cost, "needs a cost, since the links differ in theirs");
    refuse_if(!removes_edges && link.cost == infinite_cost,
              "has an infinite cost, which would protect both its ends");
    refuse_if(!link.chance && has_chances<Measure>,
              "needs a chance, since the links differ in theirs");
  }
  return links;
}

/// The edges of `graph` keep their ids, and `links` follow. O(N + M).
inline csr_graph with_links(const csr_graph& graph,
                            std::span<const candidate_link<node_id>> links) {
  std::vector<edge> edges(graph.edges().begin(), graph.edges().end());
  std::vector<bool> one_way(edges.size());
  for (edge_id e = 0; e < edges.size(); ++e) one_way[e] = graph.is_one_way(e);
  for (const candidate_link<node_id>& link : links) {
    edges.push_back({link.from, link.to});
    one_way.push_back(link.one_way);
  }
  return csr_graph::of_links(graph.node_count(), std::move(edges), one_way);
}

/// `measure` on `wider`, which is its graph `with_links` that were `completed_for` it. O(N + M).
template <class Measure>
Measure on_wider(const Measure& measure, const csr_graph& wider,
                 std::span<const candidate_link<node_id>> links) {
  const auto& task = measure.task;
  cost_table table = table_of(task);
  // A list that is empty stands for the `usual` value everywhere.
  const auto extend = [&](std::vector<double>& values, double usual, auto value_of) {
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (values.empty() && value_of(links[i]) == usual) continue;
      values.resize(wider.edge_count(), usual);
      values[task.graph().edge_count() + i] = value_of(links[i]);
    }
  };
  const auto cost_of = [](const auto& link) { return link.cost.value_or(1); };
  if (Measure::removes == element::edge) extend(table.costs, 1, cost_of);
  if (task.pays_remaining_edges()) extend(table.edge_weights, 1, cost_of);
  extend(table.capacities, infinite_cost, [](const auto& link) { return link.capacity; });
  Measure moved = moved_to(measure, problem<Measure::removes>(wider, std::move(table))
                                        .with_target_size(task.target_size(), task.budget()));
  if constexpr (has_chances<Measure>) {
    std::vector<double> chances(measure.chances().begin(), measure.chances().end());
    for (const candidate_link<node_id>& link : links) chances.push_back(link.chance.value_or(1));
    return moved.with_chances(std::move(chances));
  } else {
    return moved;
  }
}

}  // namespace geodismantle::detail
