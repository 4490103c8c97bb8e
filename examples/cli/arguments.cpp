#include "arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>

#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/methods/paper.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

using gd::detail::parse_exactly;

gd::amount parse_target(const std::string& text) {
  if (text.ends_with('%')) {
    const auto share = parse_exactly<double>(text.substr(0, text.size() - 1));
    if (share && *share > 0 && *share <= 100) return gd::percent(*share);
  } else if (const auto nodes = parse_exactly<std::uint64_t>(text); nodes && *nodes > 0) {
    return *nodes;
  }
  throw usage_error(fmt::format(
      "--target takes a number of nodes from 1, or a share such as 1%, but not '{}'", text));
}

gd::amount parse_budget(const std::string& text) {
  const bool relative = text.ends_with('%');
  const auto value = parse_exactly<double>(text.substr(0, text.size() - (relative ? 1 : 0)));
  if (value && *value >= 0) return relative ? gd::percent(*value) : gd::amount(*value);
  throw usage_error(
      fmt::format("--budget takes a cost from 0, or a share such as 5%, but not '{}'", text));
}

char parse_delimiter(const std::string& text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space") return ' ';
  if (text.size() == 1) return text.front();
  throw usage_error(
      fmt::format("--delimiter takes one character, tab or space, but not '{}'", text));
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

/// An option that takes one of `names`, which are in the order of the enumeration `Choice`.
template <class Choice, class Value>
CLI::Option* add_choice(CLI::App& command, const std::string& flag, Value& value,
                        const std::vector<std::string>& names, const std::string& help) {
  const auto convert = [names, flag](const std::string& text) {
    const auto found = std::find(names.begin(), names.end(), text);
    if (found != names.end()) return static_cast<Choice>(found - names.begin());
    throw usage_error(
        fmt::format("there is no {} '{}'; the choices are {}", flag, text, fmt::join(names, ", ")));
  };
  return add_converted(command, flag, value, convert, help)
      ->type_name(fmt::format("{}", fmt::join(names, "|")));
}

template <class Number>
void add_tuning(CLI::App& command, const std::string& flag, Number& value,
                const CLI::Validator& range, const std::string& help) {
  command.add_option(flag, value, fmt::format("{} [{}]", help, value))
      ->transform(range)
      ->type_name(std::is_integral_v<Number> ? "N" : "X");
}

}  // namespace

CLI::Validator number_from(double low, double high) {
  const auto check = [low, high](const std::string& text) -> std::string {
    const auto value = parse_exactly<double>(text);
    if (value && *value >= low && *value <= high) return {};
    const bool open = high == std::numeric_limits<double>::max();
    return fmt::format("'{}' is not a number from {}{}", text, low,
                       open ? "" : fmt::format(" to {}", high));
  };
  return {check, ""};
}

CLI::Validator count_from(std::uint64_t low, std::uint64_t high) {
  const auto check = [low, high](std::string& text) -> std::string {
    const auto value = parse_exactly<std::uint64_t>(text);
    if (!value || *value < low || *value > high) {
      return fmt::format("'{}' is not a whole number from {} to {}", text, low, high);
    }
    text = std::to_string(*value);  // CLI11 would read a leading zero as octal.
    return {};
  };
  return {check, ""};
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

void add_goal_options(CLI::App& command, gd::options& options) {
  command.option_defaults()->group("Problem");
  add_converted(command, "--target", options.target, parse_target,
                "The largest component allowed at the end [square root of N]")
      ->type_name("NODES|PERCENT%");
  add_converted(command, "--budget", options.budget, parse_budget, "The most that may be paid")
      ->type_name("COST|PERCENT%");
}

void add_objective(CLI::App& command, gd::objective& aim, const std::string& help) {
  add_choice<gd::objective>(command, "--objective", aim, {"cost", "robustness", "pairs"}, help);
}

void check_budget(gd::objective aim, const gd::options& options) {
  if (aim == gd::objective::pairs && !(options.budget && std::isfinite(options.budget->of(1)))) {
    throw usage_error("--objective pairs needs --budget, the most that may be paid");
  }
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
                "Nodes or shares [90%,80%,...,10%,5%,2%,1%,...]")
      ->type_name("A,B")
      ->excludes("--target");
  add_choice<gd::effort>(command, "--effort", range.effort, {"fast", "normal", "thorough"},
                         "How much work to do [normal]");
}

void add_run_options(CLI::App& command, gd::options& options) {
  command.option_defaults()->group("Running");
  add_tuning(command, "--seed", options.seed,
             count_from(0, std::numeric_limits<std::uint64_t>::max()),
             "The same seed gives the same result");
  add_tuning(command, "--threads", options.threads, count_from(0, 4096),
             "0 uses every core; the result is the same");
}

