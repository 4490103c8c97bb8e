// Which links of an EPANET network are ever open, from its statuses, controls, rules and patterns.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "geodismantle/io/formats/epanet_sections.hpp"

namespace geodismantle::detail {

enum class epanet_link : std::uint8_t { pipe, pump, valve };

/// The factors over time of a demand, or of a pump's speed.
class epanet_patterns {
 public:
  explicit epanet_patterns(const epanet_sections& sections) {
    for (const row& factors : sections["patterns"]) {
      for (std::size_t i = 1; i < factors.size(); ++i) {
        const std::optional<double> factor = parse_number(factors[i]);
        summary& pattern = patterns_[factors[0]];
        pattern.all_zeros = pattern.all_zeros && factor == 0;
        pattern.all_ones = pattern.all_ones && factor == 1;
        pattern.sum += factor.value_or(0);
        ++pattern.count;
        if (pattern.odd_place != nullptr || is_epanet_number(factors[i])) continue;
        pattern.odd_place = factors.place;
        pattern.odd_factor = factors[i];
      }
    }
  }

  [[nodiscard]] bool is_all_zeros(std::string_view id) const {
    return patterns_.contains(id) && patterns_.at(id).all_zeros;
  }
  [[nodiscard]] bool changes_demand(std::string_view id) const {
    return patterns_.contains(id) && !patterns_.at(id).all_ones;
  }
  [[nodiscard]] bool has(std::string_view id) const { return patterns_.contains(id); }

  /// It is 1 for an unknown pattern. Throws `input_error` if a factor is no number.
  [[nodiscard]] double mean(const input_text& file, std::string_view id) const {
    if (!has(id)) return 1;
    const summary& pattern = patterns_.at(id);
    if (pattern.odd_place != nullptr) {
      refuse_epanet_number(file, pattern.odd_place, pattern.odd_factor, "factor");
    }
    return pattern.sum / static_cast<double>(pattern.count);
  }

 private:
  struct summary {
    bool all_zeros = true;
    bool all_ones = true;
    double sum = 0;
    std::size_t count = 0;
    const char* odd_place = nullptr;  // Of the first factor that is no number.
    std::string_view odd_factor{};
  };

  std::map<std::string_view, summary> patterns_;
};

/// What a pipe's own row says, after its roughness or its minor loss.
inline bool has_pipe_status(const row& pipe, std::string_view status) {
  return pipe.size() > 3 && std::any_of(pipe.fields.begin() + 3, pipe.fields.end(),
                                        [&](auto word) { return is_epanet_keyword(word, status); });
}

class epanet_operation {
 public:
  epanet_operation(const input_text& file, const epanet_sections& sections,
                   const epanet_patterns& patterns, network_builder& out)
      : file_(&file), patterns_(&patterns) {
    for (const char* kind : {"pipes", "pumps", "valves"}) {
      for (const row& link : sections[kind]) links_.insert(link[0]);
    }
    warn_of_unknown_ids(out, read_statuses(sections["status"]), "STATUS", "link");
    warn_of_unknown_ids(out, read_controls(sections["controls"]), "CONTROLS", "link");
    warn_of_unknown_ids(out, read_rules(sections["rules"]), "RULES", "link");
  }

  /// Whether the condition of a control is ever met is not asked.
  bool is_ever_open(const row& link, epanet_link kind) {
    if (opened_.contains(link[0])) return true;
    if (kind == epanet_link::valve && set_to_zero_.contains(link[0])) return true;
    if (kind == epanet_link::pipe && has_pipe_status(link, "cv")) return true;
    const std::string_view pattern = kind == epanet_link::pump ? pump_value(link, "patt") : "";
    return pattern.empty() ? !starts_closed(link, kind) : !patterns_->is_all_zeros(pattern);
  }

 private:
  using ids = std::vector<std::string_view>;

  // Each range is tried on each link. Real files have a few, and this many tries take a second.
  static constexpr std::uint64_t max_tries = 20'000'000;

  static bool is_status_word(std::string_view word) {
    return is_epanet_keyword(word, "open") || is_epanet_keyword(word, "closed");
  }

  static bool is_range(const row& status) {
    return status.size() > 2 && !is_status_word(status[1]);
  }

