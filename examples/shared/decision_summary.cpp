#include "decision_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>
#include <nlohmann/json.hpp>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/io/element_rows.hpp"
#include "load_summary.hpp"
#include "report_page.hpp"
#include "summary_lines.hpp"

namespace app {

namespace {

using any_defence = gd::defence<gd::element_id>;

/// Names the elements of a network, and from their number on its candidates.
class namer {
 public:
  /// With a limit on each list, it is for the report, where an element also has its nodes.
  namer(const question& asked, const gd::candidate_list* candidates,
        std::optional<std::size_t> most_listed = {})
      : asked_(&asked), candidates_(candidates), most_listed_(most_listed) {}

  [[nodiscard]] bool is_for_report() const { return most_listed_.has_value(); }

  [[nodiscard]] gd::removal_order ids_of(const gd::removal_order& elements,
                                         std::span<const std::size_t> links) const {
    gd::removal_order ids = elements;
    for (const std::size_t place : links) {
      ids.push_back(first_link() + static_cast<gd::edge_id>(place));
    }
    return ids;
  }

  /// The first few, for a terminal.
  [[nodiscard]] std::string text(const gd::removal_order& ids, std::size_t most) const {
    return first_of(
        ids, [&](gd::element_id id) { return name(id, printable); }, most);
  }

  [[nodiscard]] nlohmann::json one(gd::element_id id) const {
    if (!most_listed_) return name(id, [](std::string_view label) { return label; });
    constexpr std::size_t most_bytes = 48;
    return {{"name", name(id, [](std::string_view label) { return shortened(label, most_bytes); })},
            {"ends", nodes_of(id)}};
  }

  [[nodiscard]] nlohmann::json list(const gd::removal_order& ids) const {
    nlohmann::json all = nlohmann::json::array();
    for (const gd::element_id id : head_of(ids, most_listed_.value_or(ids.size()))) {
      all.push_back(one(id));
    }
    return most_listed_ ? nlohmann::json{{"count", ids.size()}, {"first", all}} : all;
  }

 private:
  [[nodiscard]] gd::element_id first_link() const {
    return static_cast<gd::element_id>(
        gd::detail::count_of(asked_->removes(), asked_->network->graph));
  }

  template <class Shown>
  [[nodiscard]] std::string name(gd::element_id id, Shown shown) const {
    const gd::network& network = *asked_->network;
    if (id < first_link()) return gd::detail::element_text(network, asked_->removes(), id, shown);
    const std::size_t place = id - first_link();
    if (place < candidates_->names.size() && !candidates_->names[place].empty()) {
      return std::string(shown(candidates_->names[place]));
    }
    const auto& link = candidates_->links[place];
    return fmt::format("{} {} {} (new)", shown(network.labels[link.from]),
                       link.one_way ? "->" : "--", shown(network.labels[link.to]));
  }

  [[nodiscard]] std::vector<gd::node_id> nodes_of(gd::element_id id) const {
    if (id >= first_link()) {
      const auto& link = candidates_->links[id - first_link()];
      return {link.from, link.to};
    }
    if (asked_->removes() == gd::element::node) return {id};
    return {asked_->network->graph.edges()[id].u, asked_->network->graph.edges()[id].v};
  }

