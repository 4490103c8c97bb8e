// EPANET's water networks: junctions, reservoirs and tanks, joined by pipes, pumps and valves.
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

/// A link that starts closed is left out, unless a control, a rule or a pattern can open it.
class epanet_parser {
 public:
  epanet_parser(const input_text& file, network_builder& out)
      : file_(&file),
        out_(&out),
        sections_(file),
        patterns_(sections_),
        operation_(file, sections_, patterns_, out) {}

  void parse() {
    if (sections_.has("conduits")) {
      file_->fail("this is a SWMM model; only EPANET's networks are read");
    }
    if (!sections_.has("pipes")) file_->fail(file_->end(), "the EPANET file has no [PIPES]");
    add_nodes();
    take_options();
    add_demands();
    out_->expect_circuits();
    add_links(epanet_link::pipe, "pipe", "length diameter roughness");
    add_links(epanet_link::pump, "pump", "");
    add_links(epanet_link::valve, "valve", "diameter");
    if (closed_ > 0) {
      out_->remark(
          format_text("left out {} that no control opens", counted(closed_, "closed link")));
    }
    tell_simplifications();
  }

 private:
  struct demand {
    std::string_view base;
    std::string_view pattern;
  };

  void add_nodes() {
    out_->set_default_attribute("source", "no");
    for (const std::string_view section : {"junctions", "reservoirs", "tanks"}) {
      for (const row& node : sections_[section]) {
        const node_id next = out_->labels().size();
        if (out_->add_node(node.place, node[0]) != next) {
          file_->fail(node.place, format_text("two nodes have the id {}", shown(node[0])));
        }
        out_->set_attribute(next, "elevation", node[1]);
        if (section != "junctions") out_->set_attribute(next, "source", "yes");
      }
    }
    for (const row& point : sections_["coordinates"]) {
      if (const auto v = out_->nodes().find(point[0])) {
        out_->set_attribute(*v, "x", point[1]);
        out_->set_attribute(*v, "y", point[2]);
      }
    }
  }

  void take_options() {
    for (const row& option : sections_["options"]) {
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
    const std::vector<row>& junctions = sections_["junctions"];
    std::vector<std::vector<demand>> demands(junctions.size());
    std::vector<std::string_view> unknown;
    for (const row& listed : sections_["demands"]) {
      if (const auto v = out_->nodes().find(listed[0])) {
        if (*v < demands.size()) demands[*v].push_back({listed[1], listed[2]});
      } else if (is_epanet_keyword(listed[0], "multiply")) {
        set_multiplier(listed.place, listed[1]);
      } else {
        unknown.push_back(listed[0]);
      }
    }
    warn_of_unknown_ids(*out_, unknown, "DEMANDS", "node");
    for (std::size_t v = 0; v < demands.size(); ++v) {
      if (demands[v].empty()) demands[v].push_back({junctions[v][2], junctions[v][3]});
    }
    return demands;
  }

  void add_demands() {
    out_->set_default_attribute("demand", "0");
    out_->set_default_attribute("load", "0");
    node_id v = 0;
    std::size_t feeding = 0;
    for (const std::vector<demand>& demands : demands_by_junction()) {
      const std::string base = sum_of(demands, 1);
      out_->set_attribute(v, "demand", base);
      const bool feeds_in = parse_number(base).value_or(0) < 0;
      feeding += feeds_in ? 1 : 0;
      if (feeds_in) out_->set_attribute(v, "source", "yes");
      out_->set_attribute(v, "load", feeds_in ? "0" : sum_of(demands, multiplier_));
      if (std::any_of(demands.begin(), demands.end(), [&](demand d) { return varies(d); })) {
        varying_.push_back(sections_["junctions"][v][0]);
      }
      ++v;
    }
    if (feeding > 0) {
      out_->remark(format_text("took {} for a source", counted(feeding, "negative demand")));
    }
    if (multiplier_ != 1) {
      out_->remark(format_text("scaled the loads by the demand multiplier {}", multiplier_));
    }
  }

  [[nodiscard]] bool varies(demand d) const {
    return parse_number(d.base).value_or(0) != 0 &&
           patterns_.changes_demand(d.pattern.empty() ? default_pattern_ : d.pattern);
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

  // `values` names the fields after the id and the two ends.
  void add_links(epanet_link kind, const std::string& name, std::string_view values) {
    std::size_t weights = nowhere;
    for (std::size_t i = 3; !values.empty(); ++i) {
      if (out_->is_weight(take_word(values))) weights = i;
    }
    for (const row& link : sections_[name + 's']) {
      const auto node_in = [&](std::size_t column) {
        const auto v = out_->nodes().find(link[column]);
        if (!v) {
          file_->fail(link.place, format_text("the {} names the node {}, which is not declared",
                                              name, shown(link[column])));
        }
        return *v;
      };
      const edge ends{node_in(1), node_in(2)};
      if (!operation_.is_ever_open(link, kind)) {
        ++closed_;
        out_->links().omit("id", link[0]);
        continue;
      }
      if (out_->wants_weights() && weights == nowhere) {
        file_->fail(link.place,
                    format_text("a {} has no such weight: pipes have a length, diameter and "
                                "roughness, and valves a diameter; give other costs with --costs",
                                name));
      }
      out_->add_edge(ends.u, ends.v);
      out_->add_weight(link.place, link[weights]);
      out_->describe_edge(link.place, "id", link[0]);
      out_->links().state_direction(out_->last_edge(), is_one_way(link, kind));
      if (is_one_way(link, kind)) one_way_.push_back(link[0]);
    }
  }

  static bool is_one_way(const row& link, epanet_link kind) {
    if (kind == epanet_link::pipe) return has_pipe_status(link, "cv");
    return kind == epanet_link::pump || is_epanet_keyword(link[4], "prv") ||
           is_epanet_keyword(link[4], "psv");
  }

  void tell_simplifications() {
    const auto some = [](const std::vector<std::string_view>& ids, std::string_view noun) {
      return format_text("{} ({}{})", counted(ids.size(), noun), ids.size() > 1 ? "such as " : "",
                         shown(ids.front()));
    };
    std::vector<std::string>& sentences = out_->report().simplifications;
    if (!one_way_.empty() && !out_->links().follows_directions()) {
      sentences.push_back(
          format_text("water may flow both ways here through {}, though check valves, pumps and "
                      "pressure valves let it pass only one way; --directed keeps to that",
                      some(one_way_, "link")));
    }
    if (!varying_.empty()) {
      sentences.push_back(format_text(
          "patterns vary the demand over time at {}, and the file's 'load' is the base demand",
          some(varying_, "junction")));
    }
  }

  const input_text* file_;
  network_builder* out_;
  epanet_sections sections_;
  epanet_patterns patterns_;
  epanet_operation operation_;
  std::string_view default_pattern_ = "1";
  double multiplier_ = 1;
  const char* multiplier_place_ = nullptr;
  std::size_t closed_ = 0;
  std::vector<std::string_view> one_way_;
  std::vector<std::string_view> varying_;
};

}  // namespace geodismantle::detail
