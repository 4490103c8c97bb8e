// What each command is asked to do. A path is empty when its option was not given.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "files.hpp"
#include "generate.hpp"
#include "geodismantle/automatic/frontier.hpp"
#include "geodismantle/support/options.hpp"
#include "question.hpp"

namespace cli {

/// What the commands on one problem have in common.
struct scoring_request {
  std::string network{};
  input_settings input{};
  std::string cost{};  ///< unit, degree, bond, or empty.
  std::string costs_file{};
  std::string protect_file{};
  std::string sizes_file{};
  std::string sources_file{};
  std::string supplies_file{};
  std::string coordinates_file{};
  // Each names a column of its file, or without the file an attribute of the network's nodes.
  std::string cost_column{};
  std::string protect_column{};
  std::string size_column{};
  std::string source_column{};
  std::string supply_column{};
  std::string node_column{};
  std::optional<double> default_cost{};
  std::optional<double> default_size{};
  std::optional<double> transmission{};
  bool sum_rows = false;
  bool supply = false;
  std::vector<std::string> coordinate_columns{};
  gd::options options{};
  gd::objective objective = gd::objective::cost;
  std::string curve_output{};
  std::string failures_output{};
  std::string pieces_output{};
  std::string graphml_output{};
  std::string report_output{};
  std::string certificate_output{};
  bool json = false;
  given_options given{};

  [[nodiscard]] bool has_sizes() const {
    return supply || input.reading.flow || !sizes_file.empty() || !size_column.empty();
  }
  [[nodiscard]] bool has_supplies() const {
    return input.reading.flow || !supplies_file.empty() || !supply_column.empty();
  }
  [[nodiscard]] bool counts_load() const {
    return has_supplies() || !input.reading.capacity_column.empty();
  }
  [[nodiscard]] bool has_sources() const {
    return supply || has_supplies() || !sources_file.empty() || !source_column.empty();
  }

  /// Directions with sources and no chance ask for the reach, and all else here for the cases.
  [[nodiscard]] bool may_spread() const {
    const gd::read_options& reading = input.reading;
    return transmission || reading.directed || !reading.one_way_column.empty() ||
           !reading.chance_column.empty();
  }

  /// For a table whose values stand in `column`, or are found.
  [[nodiscard]] gd::read_options table_options(const std::string& column,
                                               std::optional<double> default_value = {}) const {
    return {.weight_column = column,
            .node_column = node_column,
            .sum_rows = sum_rows,
            .default_value = default_value};
  }

  [[nodiscard]] std::vector<std::string> inputs() const {
    return {network,      costs_file,    protect_file,    sizes_file,
            sources_file, supplies_file, coordinates_file};
  }
};

struct dismantle_request {
  scoring_request scoring{};
  approach way{};
  bool frontier = false;
  std::string start_file{};
  std::string order_output{};
  std::size_t best = 0;  ///< The number of sets to rank.
  std::string sets_output{};
  std::string criticality_output{};
};

struct defend_request {
  scoring_request scoring{};
  gd::amount budget = 0;
  gd::effort effort = gd::effort::normal;
  std::string prices_file{};
  std::string price_column{};
  std::optional<double> default_price{};
  std::string candidates_file{};
  bool protects_candidates = false;
  bool bound = false;
  std::string order_output{};
  std::string build_output{};
  std::string attack_output{};
};

struct frontier_request {
  scoring_request scoring{};
  gd::target_range range{};
  std::string output = "-";
  std::string sets_output{};
};

struct evaluate_request {
  scoring_request scoring{};
  std::string order_file{};
};

struct verify_request {
  scoring_request scoring{};
  std::string certificate_file{};
};

struct embed_request {
  std::string network{};
  input_settings input{};
  const method* chosen = nullptr;
  method_settings settings{};
  gd::options options{};
  std::string output{};
  bool json = false;
};

struct generate_request {
  model_choice model{};
  gd::options options{};
  std::string output{};
  std::string truth_output{};
};

struct info_request {
  std::string network{};
  input_settings input{};
  bool json = false;
};

void run_dismantle(const dismantle_request& request);
void run_defend(const defend_request& request);
void run_evaluate(const evaluate_request& request);
void run_verify(const verify_request& request);
void run_frontier(const frontier_request& request);
void run_embed(const embed_request& request);
void run_generate(const generate_request& request);
void run_info(const info_request& request);

}  // namespace cli