  static std::string_view pump_value(const row& pump, std::string_view keyword) {
    for (std::size_t i = 3; i < pump.size(); i += 2) {
      if (is_epanet_keyword(pump[i], keyword)) return pump[i + 1];
    }
    return {};
  }

  // EPANET takes the digits that an id starts with for its number.
  static std::uint64_t number_of(std::string_view id) {
    return parse_count(id.substr(0, id.find_first_not_of("0123456789"))).value_or(0);
  }

  static bool is_in_range(std::string_view id, const row& range) {
    const std::uint64_t first = number_of(range[0]);
    const std::uint64_t last = number_of(range[1]);
    if (first == 0 || last == 0) return range[0] <= id && id <= range[1];
    return first <= number_of(id) && number_of(id) <= last;
  }

  // Each of these three returns the ids that name no link.
  ids read_statuses(const std::vector<row>& rows) {
    ids unknown;
    for (const row& status : rows) {
      (is_range(status) ? ranges_ : statuses_[status[0]]).push_back(&status);
      if (!is_range(status) && !links_.contains(status[0])) unknown.push_back(status[0]);
    }
    return unknown;
  }

  // As in "LINK 9 OPEN AT TIME 6".
  ids read_controls(const std::vector<row>& rows) {
    ids unknown;
    for (const row& control : rows) {
      if (!links_.contains(control[1])) unknown.push_back(control[1]);
      if (!is_epanet_keyword(control.fields.back(), "disabled")) act(control[1], control[2]);
    }
    return unknown;
  }

  // As in "THEN PUMP 9 STATUS IS OPEN". An AND goes on with the conditions or with the actions.
  ids read_rules(const std::vector<row>& rows) {
    ids unknown;
    std::vector<const row*> actions;
    bool in_actions = false;
    const auto end_rule = [&] {
      for (const row* action : actions) act((*action)[2], (*action)[5]);
      actions.clear();
    };
    for (const row& clause : rows) {
      const auto is = [&](std::string_view word) { return is_epanet_keyword(clause[0], word); };
      if (is("rule")) end_rule();
      if (is("disabled")) actions.clear();
      in_actions = is("then") || is("else") || (in_actions && is("and"));
      if (in_actions) actions.push_back(&clause);
      if (in_actions && !links_.contains(clause[2])) unknown.push_back(clause[2]);
    }
    end_rule();
    return unknown;
  }

  // A setting of 0 closes a pipe or a pump, but puts a valve to work.
  void act(std::string_view link, std::string_view setting) {
    const std::optional<double> number = parse_number(setting);
    if (is_epanet_keyword(setting, "open") || number > 0) opened_.insert(link);
    if (number == 0) set_to_zero_.insert(link);
  }

  // The last row of [STATUS] counts, but a number means nothing to a pipe.
  bool starts_closed(const row& link, epanet_link kind) {
    const char* latest = nullptr;
    std::string_view setting;
    const auto consider = [&](const row& status) {
      if (++tries_ > max_tries) {
        file_->fail(status.place, "[STATUS] is over the limit of ranges; give each link one row");
      }
      const std::string_view word = is_range(status) ? status.fields.back() : status[1];
      if (is_range(status) && !is_in_range(link[0], status)) return;
      if (kind == epanet_link::pipe && !is_status_word(word)) return;
      if (latest != nullptr && latest > status.place) return;
      latest = status.place;
      setting = word;
    };
    if (const auto own = statuses_.find(link[0]); own != statuses_.end()) {
      for (const row* status : own->second) consider(*status);
    }
    for (const row* range : ranges_) consider(*range);
    if (latest == nullptr && kind == epanet_link::pipe) return has_pipe_status(link, "closed");
    if (latest == nullptr && kind == epanet_link::pump) setting = pump_value(link, "spee");
    return is_epanet_keyword(setting, "closed") ||
           (kind == epanet_link::pump && parse_number(setting) == 0);
  }

  const input_text* file_;
  const epanet_patterns* patterns_;
  std::set<std::string_view> links_;
  std::map<std::string_view, std::vector<const row*>> statuses_;
  std::vector<const row*> ranges_;
  std::set<std::string_view> opened_;
  std::set<std::string_view> set_to_zero_;
  std::uint64_t tries_ = 0;
};

}  // namespace geodismantle::detail
