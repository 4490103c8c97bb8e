#include "arguments.hpp"

#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>

#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/methods/paper.hpp"
#include "load_pricing.hpp"
#include "method_options.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

using gd::detail::parse_exactly;

gd::amount parse_target(const std::string& text) {
  const bool relative = text.ends_with('%');
  const auto value = parse_exactly<double>(text.substr(0, text.size() - (relative ? 1 : 0)));
  if (!value || !(*value >= 0 && *value <= (relative ? 100 : 1e300))) refuse_target(text);
  return relative ? gd::percent(*value) : gd::amount(*value);
}

gd::amount parse_budget(std::string_view flag, const std::string& text) {
  const bool relative = text.ends_with('%');
  const auto value = parse_exactly<double>(text.substr(0, text.size() - (relative ? 1 : 0)));
  if (value && *value >= 0) return relative ? gd::percent(*value) : gd::amount(*value);
  throw usage_error(
      fmt::format("{} takes a cost from 0, or a share such as 5%, but not '{}'", flag, text));
}

/// An option that stores `convert(text)`.
template <class Value, class Convert>
CLI::Option* add_converted(CLI::App& command, const std::string& flag, Value& value,
                           Convert convert, const std::string& help) {
  const auto store = [&value, convert](const std::string& text) {
    value = as_usage([&] { return convert(text); });
  };
  return command.add_option_function<std::string>(flag, store, help);
}

template <class Amount>
CLI::Option* add_budget(CLI::App& command, const std::string& flag, Amount& value,
                        const std::string& help) {
  const auto parse = [flag](const std::string& text) { return parse_budget(flag, text); };
  return add_converted(command, flag, value, parse, help)->type_name("COST|PERCENT%");
}

/// An option that takes one of `choices`, which are in the order of the enumeration `Choice`.
template <class Choice>
void add_choice(CLI::App& command, const std::string& name, Choice& value, std::string_view choices,
                const std::string& help) {
  const auto convert = [name, choices](const std::string& text) {
    return static_cast<Choice>(choice_index(name, choices, text));
  };
  add_converted(command, "--" + name, value, convert, help)->type_name(std::string(choices));
}

template <class Count>
void add_count(CLI::App& command, const std::string& flag, Count& value, std::uint64_t most,
               const std::string& help) {
  command.add_option(flag, value, fmt::format("{} [{}]", help, value))
      ->transform(count_from(0, most))
      ->type_name("N");
}

void add_setting(CLI::App& command, const method_option& option, method_settings& settings) {
  using kind = method_option::kind;
  const auto set = [&](const std::string& text) { option.set(settings, text); };
  if (option.takes == kind::flag) {
    command.add_flag_function(
        fmt::format("--{0},!--no-{0}", option.name),
        [set](std::int64_t sign) { set(sign > 0 ? "true" : "false"); }, option.help);
    return;
  }
  CLI::Option* added =
      command.add_option_function<std::string>("--" + option.name, set, option.help);
  if (option.takes == kind::choice) {
    added->type_name(option.choices);
  } else {
    added->transform(CLI::Validator(option.check, ""))
        ->type_name(option.takes == kind::count ? "N" : "X");
  }
}

}  // namespace

double parse_chance(const std::string& text) {
  const bool relative = text.ends_with('%');
  const auto value = parse_exactly<double>(text.substr(0, text.size() - (relative ? 1 : 0)));
  const double chance = value.value_or(-1) / (relative ? 100 : 1);
  if (chance >= 0 && chance <= 1) return chance;
  throw usage_error(
      fmt::format("--transmission takes a chance from 0 to 1, or such as 5%, but not '{}'; "
                  "--transmission-column "
                  "takes a column",
                  text));
}

CLI::Option* add_file(CLI::App& command, const std::string& flag, std::string& path,
                      const std::string& help) {
  const auto check = [](const std::string& text) {
    return text.empty() ? "the file name is empty" : "";
  };
  return command.add_option(flag, path, help)->type_name("FILE")->check(check);
}

CLI::Validator number_from(double low, double high) { return {number_check(low, high), ""}; }

CLI::Validator count_from(std::uint64_t low, std::uint64_t high) {
  return {count_check(low, high), ""};
}

void add_input_options(CLI::App& command, input_settings& settings) {
  gd::read_options& reading = settings.reading;
  command.option_defaults()->group("Reading (found from the file unless given)");
  add_converted(command, "--format", reading.format, gd::parse_format,
                "edge-list, adjacency-list, matrix-market, graphml, gml, ...")
      ->type_name("NAME");
  command.add_flag_callback(
      "--header", [&] { reading.header = true; }, "The first row is a header");
  command.add_flag_callback(
      "--no-header", [&] { reading.header = false; }, "The first row is data");
  const auto split = [](const std::string& text) { return CLI::detail::split(text, ','); };
  add_converted(command, "--columns", reading.columns, split,
                "The two ends of an edge, by name or by number from 1")
      ->type_name("A,B");
  add_converted(command, "--delimiter", reading.delimiter, parse_delimiter,
                "What separates the columns: a character, tab or space")
      ->type_name("C");
  add_converted(command, "--encoding", reading.encoding, gd::parse_encoding,
                "utf-8, utf-16le, windows-1252, ...")
      ->type_name("NAME");
  command.add_flag("--largest-component", settings.largest_component,
                   "Keep only the largest component");
}