void add_embedding_options(CLI::App& command, method_settings& settings) {
  command.option_defaults()->group("Embedding");
  command
      .add_option("--beta", settings.mercator.beta,
                  "hyperbolic: the inverse temperature [inferred]")
      ->check(number_from(0.5, 30))
      ->type_name("X");
  add_tuning(command, "--sweeps", settings.mercator.sweeps, count_from(0, 1000),
             "hyperbolic: passes of likelihood refinement");
  gd::node2vec& walks = settings.node2vec;
  add_tuning(command, "--dimension", walks.dimension, count_from(1, 65536),
             "node2vec: the length of a vector");
  add_tuning(command, "--walks", walks.walks, count_from(1, 1000000),
             "node2vec: walks from each node");
  add_tuning(command, "--walk-length", walks.walk_length, count_from(2, 100000),
             "node2vec: nodes in a walk");
  add_tuning(command, "--window", walks.window, count_from(1, 1000),
             "node2vec: context on either side");
  add_tuning(command, "--negatives", walks.negatives, count_from(1, 1000),
             "node2vec: negative samples");
  add_tuning(command, "--epochs", walks.epochs, count_from(1, 1000000),
             "node2vec: passes over the walks");
  add_tuning(command, "--learning-rate", walks.learning_rate, number_from(1e-12, 1),
             "node2vec: the first step size");
  add_tuning(command, "--return", walks.p, number_from(1e-12, 1e12),
             "node2vec: p; low keeps a walk turning back");
  add_tuning(command, "--in-out", walks.q, number_from(1e-12, 1e12),
             "node2vec: q; low sends a walk outwards");
}

void add_method_options(CLI::App& command, method_settings& settings) {
  command.option_defaults()->group("Method");
  // Options take effect in the sequence of their definition, so those below overrule this one.
  command.add_flag_callback(
      "--paper", [&] { settings = gd::paper_settings(); },
      "Default to the published form of each method");
  add_objective(command, settings.automatic.objective,
                "auto: the cheapest set, the fastest collapse, or the fewest connected pairs for "
                "--budget [cost]");
  add_choice<gd::effort>(command, "--effort", settings.automatic.effort,
                         {"fast", "normal", "thorough", "endless"},
                         "auto: how much work to do [normal]");
  add_choice<gd::cut_kind>(command, "--cut", settings.cut, {"paper", "sweep", "flow"},
                           "How a cluster is cut [flow for laplacian, else paper]");
  add_choice<gd::cover>(command, "--cover", settings.cuts.cover, {"exact", "greedy"},
                        "How nodes are chosen to cover a cut [exact]");
  command.add_flag("--shuffle-cuts,!--no-shuffle-cuts", settings.cuts.shuffle,
                   "Remove each cut in random order, as the paper does");
  command.add_flag("--converged,!--no-converged", settings.laplacian.converged,
                   "laplacian: iterate until the Fiedler vector converges");
  const auto only_radius = [&settings](std::uint32_t radius) {
    settings.radius = radius;
    settings.other_radius.reset();
  };
  command
      .add_option_function<std::uint32_t>(
          "--radius", only_radius,
          fmt::format("collective-influence: the ball's radius [{}]", settings.radius))
      ->transform(count_from(1))
      ->type_name("N");
  command
      .add_option("--other-radius", settings.other_radius,
                  "collective-influence: try this too, and keep the cheaper")
      ->transform(count_from(1))
      ->type_name("N");
  add_tuning(command, "--samples", settings.samples, count_from(0),
             "betweenness: random sources; 0 is exact");
  command.add_flag("--plain-halves,!--no-plain-halves", settings.plain_halves,
                   "hyperbolic: do not turn the cut to its best angle");
  command.add_flag_function(
      "--plain,!--no-plain",
      [&](std::int64_t sign) {
        settings.corehd.plain = settings.minsum.plain = settings.explosive.plain = sign > 0;
      },
      "corehd, minsum, explosive: without our improvements");
  command.add_flag("--plain-reinsertion,!--no-plain-reinsertion", settings.reinsert.plain,
                   "Reinsert one element at a time, strictly by size");
  command.add_flag("--exact,!--no-exact", settings.exact,
                   "Update adaptive scores after every single removal");
  add_tuning(command, "--depth", settings.minsum.depth, count_from(1, 1000),
             "minsum: the time depth");
  add_tuning(command, "--reinforcement", settings.minsum.reinforcement, number_from(1e-6, 1),
             "minsum: less is slower and better");
  add_tuning(command, "--candidates", settings.explosive.candidates, count_from(1),
             "explosive: elements tried at each step");
  add_tuning(command, "--nu", settings.annealing.nu, number_from(1e-12),
             "annealing: the weight of the cost");
  add_tuning(command, "--annealing-sweeps", settings.annealing.sweeps, count_from(1),
             "annealing: moves offered to each node");
  add_embedding_options(command, settings);
}

std::set<std::string> given_options(const CLI::App& command) {
  std::set<std::string> given;
  for (const CLI::Option* option : command.get_options()) {
    if (option->count() > 0 && option->nonpositional()) given.insert(option->get_single_name());
  }
  return given;
}

}  // namespace cli
