// Ranked sets and defences. Their texts are made at once, so that the results can be pickled.
#include <map>
#include <sstream>

#include "bindings.hpp"
#include "decision_summary.hpp"
#include "geodismantle/io/io.hpp"

namespace binding {

namespace {

/// By the name of the program's option that writes each, or "summary", "json" and "page".
using named_texts = std::map<std::string, std::string>;

/// The members of a `candidate_link` in its sequence, and then its name.
using candidate_row = std::tuple<gd::node_id, gd::node_id, double, double, bool, bool,
                                 std::optional<double>, std::optional<double>, std::string>;

/// What is hardened and built, and the elements and the candidates of the attack.
using defence_row = std::tuple<array<gd::element_id>, std::vector<std::size_t>,
                               array<gd::element_id>, std::vector<std::size_t>>;

gd::effort effort_named(const std::string& name) {
  return gd::effort(app::choice_index("effort", app::effort_choices, name));
}

template <class Write>
std::string text_of(Write write) {
  std::ostringstream out;
  write(out);
  return out.str();
}

gd::candidate_list list_of(const std::vector<candidate_row>& rows) {
  gd::candidate_list list;
  for (const auto& [from, to, price, capacity, one_way, can_fail, cost, chance, name] : rows) {
    list.links.push_back({from, to, price, capacity, one_way, can_fail, cost, chance});
    list.names.push_back(name);
  }
  return list;
}

auto ranked(const app::question& asked, std::size_t count, const std::string& effort,
            const run& line) {
  const auto start = std::chrono::steady_clock::now();
  const gd::context shared(line.settings());
  const auto list = app::rank_sets(asked, {count, effort_named(effort)}, shared);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::vector<app::outcome> sets;
  for (const gd::plan<gd::element_id>& set : list.sets) {
    // It is scored as any order is, unless the default target would end it early.
    app::outcome& own = sets.emplace_back(app::evaluate(asked, set.order()));
    if (own.plan.removed() < set.removed() && asked.objective != gd::objective::pairs) {
      own.plan = set;
    }
    own.method = "auto";
    own.seconds = seconds.count();
    own.hurried = shared.was_hurried();
  }
  std::vector<std::tuple<gd::element_id, double, std::size_t, std::size_t>> elements;
  elements.reserve(list.elements.size());
  for (const auto& row : list.elements) {
    elements.emplace_back(row.element, row.alone, row.set_count, row.first_set);
  }
  const auto table = [&](auto write) {
    return text_of([&](std::ostream& out) { write(out, *asked.network, asked.removes(), list); });
  };
  named_texts all{{"summary", app::ranking_lines(asked, list)},
                  {"page", app::ranking_page(asked, list)},
                  {"sets", table(gd::write_ranked_sets)},
                  {"criticality", table(gd::write_criticality)}};
  return std::tuple(std::move(sets), list.is_complete, std::move(elements), std::move(all));
}

/// The rows are of the defence, of none, of the yardstick, and of the smaller budgets.
auto defend(const app::question& asked, const amount& budget, array<double> prices,
            const std::vector<candidate_row>& candidates, const std::string& effort, bool bound,
            const run& line) {
  app::defence_outcome found = app::defend(asked,
                                           {to_amount(budget), std::move(prices.values),
                                            list_of(candidates), effort_named(effort), bound},
                                           gd::context(line.settings()));
  found.attack.interrupted = line.settings().stop.stop_requested();
  std::vector<defence_row> rows;
  const auto add = [&](const gd::defence<gd::element_id>& each) {
    rows.push_back({{each.hardened}, each.built, {each.attack.order()}, each.failed});
  };
  add(found.plan);
  add(found.plan.undefended);
  add(found.plan.yardstick);
  std::for_each(found.plan.smaller.begin(), found.plan.smaller.end(), add);
  named_texts all{{"summary", app::defence_text(asked, found)},
                  {"json", app::defence_json(asked, found)},
                  {"page", app::defence_page(asked, found)},
                  {"build", text_of([&](std::ostream& out) {
                     gd::write_candidates(out, *asked.network, found.candidates, found.plan.built);
                   })}};
  return std::pair(std::move(rows), std::move(all));
}

app::question defended(const app::question& asked, const array<gd::element_id>& hardened,
                       const std::vector<candidate_row>& candidates,
                       const std::vector<std::size_t>& built) {
  return app::defended_by(asked, hardened.values, list_of(candidates), built);
}

}  // namespace

void bind_decisions(py::module_& module) {
  module.def("rank_sets", ranked, without_gil);
  module.def("defend", defend, without_gil);
  module.def("defended", defended, py::keep_alive<0, 1>(), without_gil);
}

}  // namespace binding