void add_cost_options(CLI::App& command, scoring_request& request) {
  add_file(command, "--costs", request.costs_file,
           "Your own cost of each node or edge; inf protects it");
  command
      .add_option("--cost-column", request.cost_column,
                  "The column of --costs, or a node attribute")
      ->type_name("NAME");
  command.add_option("--default-cost", request.default_cost, "The cost of what --costs omits")
      ->check(number_from(0, gd::infinite_cost))
      ->type_name("X")
      ->needs("--costs");
  command.add_flag("--sum-rows", request.sum_rows,
                   "Add up the costs or sizes in rows of the same node or edge");
  command
      .add_option("--node-column", request.node_column,
                  "The column of nodes in each table of costs, sizes and the like that has it")
      ->type_name("NAME");
  command
      .add_option("--weight-column", request.input.reading.weight_column,
                  "Remove edges, at the cost in this column or attribute")
      ->type_name("NAME");
  command
      .add_flag("--sum-weights", request.input.reading.sum_weights,
                "Add up the weights of repeated edges, such as parallel lines")
      ->needs("--weight-column");
  add_file(command, "--protect", request.protect_file, "Nodes or edges that may not be removed");
  command
      .add_option("--protect-column", request.protect_column,
                  "The yes-or-no column of --protect, or a node attribute")
      ->type_name("NAME");
  command
      .add_flag("--count-parallel", request.input.reading.count_parallel,
                "Remove edges, of which a double circuit counts as two")
      ->excludes("--weight-column")
      ->excludes("--costs")
      ->excludes("--cost-column");
}

void add_goal_options(CLI::App& command, gd::options& options) {
  command.option_defaults()->group("Problem");
  add_converted(command, "--target", options.target, parse_target,
                "The largest component, reach or cases allowed at the end [square root of N]")
      ->type_name("SIZE|PERCENT%");
  add_budget(command, "--budget", options.budget, "The most that may be paid");
}

void add_objective(CLI::App& command, gd::objective& aim, const std::string& help) {
  add_choice(command, "objective", aim, objective_choices, help);
}

void add_range_options(CLI::App& command, gd::target_range& range) {
  const auto parse_targets = [](const std::string& text) {
    std::vector<gd::amount> targets;
    for (const std::string& word : CLI::detail::split(text, ',')) {
      targets.push_back(parse_target(word));
    }
    return targets;
  };
  add_converted(command, "--targets", range.targets, parse_targets,
                "Sizes or shares [90%,80%,...,10%,5%,2%,1%,...]")
      ->type_name("A,B")
      ->excludes("--target");
  add_choice(command, "effort", range.effort, "fast|normal|thorough",
             "How much work to do [normal]");
}

void add_defence_options(CLI::App& command, defend_request& request) {
  command.option_defaults()->group("Defence");
  add_budget(command, "--defence-budget", request.budget, "The most for hardening and building")
      ->required();
  add_file(command, "--prices", request.prices_file,
           "What it takes to harden each node or edge; inf rules it out");
  command
      .add_option("--price-column", request.price_column,
                  "The column of --prices, or a node attribute")
      ->type_name("NAME");
  command
      .add_option("--default-price", request.default_price,
                  "The price of what --prices omits, or without it of all; inf only builds [1]")
      ->check(number_from(0, gd::infinite_cost))
      ->type_name("X");
  add_file(command, "--candidates", request.candidates_file,
           "Links that could be built: from, to, price, capacity");
  command.add_flag("--protect-candidates", request.protects_candidates, "No new link can fail")
      ->needs("--candidates");
  add_choice(command, "effort", request.effort, effort_choices, "How much work to do [normal]");
}

void add_run_options(CLI::App& command, gd::options& options) {
  command.option_defaults()->group("Running");
  add_count(command, "--seed", options.seed, std::numeric_limits<std::uint64_t>::max(),
            "The same seed gives the same result");
  add_count(command, "--threads", options.threads, 4096,
            "0 uses every core; the result is the same");
}

void add_embedding_options(CLI::App& command, method_settings& settings) {
  command.option_defaults()->group("Embedding");
  for (const method_option& option : method_options()) {
    if (option.embeds) add_setting(command, option, settings);
  }
}

void add_method_options(CLI::App& command, method_settings& settings) {
  command.option_defaults()->group("Method");
  // Options take effect in the sequence of their definition, so those below overrule this one.
  command.add_flag_callback(
      "--paper", [&] { settings = gd::paper_settings(); },
      "Default to the published form of each method");
  for (const method_option& option : method_options()) {
    if (!option.embeds) add_setting(command, option, settings);
  }
  add_embedding_options(command, settings);
}

given_options options_given(const CLI::App& command) {
  given_options given;
  for (const CLI::Option* option : command.get_options()) {
    if (option->count() == 0 || !option->nonpositional()) continue;
    const std::string& value = option->results().back();
    given[option->get_single_name()] = option->get_expected() > 0 || value == "false" ? value : "";
  }
  return given;
}

}  // namespace cli
