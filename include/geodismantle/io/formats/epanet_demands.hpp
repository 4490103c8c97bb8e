// What the junctions of an EPANET network take or feed in, from their demands and patterns.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/formats/epanet_operation.hpp"
#include "geodismantle/io/formats/epanet_sections.hpp"
#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// The load of a junction is its base demand or, under `flow`, its mean demand.
class epanet_demands {
 public:
  epanet_demands(const input_text& file, const epanet_sections& sections,
                 const epanet_patterns& patterns, bool flow, network_builder& out)
      : file_(&file), sections_(&sections), patterns_(&patterns), flow_(flow), out_(&out) {}

  /// Gives the junctions, which are the first nodes, the attributes `demand` and `load`. One that
  /// feeds in is a `source`, and under `flow` has a `supply`.
  void describe_junctions() {
    take_options();
    out_->set_default_attribute("demand", "0");
    out_->set_default_attribute("load", "0");
    node_id v = 0;
    for (const std::vector<demand>& demands : demands_by_junction()) describe(v++, demands);
    out_->remark_on(feeding_, "took ", "negative demand",
                    flow_ ? " for a supply" : " for a source");
    if (multiplier_ != 1) {
      out_->remark(format_text("scaled the loads by the demand multiplier {}", multiplier_));
    }
    if (!unknown_patterns_.empty()) {
      out_->warn(format_text(
          "the pattern {} is not declared, and was taken for 1{}", shown(unknown_patterns_.front()),
          unknown_patterns_.size() > 1
              ? format_text("; {} demands have such a pattern", unknown_patterns_.size())
              : ""));
    }
  }

  /// The junctions whose demand changes over time.
  [[nodiscard]] const std::vector<std::string_view>& varying() const { return varying_; }

 private:
  struct demand {
    const char* place;
    std::string_view base;
    std::string_view pattern;
  };

  void take_options() {
    for (const row& option : (*sections_)["options"]) {
      if (is_epanet_keyword(option[0], "patt") && option.size() > 1) default_pattern_ = option[1];
      if (is_epanet_keyword(option[0], "demand") && !is_epanet_keyword(option[1], "model")) {
        set_multiplier(option.place, option[2]);
      }
    }
  }

  // It may be given in two sections, and the last in the file counts.
  void set_multiplier(const char* place, std::string_view text) {
    const double factor = parse_number(text).value_or(0);
    if (!(factor > 0 && std::isfinite(factor))) {
      out_->warn(
          format_text("ignored the demand multiplier {}, which is no number above 0", shown(text)));
    } else if (multiplier_place_ == nullptr || place > multiplier_place_) {
      multiplier_ = factor;
      multiplier_place_ = place;
    }
  }

  // As in EPANET, the rows of a junction in [DEMANDS] replace its own demand, and those of a tank
  // or reservoir mean nothing.
  std::vector<std::vector<demand>> demands_by_junction() {
    const std::vector<row>& junctions = (*sections_)["junctions"];
    std::vector<std::vector<demand>> demands(junctions.size());
    std::vector<std::string_view> unknown;
    for (const row& listed : (*sections_)["demands"]) {
      if (const auto v = out_->nodes().find(listed[0])) {
        if (*v < demands.size()) demands[*v].push_back({listed.place, listed[1], listed[2]});
      } else if (is_epanet_keyword(listed[0], "multiply")) {
        set_multiplier(listed.place, listed[1]);
      } else {
        unknown.push_back(listed[0]);
      }
    }
    warn_of_unknown_ids(*out_, unknown, "DEMANDS", "node");
    for (std::size_t v = 0; v < demands.size(); ++v) {
      if (demands[v].empty()) {
        demands[v].push_back({junctions[v].place, junctions[v][2], junctions[v][3]});
      }
    }
    return demands;
  }

  void describe(node_id v, const std::vector<demand>& demands) {
    out_->set_attribute(v, "demand", sum_of(demands, 1));
    const std::string load = flow_ ? mean_of(demands) : sum_of(demands, multiplier_);
    const bool feeds_in = parse_number(load).value_or(0) < 0;
    out_->set_attribute(v, "load", feeds_in ? "0" : load);
    if (feeds_in) {
      ++feeding_;
      out_->set_attribute(v, "source", "yes");
      if (flow_) out_->set_attribute(v, "supply", load.substr(1));  // Without its sign.
    }
    if (std::any_of(demands.begin(), demands.end(), [&](demand d) { return varies(d); })) {
      varying_.push_back((*sections_)["junctions"][v][0]);
    }
  }

  [[nodiscard]] std::string_view pattern_of(demand d) const {
    return d.pattern.empty() ? default_pattern_ : d.pattern;
  }

  [[nodiscard]] bool varies(demand d) const {
    return parse_number(d.base).value_or(0) != 0 && patterns_->changes_demand(pattern_of(d));
  }

  // What is no plain number stands for the sum, and so is an error only where it is used.
  static std::string sum_of(const std::vector<demand>& demands, double factor) {
    double sum = 0;
    for (const demand& part : demands) {
      const std::optional<double> value = parse_number(part.base);
      if (!value || may_group_thousands(part.base) || (demands.size() == 1 && factor == 1)) {
        return std::string(part.base);
      }
      sum += *value;
    }
    return format_text("{:.15g}", sum * factor);
  }

  std::string mean_of(const std::vector<demand>& demands) {
    double sum = 0;
    for (const demand& part : demands) {
      if (part.base.empty()) continue;
      if (!is_epanet_number(part.base)) {
        refuse_epanet_number(*file_, part.place, part.base, "demand");
      }
      const double base = parse_number(part.base).value_or(0);
      if (base == 0) continue;
      if (!part.pattern.empty() && !patterns_->has(part.pattern)) {
        unknown_patterns_.push_back(part.pattern);
      }
      sum += base * patterns_->mean(*file_, pattern_of(part));
    }
    return format_text("{:.15g}", sum * multiplier_);
  }

  const input_text* file_;
  const epanet_sections* sections_;
  const epanet_patterns* patterns_;
  bool flow_;
  network_builder* out_;
  std::string_view default_pattern_ = "1";
  double multiplier_ = 1;
  const char* multiplier_place_ = nullptr;
  std::size_t feeding_ = 0;
  std::vector<std::string_view> varying_;
  std::vector<std::string_view> unknown_patterns_;
};

}  // namespace geodismantle::detail