  const question* asked_;
  const gd::candidate_list* candidates_;
  std::optional<std::size_t> most_listed_;
};

/// What is told of a figure: for the reach, what is lost of the `whole`.
std::string harm_text(const question& asked, double figure, double whole) {
  if (asked.counts_reach()) return load_text(asked, whole - figure);
  return asked.spread ? cases_text(figure) : fmt::format("{:.15g}", figure);
}

std::string harm_text(const question& asked, const gd::score& plan) {
  return harm_text(asked, plan.remaining(), plan.remaining(0));
}

std::string harm_name(const question& asked) {
  if (asked.counts_reach()) return asked.counts_load ? "load lost" : "cut off";
  if (asked.spread) return "further cases";
  return asked.objective == gd::objective::pairs ? "connected pairs" : "largest component";
}

/// Under its name with `suffix`. For the reach, what is cut off stands beside it.
void add_figure(nlohmann::json& object, const gd::score& intact, double figure,
                std::string_view suffix = "") {
  const std::string_view key = gd::detail::figure_name(intact);
  object[fmt::format("{}{}", key, suffix)] = short_number(figure);
  if (key == "reach") {
    object[fmt::format("cut_off{}", suffix)] = short_number(intact.remaining(0) - figure);
  }
}

/// The members of each set. Large sets mostly differ in a few, so for a `reader` those come first.
std::vector<gd::removal_order> members_of(const gd::ranking<gd::element_id>& list, bool reader) {
  constexpr std::size_t read_whole = 5;
  std::map<gd::element_id, double> set_counts;
  for (const auto& row : list.elements) {
    set_counts[row.element] = static_cast<double>(row.set_count);
  }
  std::vector<gd::removal_order> all;
  all.reserve(list.sets.size());
  for (const gd::plan<gd::element_id>& set : list.sets) {
    gd::removal_order& members = all.emplace_back(set.order());
    if (!reader || members.size() <= read_whole) continue;
    gd::detail::sort_ids(members, [&](gd::element_id id) { return set_counts[id]; });
  }
  return all;
}

nlohmann::json ranking_data(const gd::ranking<gd::element_id>& list, const namer& names,
                            std::size_t most_rows) {
  nlohmann::json data = empty_columns({"sets", "criticality"});
  data["sets_complete"] = list.is_complete;
  const std::vector<gd::removal_order> members = members_of(list, names.is_for_report());
  for (const gd::plan<gd::element_id>& set : head_of(list.sets, most_rows)) {
    nlohmann::json row{{"rank", data["sets"].size() + 1},
                       {"elements", names.list(members[data["sets"].size()])},
                       {"cost", set.cost()}};
    add_figure(row, list.intact, set.remaining());
    data["sets"].push_back(std::move(row));
  }
  for (const auto& [id, alone, set_count, first_set] : head_of(list.elements, most_rows)) {
    nlohmann::json row{{"element", names.one(id)}, {"sets", set_count}, {"rank", first_set + 1}};
    add_figure(row, list.intact, alone, "_alone");
    add_figure(row, list.intact, list.sets[first_set].remaining());
    data["criticality"].push_back(std::move(row));
  }
  return data;
}

nlohmann::json defence_data(const any_defence& found, const namer& names) {
  nlohmann::json data{{"defence_budget", short_number(found.budget)},
                      {"price", short_number(found.price)},
                      {"hardened", names.list(found.hardened)},
                      {"built", names.list(names.ids_of({}, found.built))},
                      {"attack", names.list(names.ids_of(found.attack.order(), found.failed))},
                      {"attack_is_worst", found.attack_is_worst},
                      {"ceiling", short_number(found.ceiling)},
                      {"is_best", found.is_best()}};
  add_figure(data, found.attack, found.attack.remaining());
  return data;
}

nlohmann::json plan_data(const gd::defence_plan<gd::element_id>& plan, const namer& names) {
  nlohmann::json data = defence_data(plan, names);
  data["undefended"] = defence_data(plan.undefended, names);
  data["yardstick"] = defence_data(plan.yardstick, names);
  data["smaller"] = nlohmann::json::array();
  for (const any_defence& each : plan.smaller) data["smaller"].push_back(defence_data(each, names));
  return data;
}

/// Of the attack, and of the defence.
std::pair<std::string, std::string> certainty_of(const question& asked, const any_defence& found) {
  const std::string attack = found.attack_is_worst
                                 ? "it is proved that no attack on this defence does more"
                                 : "the attack that remains is the worst one found";
  if (gd::detail::within_budget(found.ceiling, found.attack.remaining())) {
    return {attack, found.attack_is_worst ? "it is proved that no defence does better"
                                          : "if there is no worse one, no defence does better"};
  }
  if (found.ceiling >= found.attack.remaining(0)) return {attack, "a better defence may exist"};
  return {attack, "no defence does better than " +
                      harm_text(asked, found.ceiling, found.attack.remaining(0))};
}

std::string smaller_text(const question& asked, std::span<const any_defence> smaller) {
  constexpr std::size_t in_a_line = 4;
  std::string text;
  for (std::size_t first = 0; first < smaller.size(); first += in_a_line) {
    std::string row;
    for (const any_defence& each : head_of(smaller.subspan(first), in_a_line)) {
      row += fmt::format("{}{:.6g}: {}", row.empty() ? "" : "; ", each.budget,
                         harm_text(asked, each.attack));
    }
    text += line(first == 0 ? "Smaller budgets" : "", row);
  }
  return text;
}

}  // namespace

std::string ranking_lines(const question& asked, const gd::ranking<gd::element_id>& list) {
  constexpr std::size_t most_sets = 5;
  constexpr std::size_t most_named = 5;
  if (list.sets.empty()) {
    return line("Ranked sets", list.is_complete ? "none does anything" : "none was found");
  }
  const namer names(asked, nullptr);
  std::string text = line(
      "Ranked sets", fmt::format("{}: {}", list.sets.size(),
                                 list.is_complete ? "it is proved that no better one is missing"
                                                  : "the best found; others may be better"));
  const std::vector<gd::removal_order> members = members_of(list, true);
  for (std::size_t place = 0; place < std::min(list.sets.size(), most_sets); ++place) {
    const gd::plan<gd::element_id>& set = list.sets[place];
    const bool tells_cost =
        set.reached_target() || set.cost() != static_cast<double>(set.removed());
    text += line(fmt::format("  {}", place + 1),
                 fmt::format("{} {}{}: {}", harm_name(asked), harm_text(asked, set),
                             tells_cost ? fmt::format(", cost {:.10g}", set.cost()) : "",
                             names.text(members[place], most_named)));
  }
  gd::removal_order rows(list.elements.size());
  std::iota(rows.begin(), rows.end(), 0U);
  gd::detail::sort_ids(
      rows, [&](std::uint32_t i) { return -static_cast<double>(list.elements[i].set_count); });
  const auto with_count = [&](std::uint32_t i) {
    return fmt::format("{} ({})", names.text({list.elements[i].element}, 1),
                       list.elements[i].set_count);
  };
  return text + line("In most sets", first_of(rows, with_count, most_named));
}

void add_ranking(nlohmann::json& object, const question& asked,
                 const gd::ranking<gd::element_id>& list) {
  object.update(ranking_data(list, namer(asked, nullptr), std::numeric_limits<std::size_t>::max()));
}

std::string ranking_page(const question& asked, const gd::ranking<gd::element_id>& list) {
  constexpr std::size_t most_rows = 1000;
  constexpr std::size_t most_members = 30'000;
  const std::size_t each = most_members / std::clamp<std::size_t>(list.sets.size(), 1, most_rows);
  nlohmann::json data = ranking_data(list, namer(asked, nullptr, each), most_rows);
  data["set_count"] = list.sets.size();
  data["element_count"] = list.elements.size();
  return one_line({{"ranking", std::move(data)}});
}

std::string defence_text(const question& asked, const defence_outcome& result) {
  constexpr std::size_t most_named = 10;
  const gd::defence_plan<gd::element_id>& plan = result.plan;
  const namer names(asked, &result.candidates);
  const auto listed = [&](const gd::removal_order& ids, std::string_view noun) {
    return ids.empty() ? "nothing" : counted(ids.size(), noun) + ": " + names.text(ids, most_named);
  };
  std::string text =
      result.attack.interrupted ? line("Search", "interrupted: its best so far") : "";
  text += line("Harden", listed(plan.hardened, noun_for(asked)));
  if (!result.candidates.links.empty()) {
    text += line("Build", listed(names.ids_of({}, plan.built), "link"));
  }
  text += line("Price", fmt::format("{:.10g} of {:.10g}", plan.price, plan.budget));
  text += line("Worst case", fmt::format("{} {} before, {} after", harm_name(asked),
                                         harm_text(asked, plan.undefended.attack),
                                         harm_text(asked, plan.attack)));
  if (asked.counts_reach()) {
    text += line(
        asked.counts_load ? "Still served" : "Still reached",
        fmt::format("{} before, {} after", load_text(asked, plan.undefended.attack.remaining()),
                    load_text(asked, plan.attack.remaining())));
  }
  text += line("Attack before", listed(plan.undefended.attack.order(), noun_for(asked)));
  text +=
      line("Attack after", listed(names.ids_of(plan.attack.order(), plan.failed), noun_for(asked)));
  text += line("Yardstick", harm_text(asked, plan.yardstick.attack) +
                                " by hardening the worst set, again and again");
  text += smaller_text(asked, plan.smaller);
  const auto [of_attack, of_defence] = certainty_of(asked, plan);
  text += line("Certainty", of_attack) + line("", of_defence);
  if (result.attack.bound) text += line("Bound", bound_text(result.defended, result.attack));
  return text + model_line(asked) + line("Time", fmt::format("{:.2f} s", result.attack.seconds));
}

std::string defence_json(const question& asked, const defence_outcome& result) {
  nlohmann::json object = nlohmann::json::parse(summary_json(result.defended, result.attack));
  object.erase("target");
  object.erase("reached_target");
  object.update(plan_data(result.plan, namer(asked, &result.candidates)));
  return one_line(object) + '\n';
}

std::string defence_page(const question& asked, const defence_outcome& result) {
  constexpr std::size_t most_listed = 1000;
  nlohmann::json data = plan_data(result.plan, namer(asked, &result.candidates, most_listed));
  data["certainty"] = certainty_of(asked, result.plan);
  return one_line({{"defence", std::move(data)}});
}

}  // namespace app
