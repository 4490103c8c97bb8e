// Studies of many runs.
#include "bindings.hpp"
#include "comparison.hpp"
#include "geodismantle/compare/summary.hpp"
#include "geodismantle/compare/table_file.hpp"
#include "report.hpp"

namespace binding {

namespace {

using app::comparison;

struct study_rows {
  std::vector<gd::comparison_row> rows;
};

void add_network(comparison& request, std::string name, const gd::network& network) {
  request.study.networks.push_back(
      {std::move(name), [&network] { return gd::study_graph{network.graph}; }});
}

void set_prices(comparison& request, const std::string& cost, bool removes_edges,
                array<double> costs) {
  request.prices = {cost, element_of(removes_edges), {std::move(costs.values), cost == "degree"}};
}

void add_orders(comparison& request, std::string name, bool removes_edges,
                const std::map<std::string, array<gd::element_id>>& orders) {
  app::named_order given{std::move(name), element_of(removes_edges), {}};
  for (const auto& [network, order] : orders) given.by_network[network] = order.values;
  request.orders.push_back(std::move(given));
}

void add_method(comparison& request, std::string name, std::string method,
                app::given_options given) {
  request.entrants.push_back({std::move(method), std::move(name), std::move(given)});
}

/// `propose(name of the network, its nodes, its edges, seed)` gives a proposal, or None to end the
/// study. The study keeps it alive, so that copying the method needs no GIL.
void add_own_method(comparison& request, std::string name, py::handle propose,
                    app::given_options given) {
  const auto own = [propose](const gd::study_graph& network, const gd::context& run) {
    const gd::csr_graph& graph = network.graph;
    const array<gd::edge> edges{{graph.edges().begin(), graph.edges().end()}};
    const py::gil_scoped_acquire in_python;
    auto found = propose(network.name, graph.node_count(), edges, run.seed())
                     .cast<std::optional<proposal>>();
    if (!found) throw gd::stopped();
    return from_python(std::move(*found));
  };
  request.entrants.push_back({"", std::move(name), std::move(given), own});
}

void add_sweeps(comparison& request, std::vector<std::string> models,
                std::optional<std::size_t> nodes, std::optional<std::uint32_t> instances,
                const std::map<std::string, std::vector<double>>& values) {
  request.models = std::move(models);
  gd::model_sweep& sweep = request.sweep;
  sweep.nodes = nodes.value_or(sweep.nodes);
  sweep.instances = instances.value_or(sweep.instances);
  if (values.contains("gammas")) sweep.gammas = values.at("gammas");
  if (values.contains("temperatures")) sweep.temperatures = values.at("temperatures");
  if (values.contains("mixings")) sweep.mixings = values.at("mixings");
}

comparison make_comparison(std::vector<std::string> costs, std::uint32_t seeds,
                           std::pair<std::uint32_t, std::uint32_t> shard,
                           const app::given_options& given, std::string table) {
  return {.study = {.seeds = seeds, .shard = shard.first, .shards = shard.second},
          .costs = std::move(costs),
          .settings = app::settings_from(given),
          .given = given,
          .table = std::move(table)};
}

// The progress is that of the study: the last run that ended, and no fraction.
study_rows run_comparison(const comparison& request, const std::optional<amount>& target,
                          const std::optional<amount>& budget, const run& line) {
  gd::options settings = with_goal(line.settings(), target, budget);
  settings.on_progress = {};
  return {app::compare(request, settings, [&](const std::string& step) {
    line.settings().on_progress({step, gd::comparison_row::not_measured});
  })};
}

py::list as_dicts(const study_rows& study) {
  py::list dicts;
  for (const gd::comparison_row& row : study.rows) {
    py::dict cells;
    gd::detail::for_each_column(row, gd::detail::table_version,
                                [&](const char* name, const auto& value) { cells[name] = value; });
    dicts.append(cells);
  }
  return dicts;
}

study_rows from_dicts(const std::vector<py::dict>& dicts) {
  study_rows study;
  for (const py::dict& cells : dicts) {
    gd::detail::for_each_column(study.rows.emplace_back(), gd::detail::table_version,
                                [&]<class Cell>(const char* name, Cell& value) {
                                  value = cells[name].template cast<Cell>();
                                });
  }
  return study;
}

}  // namespace

void bind_comparisons(py::module_& module) {
  py::class_<study_rows>(module, "Rows")
      .def(py::init(&from_dicts))
      .def("dicts", as_dicts)
      .def("summary",
           [](const study_rows& study, const std::string& style) {
             return gd::comparison_summary(study.rows, gd::table_style(app::choice_index(
                                                           "style", "text|markdown|latex", style)));
           })
      .def("means_text", [](const study_rows& study,
                            const std::string& path) { return app::means_text(study.rows, path); })
      .def("report", [](const study_rows& study) { return app::comparison_report(study.rows); });
  py::class_<comparison>(module, "Study")
      .def(py::init(&make_comparison))
      .def("add_network", add_network, py::keep_alive<1, 3>())
      .def("set_prices", set_prices)
      .def("add_orders", add_orders)
      .def("add_method", add_method)
      .def("add_own_method", add_own_method, py::keep_alive<1, 3>())
      .def("costs", app::costs_of)
      .def("add_sweeps", add_sweeps)
      .def("run", run_comparison, without_gil);
}

}  // namespace binding
