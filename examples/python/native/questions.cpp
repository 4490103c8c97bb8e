// Questions on a graph, their answers, and the files that those make.
#include <sstream>

#include "bindings.hpp"
#include "geodismantle/bound/certificate_file.hpp"
#include "geodismantle/io/io.hpp"
#include "method_options.hpp"
#include "report.hpp"
#include "simplifications.hpp"
#include "summary.hpp"
#include "unused_options.hpp"

namespace binding {

namespace {

using app::outcome;
using app::question;

question pose(const gd::network& network, const std::string& cost, bool removes_edges,
              array<double> costs, array<double> sizes, array<gd::node_id> sources,
              array<double> supplies, array<double> capacities, const std::optional<amount>& target,
              const std::optional<amount>& budget, const std::string& objective,
              std::optional<array<double>> chances, std::uint64_t seed, unsigned threads) {
  const auto aim = gd::objective(app::choice_index("objective", app::objective_choices, objective));
  return {network,
          {cost,
           element_of(removes_edges),
           {std::move(costs.values),
            cost == "degree",
            {},
            std::move(sizes.values),
            std::move(sources.values),
            std::move(supplies.values),
            std::move(capacities.values)},
           chances ? std::optional(std::move(chances->values)) : std::nullopt},
          with_goal({.seed = seed, .threads = threads}, target, budget),
          aim};
}

outcome follow(const question& asked, app::approach way, const app::given_options& given,
               const run& line) {
  way.reinsert = given.contains("reinsert");
  way.bound = given.contains("bound");
  if (way.bound) app::check_bound(asked.objective);
  app::note_on_options(given, asked, way, true, line.settings().on_note);
  return app::dismantle(asked, way, gd::context(line.settings()));
}

outcome dismantle(const question& asked, const std::string& method, const app::given_options& given,
                  const std::optional<coordinates>& points, array<gd::element_id> start,
                  const run& line) {
  app::approach way{.chosen = &app::method_named(method),
                    .settings = app::settings_from(given),
                    .called = method};
  if (points) way.settings.coordinates = from_python(*points);
  way.settings.automatic.start = std::move(start.values);
  return follow(asked, std::move(way), given, line);
}

/// By what a method of the user's own gave.
outcome dismantle_by(const question& asked, std::string name, const app::given_options& given,
                     proposal found, const run& line) {
  app::proposal own = from_python(std::move(found));
  const app::method& entry = own.entry();
  app::approach way{.chosen = &entry,
                    .settings = gd::detail::cutting_by_flow(app::settings_from(given)),
                    .called = std::move(name),
                    .own = std::move(own)};
  return follow(asked, std::move(way), given, line);
}

std::vector<outcome> frontier(const question& asked, const std::vector<amount>& targets,
                              const std::string& effort, const run& line) {
  gd::target_range range{
      .effort = gd::effort(app::choice_index("effort", "fast|normal|thorough", effort))};
  for (const amount& target : targets) range.targets.push_back(to_amount(target));
  const app::trade_off found = app::frontier(asked, range, gd::context(line.settings()));
  std::vector<outcome> results(found.plans.size(), found.finest);
  for (std::size_t i = 0; i < results.size(); ++i) results[i].plan = found.plans[i];
  return results;
}

outcome lower_bound(const question& asked, const std::string& effort, const run& line) {
  const auto level = gd::effort(app::choice_index("effort", app::effort_choices, effort));
  return {.bound = app::lower_bound(asked, level, gd::context(line.settings()))};
}

double verify(const question& asked, const std::string& text) {
  std::istringstream in(text);
  return app::verify(
      asked, gd::read_certificate(in, *asked.network, asked.removes(), {.name = "certificate"}));
}

std::string order_text(const question& asked, const array<gd::element_id>& order,
                       const std::string& path) {
  std::ostringstream out;
  gd::write_order(out, *asked.network, asked.removes(), order.values, gd::order_format_for(path));
  return out.str();
}

/// What the program's option of the name `kind` writes to `path`.
std::string file_text(const question& asked, const outcome& result, const std::string& kind,
                      const std::string& path) {
  if (kind == "order") return order_text(asked, {result.plan.order()}, path);
  const gd::network& network = *asked.network;
  const gd::removal_order& order = result.plan.order();
  std::ostringstream out;
  if (kind == "curve") gd::write_curve(out, network, asked.removes(), order, result.plan);
  if (kind == "failures") gd::write_failures(out, network, asked.removes(), order, result.plan);
  if (kind == "pieces") {
    gd::write_pieces(out, network, app::pieces_of(asked, result), asked.has_sources());
  }
  if (kind == "graphml") gd::write_graphml(out, network, asked.removes(), order);
  if (kind == "certificate") {
    gd::write_certificate(out, network, asked.removes(), result.bound.value().proof);
  }
  return out.str();
}

std::string report(const question& asked, const outcome& result, std::string name,
                   std::string options, const std::optional<coordinates>& points,
                   std::vector<std::pair<double, double>> trade_off, bool by_budget,
                   std::string decision, const run& line) {
  const auto placed = points ? std::optional(from_python(*points)) : std::nullopt;
  app::report_details details{std::move(name),      std::move(options), placed ? &*placed : nullptr,
                              std::move(trade_off), by_budget,          std::move(decision)};
  return app::dismantling_report(asked, result, details, line.settings());
}

/// The cost and what the target limits at each point, one after the other.
array<double> curve_of(const outcome& result) {
  array<double> points;
  for (std::size_t step = 0; step <= result.plan.removed(); ++step) {
    points.values.insert(points.values.end(),
                         {result.plan.curve()[step].cost, result.plan.remaining(step)});
  }
  return points;
}

/// The place of each node's piece, from the largest; `none` for a removed node.
array<std::uint32_t> piece_places(const question& asked, const outcome& result) {
  array<std::uint32_t> places{std::vector(asked.network->graph.node_count(), gd::detail::none)};
  std::uint32_t place = 0;
  for (const gd::piece<gd::node_id>& piece : app::pieces_of(asked, result)) {
    for (const gd::node_id v : piece.nodes) places.values[v] = place;
    ++place;
  }
  return places;
}

/// The members of a `short_area`, in its sequence.
using area_row = std::tuple<array<gd::node_id>, double, double, double, array<gd::edge_id>,
                            array<gd::element_id>>;

std::vector<area_row> area_rows(const question& asked, const outcome& result) {
  std::vector<area_row> rows;
  for (gd::short_area_on_ids& area : app::short_areas_of(asked, result)) {
    rows.push_back({{std::move(area.nodes)},
                    area.demand,
                    area.supply,
                    area.shortfall,
                    {std::move(area.full_links)},
                    {std::move(area.failures)}});
  }
  return rows;
}

std::optional<double> bound_of(const outcome& result) {
  return result.bound ? std::optional(result.bound->value) : std::nullopt;
}

void set_bound(outcome& result, std::optional<double> value) {
  result.bound.reset();
  if (value) result.bound.emplace().value = *value;
}

}  // namespace

void bind_questions(py::module_& module) {
  module.attr("usual_failures") = app::usual_failures;
  py::class_<outcome>(module, "Outcome")
      .def_readwrite("method", &outcome::method)
      .def_readwrite("seconds", &outcome::seconds)
      .def_readwrite("interrupted", &outcome::interrupted)
      .def_readwrite("hurried", &outcome::hurried)
      .def_property("bound", bound_of, set_bound)
      .def("order",
           [](const outcome& result) { return array<gd::element_id>{result.plan.order()}; })
      .def("target", [](const outcome& result) { return result.plan.target_size(); })
      .def("budget", [](const outcome& result) { return result.plan.budget(); })
      .def("curve", curve_of);
  py::class_<question>(module, "Question")
      .def(py::init(&pose), py::keep_alive<1, 2>())
      .def("dismantle", dismantle, without_gil)
      .def("dismantle_by", dismantle_by, without_gil)
      .def(
          "evaluate",
          [](const question& asked, array<gd::element_id> order) {
            return app::evaluate(asked, std::move(order.values));
          },
          without_gil)
      .def("frontier", frontier, without_gil)
      .def("lower_bound", lower_bound, without_gil)
      .def("verify", verify, without_gil)
      .def("piece_places", piece_places, without_gil)
      .def(
          "cut_off",
          [](const question& asked, const outcome& result) {
            return array<gd::node_id>{app::cut_off_nodes(asked, result)};
          },
          without_gil)
      .def("short_areas", area_rows, without_gil)
      .def("simplifications", app::simplifications_of, without_gil)
      .def("figures", app::summary_json, without_gil)
      .def("summary", app::summary_text, without_gil)
      .def("order_text", order_text, without_gil)
      .def("file_text", file_text, without_gil)
      .def("report", report, without_gil);
}

}  // namespace binding
