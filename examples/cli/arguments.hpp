// The groups of options that several commands take. Each keeps a reference to its settings.
#pragma once

#include <CLI/CLI.hpp>
#include <limits>
#include <string>

#include "commands.hpp"
#include "geodismantle/automatic/frontier.hpp"
#include "geodismantle/support/options.hpp"
#include "question.hpp"

namespace cli {

/// --format, --columns and the rest of the reader's options, and --largest-component.
void add_input_options(CLI::App& command, input_settings& settings);

/// Such as 0.05 or 5%. Throws `usage_error` for anything else.
double parse_chance(const std::string& text);

CLI::Option* add_file(CLI::App& command, const std::string& flag, std::string& path,
                      const std::string& help);

/// The user's own costs and protection.
void add_cost_options(CLI::App& command, scoring_request& request);

/// --target and --budget.
void add_goal_options(CLI::App& command, gd::options& options);

void add_objective(CLI::App& command, gd::objective& aim, const std::string& help);

/// --targets and --effort. It follows `add_goal_options`.
void add_range_options(CLI::App& command, gd::target_range& range);

/// --defence-budget, and what that can buy.
void add_defence_options(CLI::App& command, defend_request& request);

/// --seed and --threads.
void add_run_options(CLI::App& command, gd::options& options);

/// The options of every method, the embeddings' included.
void add_method_options(CLI::App& command, method_settings& settings);

void add_embedding_options(CLI::App& command, method_settings& settings);

/// The options on the command line. A flag that is on has no value.
given_options options_given(const CLI::App& command);

/// `number_check` and `count_check` for CLI11.
CLI::Validator number_from(double low, double high = std::numeric_limits<double>::max());
CLI::Validator count_from(std::uint64_t low,
                          std::uint64_t high = std::numeric_limits<std::int32_t>::max());

void add_dismantle_command(CLI::App& app);
void add_defend_command(CLI::App& app);
void add_evaluate_command(CLI::App& app);
void add_verify_command(CLI::App& app);
void add_frontier_command(CLI::App& app);
void add_embed_command(CLI::App& app);
void add_compare_command(CLI::App& app);
void add_generate_command(CLI::App& app);
void add_info_command(CLI::App& app);

}  // namespace cli
