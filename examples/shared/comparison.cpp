#include "comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>

#include "geodismantle/compare/compare.hpp"
#include "geodismantle/compare/summary.hpp"
#include "geodismantle/compare/table_method.hpp"
#include "geodismantle/support/random.hpp"
#include "unused_options.hpp"
#include "usage_error.hpp"

namespace app {

namespace {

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
    if (name == "paper" && value != "false") words.back() += "=published";
  }
  return fmt::format("{}", fmt::join(words, " "));
}

/// Those that run when none is named.
std::vector<entrant> usual_entrants(bool of_paper) {
  using gd::detail::is_one_of;
  std::vector<entrant> usual;
  for (const method& entry : methods()) {
    const bool beyond_paper = is_one_of(entry.name, "auto degree");
    const bool on_request = entry.name == "coordinates" || entry.name.ends_with("betweenness") ||
                            entry.name.ends_with("pagerank") || entry.name.ends_with("eigenvector");
    if (!on_request && !(of_paper && beyond_paper)) usual.push_back({std::string(entry.name)});
  }
  return usual;
}

/// The user's own method may turn out to be an embedding, which takes the options of the cuts.
const method& method_of(const entrant& each) {
  return method_named(each.own ? "coordinates" : each.method);
}

given_options options_of(const entrant& each, const comparison& request) {
  given_options all = each.given;
  all.insert(request.given.begin(), request.given.end());
  if (all.contains("paper") && all["paper"] == "false") all.erase("paper");
  return all;
}

/// Throws `usage_error` for what a study cannot run.
method_settings settings_of(const entrant& each, const comparison& request) {
  method_settings settings =
      each.given.empty() ? request.settings : settings_from(options_of(each, request));
  if (settings.automatic.effort == gd::effort::endless) {
    throw usage_error("a study has no time limit, so --effort endless would never end");
  }
  if ((!each.own && method_of(each).name == "coordinates") ||
      settings.start_method == "coordinates") {
    throw usage_error("the method coordinates is for one network; use dismantle");
  }
  if (settings.automatic.objective == gd::objective::pairs &&
      request.study.objective != gd::objective::pairs) {
    throw usage_error(
        "--objective pairs changes how every method is judged, so it is for the whole study");
  }
  if (!each.given.contains("dimension")) settings.laplacian.dimension = gd::laplacian{}.dimension;
  return each.own ? gd::detail::cutting_by_flow(settings) : settings;
}

gd::study_method own_study_method(const entrant& each, const method_settings& settings) {
  const auto prepare = [own = each.own, settings](const gd::study_graph& network,
                                                  const gd::context& run) {
    return own(network, run).prepare(network.graph, settings, run).strategy;
  };
  return {each.name, true, true, prepare};
}

void add_entrant(const entrant& each, comparison& request, circumstances now,
                 const note_sink& note) {
  const method_settings settings = settings_of(each, request);
  const std::array entry{&method_of(each)};
  now.methods = entry;
  now.settings = &settings;
  note_unused_options(each.given, now, note);
  note_improved_form(each.method, options_of(each, request), now, note);
  gd::study_method method =
      each.own ? own_study_method(each, settings) : gd::table_method(*entry[0], settings);
  if (!each.name.empty()) method.name = each.name;
  method.reinsert = settings.reinsert;
  if (method.name != entry[0]->name || !each.given.empty()) {
    method.settings = fmt::format("{}{}{}", each.own ? "own" : entry[0]->name,
                                  each.given.empty() ? "" : " ", settings_text(each.given));
  }
  request.study.methods.push_back(std::move(method));
}

void add_methods(comparison& request, const gd::options& settings) {
  const auto& costs = request.study.costs;
  const bool only_bonds = costs == std::vector<std::string>{"bond"};
  const bool were_named = !request.entrants.empty();
  if (!were_named) request.entrants = usual_entrants(request.given.contains("paper"));
  std::vector<const method*> chosen;
  for (const entrant& each : request.entrants) {
    chosen.push_back(&method_of(each));
    if (only_bonds && were_named) check_removes_edges(*chosen.back());
  }
  const circumstances now{.methods = chosen,
                          .settings = &request.settings,
                          .removes_nodes = !only_bonds,
                          .removes_edges = std::count(costs.begin(), costs.end(), "bond") > 0};
  note_unused_options(request.given, now, settings.on_note);
  // Node2vec needs many dimensions, and the Laplacian few.
  const bool has_laplacian =
      request.settings.start_method == "laplacian" ||
      std::count(chosen.begin(), chosen.end(), &method_named("laplacian")) > 0;
  if (has_laplacian && request.given.contains("dimension")) {
    settings.on_note(
        "the --dimension of a study is for node2vec; laplacian takes its own in a variant");
  }
  for (const entrant& each : request.entrants) add_entrant(each, request, now, settings.on_note);
}

/// A table must not mix the runs at two sets of costs either, so the settings get a digest of them.
void add_own_data(comparison& request) {
  gd::study& study = request.study;
  for (named_order& given : request.orders) {
    study.methods.push_back(
        gd::given_orders(given.name, given.removes, std::move(given.by_network)));
  }
  if (!request.prices) return;
  if (study.networks.size() != 1) {
    throw usage_error("your own costs and protection are for a study of one network");
  }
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
  study.costs = costs_of(request);
  add_sweeps(request);
  add_methods(request, settings);
  study.settings = settings_text(request.given);
  add_own_data(request);
}

}  // namespace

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

std::string means_text(const std::vector<gd::comparison_row>& rows, const std::string& path) {
  const std::string ending = gd::detail::lowered(std::filesystem::path(path).extension().string());
  if (ending == ".tex") return gd::comparison_summary(rows, gd::table_style::latex);
  if (ending == ".md") return gd::comparison_summary(rows, gd::table_style::markdown);
  return gd::comparison_summary(rows);
}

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
