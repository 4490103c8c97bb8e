#include "method_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/methods/paper.hpp"
#include "usage_error.hpp"

namespace app {

namespace {

using gd::detail::parse_exactly;
using kind = method_option::kind;

template <class Number>
using setter = void (*)(method_settings&, Number);

method_option flag(std::string name, std::string help, setter<bool> set) {
  return {std::move(name), kind::flag, std::move(help),
          [set](method_settings& s, const std::string& text) { set(s, text == "true"); }};
}

template <class Number>
method_option numeric(std::string name, text_check check, std::string help, setter<Number> set) {
  return {std::move(name), std::is_integral_v<Number> ? kind::count : kind::number, std::move(help),
          [set](method_settings& s, const std::string& text) {
            set(s, parse_exactly<Number>(text).value());
          },
          std::move(check)};
}

/// A number that is stored as it is. The help gains its default.
template <class Number>
method_option tuning(std::string name, text_check check, std::string_view help,
                     Number* (*field)(method_settings&)) {
  method_settings usual;
  return {std::move(name), std::is_integral_v<Number> ? kind::count : kind::number,
          fmt::format("{} [{}]", help, *field(usual)),
          [field](method_settings& s, const std::string& text) {
            *field(s) = parse_exactly<Number>(text).value();
          },
          std::move(check)};
}

method_option choice(const std::string& name, std::string_view choices, std::string help,
                     setter<std::size_t> set) {
  return {name,
          kind::choice,
          std::move(help),
          [=](method_settings& s, const std::string& text) {
            set(s, choice_index(name, choices, text));
          },
          {},
          std::string(choices)};
}

using settings = method_settings&;

constexpr std::string_view start_choices = "coordinates|laplacian|hyperbolic|node2vec";

std::vector<std::string_view> names_in(std::string_view choices) {
  std::vector<std::string_view> names;
  for (std::size_t start = 0; start < choices.size(); start += names.back().size() + 1) {
    names.push_back(choices.substr(start, choices.find('|', start) - start));
  }
  return names;
}

std::vector<method_option> search_options() {
  return {
      choice("objective", objective_choices,
             "auto: the cheapest set, the fastest collapse, or the fewest connected pairs for "
             "--budget [cost]",
             [](settings s, std::size_t i) { s.automatic.objective = gd::objective(i); }),
      choice("effort", effort_choices, "auto: how much work to do [normal]",
             [](settings s, std::size_t i) { s.automatic.effort = gd::effort(i); }),
      choice("start-method", start_choices,
             "auto: cut by this too, and let that order join the search",
             [](settings s, std::size_t i) { s.start_method = names_in(start_choices)[i]; }),
      choice("cut", "paper|sweep|flow",
             "How a cluster is cut [flow for laplacian and for a start, else paper]",
             [](settings s, std::size_t i) { s.cut = gd::cut_kind(i); }),
      choice("cover", "exact|greedy", "How nodes are chosen to cover a cut [exact]",
             [](settings s, std::size_t i) { s.cuts.cover = gd::cover(i); }),
      flag("shuffle-cuts", "Remove each cut in random order, as the paper does",
           [](settings s, bool on) { s.cuts.shuffle = on; }),
      flag("converged", "laplacian: iterate until the Fiedler vector converges",
           [](settings s, bool on) { s.laplacian.converged = on; }),
      numeric<std::uint32_t>(
          "radius", count_check(1),
          fmt::format("collective-influence: the ball's radius [{}]", method_settings{}.radius),
          [](settings s, std::uint32_t radius) {
            s.radius = radius;
            s.other_radius.reset();
          }),
      numeric<std::uint32_t>("other-radius", count_check(1),
                             "collective-influence: try this too, and keep the cheaper",
                             [](settings s, std::uint32_t radius) { s.other_radius = radius; }),
      tuning(
          "samples", count_check(0), "betweenness: random sources; 0 is exact",
          +[](settings s) { return &s.samples; }),
      tuning(
          "damping", number_check(0, 0.9999), "pagerank: the chance that the walk goes on",
          +[](settings s) { return &s.damping; }),
      flag("plain-halves", "hyperbolic: do not turn the cut to its best angle",
           [](settings s, bool on) { s.plain_halves = on; }),
      flag("plain", "corehd, minsum, explosive: without our improvements",
           [](settings s, bool on) { s.corehd.plain = s.minsum.plain = s.explosive.plain = on; }),
      flag("plain-reinsertion", "Reinsert one element at a time, strictly by size",
           [](settings s, bool on) { s.reinsert.plain = on; }),
      flag("exact", "Update adaptive scores after every single removal",
           [](settings s, bool on) { s.exact = on; }),
      tuning(
          "depth", count_check(1, 1000), "minsum: the time depth",
          +[](settings s) { return &s.minsum.depth; }),
      tuning(
          "reinforcement", number_check(1e-6, 1), "minsum: less is slower and better",
          +[](settings s) { return &s.minsum.reinforcement; }),
      tuning(
          "cost-weight", number_check(1e-6, 100), "bpd: x, the weight of a typical cost",
          +[](settings s) { return &s.bpd.x; }),
      tuning(
          "fraction", number_check(1e-9, 1), "bpd: the share of the 2-core that a round removes",
          +[](settings s) { return &s.bpd.fraction; }),
      tuning(
          "candidates", count_check(1), "explosive: elements tried at each step",
          +[](settings s) { return &s.explosive.candidates; }),
      tuning(
          "nu", number_check(1e-12), "annealing: the weight of the cost",
          +[](settings s) { return &s.annealing.nu; }),
      tuning(
          "annealing-sweeps", count_check(1), "annealing: moves offered to each node",
          +[](settings s) { return &s.annealing.sweeps; })};
}

std::vector<method_option> embedding_options() {
  return {numeric<double>("beta", number_check(0.5, 30),
                          "hyperbolic: the inverse temperature [inferred]",
                          [](settings s, double beta) { s.mercator.beta = beta; }),
          tuning(
              "sweeps", count_check(0, 1000), "hyperbolic: passes of likelihood refinement",
              +[](settings s) { return &s.mercator.sweeps; }),
          numeric<std::uint32_t>("dimension", count_check(1, 65536),
                                 fmt::format("node2vec, laplacian: the length of a vector [{}, {}]",
                                             gd::node2vec{}.dimension, gd::laplacian{}.dimension),
                                 [](settings s, std::uint32_t length) {
                                   s.node2vec.dimension = s.laplacian.dimension = length;
                                 }),
          tuning(
              "walks", count_check(1, 1000000), "node2vec: walks from each node",
              +[](settings s) { return &s.node2vec.walks; }),
          tuning(
              "walk-length", count_check(2, 100000), "node2vec: nodes in a walk",
              +[](settings s) { return &s.node2vec.walk_length; }),
          tuning(
              "window", count_check(1, 1000), "node2vec: context on either side",
              +[](settings s) { return &s.node2vec.window; }),
          tuning(
              "negatives", count_check(1, 1000), "node2vec: negative samples",
              +[](settings s) { return &s.node2vec.negatives; }),
          tuning(
              "epochs", count_check(1, 1000000), "node2vec: passes over the walks",
              +[](settings s) { return &s.node2vec.epochs; }),
          tuning(
              "learning-rate", number_check(1e-12, 1), "node2vec: the first step size",
              +[](settings s) { return &s.node2vec.learning_rate; }),
          tuning(
              "return", number_check(1e-12, 1e12), "node2vec: p; low keeps a walk turning back",
              +[](settings s) { return &s.node2vec.p; }),
          tuning(
              "in-out", number_check(1e-12, 1e12), "node2vec: q; low sends a walk outwards",
              +[](settings s) { return &s.node2vec.q; })};
}

}  // namespace

text_check number_check(double low, double high) {
  return [low, high](const std::string& text) -> std::string {
    const auto value = parse_exactly<double>(text);
    if (value && *value >= low && *value <= high) return {};
    const bool open = high == std::numeric_limits<double>::max();
    return fmt::format("'{}' is not a number from {}{}", text, low,
                       open ? "" : fmt::format(" to {}", high));
  };
}

text_check count_check(std::uint64_t low, std::uint64_t high) {
  return [low, high](std::string& text) -> std::string {
    const auto value = parse_exactly<std::uint64_t>(text);
    if (!value || *value < low || *value > high) {
      return fmt::format("'{}' is not a whole number from {} to {}", text, low, high);
    }
    text = std::to_string(*value);  // CLI11 would read a leading zero as octal.
    return {};
  };
}

std::span<const method_option> method_options() {
  static const std::vector<method_option> table = [] {
    std::vector<method_option> all = search_options();
    for (method_option& option : embedding_options()) {
      option.embeds = true;
      all.push_back(std::move(option));
    }
    return all;
  }();
  return table;
}

method_settings settings_from(const given_options& given) {
  method_settings settings = given.contains("paper") ? gd::paper_settings() : method_settings{};
  for (const method_option& option : method_options()) {
    const auto found = given.find(option.name);
    if (found == given.end()) continue;
    const bool is_on = option.takes == method_option::kind::flag && found->second.empty();
    std::string text = is_on ? "true" : found->second;
    if (const std::string fault = option.check ? option.check(text) : ""; !fault.empty()) {
      throw usage_error(fmt::format("--{}: {}", option.name, fault));
    }
    option.set(settings, text);
  }
  return settings;
}

std::size_t choice_index(std::string_view option, std::string_view choices, std::string_view text) {
  const std::vector<std::string_view> names = names_in(choices);
  const auto found = std::find(names.begin(), names.end(), text);
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  throw usage_error(fmt::format("there is no --{} '{}'; the choices are {}", option, text,
                                fmt::join(names, ", ")));
}

}  // namespace app
