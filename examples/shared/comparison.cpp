#include "comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <set>

#include "geodismantle/compare/compare.hpp"
#include "geodismantle/compare/table_method.hpp"
#include "geodismantle/support/random.hpp"
#include "unused_options.hpp"
#include "usage_error.hpp"

namespace app {

namespace {

/// Table I has all three costs, and Fig. 5 has bonds.
std::vector<std::string> costs_of(const comparison& request) {
  if (request.prices) {
    if (request.prices->removes == gd::element::edge) return {"bond"};
    return {request.prices->table.pays_remaining_edges ? "degree" : "unit"};
  }
  if (!request.costs.empty()) return request.costs;
  if (!request.given.contains("paper")) return {"unit"};
  if (request.models.empty()) return {"bond", "unit", "degree"};
  return {"bond"};
}

void add_sweeps(comparison& request) {
  auto& networks = request.study.networks;
  for (const std::string& model : request.models) {
    if (model != "h2" && model != "lfr") {
      throw usage_error(fmt::format("there is no sweep '{}'; the choices are h2, lfr", model));
    }
    const auto drawn = model == "h2" ? request.sweep.h2_networks() : request.sweep.lfr_networks();
    networks.insert(networks.end(), drawn.begin(), drawn.end());
  }
  if (networks.empty()) throw usage_error("name some networks or folders, or use --synthetic");
}

std::vector<const method*> chosen_methods(const comparison& request, bool only_bonds) {
  std::vector<const method*> chosen;
  for (const std::string& name : request.method_names) {
    chosen.push_back(&method_named(name));
    if (only_bonds) check_removes_edges(*chosen.back());
    if (chosen.back()->name == "coordinates") {
      throw usage_error("the method coordinates is for one network; use dismantle");
    }
  }
  if (!chosen.empty()) return chosen;
  for (const method& entry : methods()) {
    const bool beyond_paper = entry.name == "auto" || entry.name == "degree";
    const bool on_request = entry.name == "coordinates" || entry.name.ends_with("betweenness");
    if (!on_request && !(request.given.contains("paper") && beyond_paper)) chosen.push_back(&entry);
  }
  return chosen;
}

void add_methods(comparison& request, const gd::options& settings) {
  const auto& costs = request.study.costs;
  const bool only_bonds = costs == std::vector<std::string>{"bond"};
  const std::vector<const method*> chosen = chosen_methods(request, only_bonds);
  const circumstances now{.methods = chosen,
                          .settings = &request.settings,
                          .removes_nodes = !only_bonds,
                          .removes_edges = std::count(costs.begin(), costs.end(), "bond") > 0};
  note_unused_options(request.given, now, settings.on_note);
  for (const std::string& name : request.method_names) {
    note_improved_form(name, request.given, now, settings.on_note);
  }
  for (const method* entry : chosen) {
    request.study.methods.push_back(gd::table_method(*entry, request.settings));
  }
}

/// The given options that change what a run finds, so that a table never mixes two sets of them.
std::string settings_text(const given_options& given) {
  std::set<std::string_view> decisive{
      "paper", "plain-reinsertion", "target", "largest-component", "columns", "budget"};
  for (const method& entry : methods()) {
    decisive.insert(entry.settings.begin(), entry.settings.end());
  }
  std::vector<std::string> words;
  for (const auto& [name, value] : given) {
    if (!decisive.contains(name)) continue;
    words.push_back(value.empty() ? name : fmt::format("{}={}", name, value));
    // Tables that say only "paper" have some of our improvements in them.
    if (name == "paper") words.back() += "=published";
  }
  return fmt::format("{}", fmt::join(words, " "));
}

/// A table must not mix the runs at two sets of costs either, so the settings get a digest of them.
void add_own_data(comparison& request) {
  gd::study& study = request.study;
  if (!request.prices && request.orders.empty()) return;
  if (study.networks.size() != 1 || !request.models.empty()) {
    throw usage_error("your own costs, protection and orders are for a study of one network");
  }
  for (named_order& given : request.orders) {
    study.methods.push_back(gd::given_order(given.name, given.removes, std::move(given.order)));
  }
  if (!request.prices) return;
  std::uint64_t digest = 0;
  for (const double cost : request.prices->table.costs) {
    digest = gd::detail::derive_seed(digest, std::bit_cast<std::uint64_t>(cost));
  }
  study.settings += fmt::format("{}own-costs={:016x}", study.settings.empty() ? "" : " ", digest);
  study.networks[0].load = [load = study.networks[0].load, prices = *request.prices] {
    gd::study_graph network = load();
    (prices.removes == gd::element::node ? network.node_costs : network.edge_costs) =
        prices.table.costs;
    return network;
  };
}

void complete_study(comparison& request, const gd::options& settings) {
  gd::study& study = request.study;
  study.objective = request.settings.automatic.objective;
  check_budget(study.objective, settings);
  if (settings.budget && study.objective != gd::objective::pairs) {
    throw usage_error("--budget is for --objective pairs, since q_c needs the whole order");
  }
  if (request.settings.automatic.effort == gd::effort::endless) {
    throw usage_error("a study has no time limit, so --effort endless would never end");
  }
  study.reinsert = request.settings.reinsert;
  study.costs = costs_of(request);
  add_sweeps(request);
  add_methods(request, settings);
  study.settings = settings_text(request.given);
  add_own_data(request);
}

}  // namespace

std::string outcome_text(const gd::comparison_row& row) {
  const std::string figures = is_by_pairs(row)
                                  ? fmt::format("{} pairs", *row.pairs)
                                  : fmt::format("q_c {:.4f}, R {:.4f}", row.qc, row.robustness);
  return fmt::format("{}: {}, {} cost, seed {}: {}", row.network, row.method, row.cost, row.seed,
                     row.failure.empty() ? figures : "failed: " + row.failure);
}

std::vector<gd::comparison_row> compare(comparison request, const gd::options& settings,
                                        const std::function<void(const std::string&)>& on_step) {
  complete_study(request, settings);
  std::optional<gd::comparison_log> log;
  if (!request.table.empty()) log.emplace(request.table);
  std::span<const gd::comparison_row> earlier;
  if (log) earlier = log->earlier();
  if (!earlier.empty()) {
    on_step(fmt::format("Resuming {}, with {} rows", request.table, earlier.size()));
  }
  return gd::compare(request.study, settings, earlier, [&](const gd::comparison_row& row) {
    if (log) log->append(row);
    on_step(outcome_text(row));
  });
}

}  // namespace app
