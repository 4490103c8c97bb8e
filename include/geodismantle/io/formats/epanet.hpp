// EPANET's water networks: junctions, reservoirs and tanks, joined by pipes, pumps and valves.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/formats/epanet_demands.hpp"
#include "geodismantle/io/formats/epanet_operation.hpp"
#include "geodismantle/io/formats/epanet_sections.hpp"
#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// A link that starts closed is left out, unless a control, a rule or a pattern can open it.
class epanet_parser {
 public:
  epanet_parser(const input_text& file, const read_options& settings, network_builder& out)
      : file_(&file),
        settings_(&settings),
        out_(&out),
        sections_(file),
        patterns_(sections_),
        operation_(file, sections_, patterns_, out),
        demands_(file, sections_, patterns_, settings.flow, out) {}

  void parse() {
    if (sections_.has("conduits")) {
      file_->fail("this is a SWMM model; only EPANET's networks are read");
    }
    if (!sections_.has("pipes")) file_->fail(file_->end(), "the EPANET file has no [PIPES]");
    add_nodes();
    demands_.describe_junctions();
    out_->expect_circuits();
    add_links(epanet_link::pipe, "pipe", "length diameter roughness");
    add_links(epanet_link::pump, "pump", "");
    add_links(epanet_link::valve, "valve", "diameter");
    out_->remark_on(closed_, "left out ", "closed link", " that no control opens");
    if (settings_->without_tanks) {
      out_->remark_on(tanks_.size(), "left ", "tank", " out of the sources");
    }
    if (settings_->flow) {
      describe_flow();
    } else {
      tell_simplifications();
    }
  }

 private:
  void add_nodes() {
    out_->set_default_attribute("source", "no");
    if (settings_->flow) out_->set_default_attribute("supply", "0");
    for (const std::string_view section : {"junctions", "reservoirs", "tanks"}) {
      for (const row& node : sections_[section]) {
        const node_id next = out_->labels().size();
        if (out_->add_node(node.place, node[0]) != next) {
          file_->fail(node.place, format_text("two nodes have the id {}", shown(node[0])));
        }
        out_->set_attribute(next, "elevation", node[1]);
        if (section != "junctions") add_storage(next, node, section);
      }
    }
    for (const row& point : sections_["coordinates"]) {
      if (const auto v = out_->nodes().find(point[0])) {
        out_->set_attribute(*v, "x", point[1]);
        out_->set_attribute(*v, "y", point[2]);
      }
    }
  }

  // EPANET takes a row of [TANKS] without levels for a reservoir.
  void add_storage(node_id v, const row& node, std::string_view section) {
    const bool is_tank = section == "tanks" && node.size() > 3;
    if (is_tank) tanks_.push_back(node[0]);
    if (is_tank && settings_->without_tanks) return;
    out_->set_attribute(v, "source", "yes");
    if (settings_->flow) out_->set_attribute(v, "supply", "inf");
  }

  // The last row counts. The unit is empty if it is not known.
  void take_flow_unit() {
    std::string_view given = "GPM";
    for (const row& option : sections_["options"]) {
      if (is_epanet_keyword(option[0], "unit") && option.size() > 1) given = option[1];
    }
    std::string& unit = out_->report().load_unit;
    if (is_epanet_keyword(given, "si")) unit = "LPS";
    for (std::string_view known = "CFS GPM MGD IMGD AFD LPS LPM MLD CMS CMH CMD"; !known.empty();) {
      const std::string_view name = take_word(known);
      if (is_epanet_keyword(given, lowered(name))) unit = name;
    }
    if (unit.empty()) out_->warn(format_text("the flow unit {} is not known", shown(given)));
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
      if (kind == epanet_link::valve && is_epanet_keyword(link[4], "fcv")) {
        flow_valves_.push_back(link[0]);
      }
    }
  }

  static bool is_one_way(const row& link, epanet_link kind) {
    if (kind == epanet_link::pipe) return has_pipe_status(link, "cv");
    return kind == epanet_link::pump || is_epanet_keyword(link[4], "prv") ||
           is_epanet_keyword(link[4], "psv");
  }

  void tell_simplifications() {
    std::vector<std::string>& sentences = out_->report().simplifications;
    if (!one_way_.empty() && !out_->links().follows_directions()) {
      sentences.push_back(format_text(
          "water may flow both ways here through {}, though check valves, pumps and "
          "pressure valves let it pass only one way; --directed and --flow keep to that",
          counted_ids(one_way_, "link")));
    }
    if (!demands_.varying().empty()) {
      sentences.push_back(format_text(
          "patterns vary the demand over time at {}, and the file's 'load' is the base demand; "
          "--flow takes the mean",
          counted_ids(demands_.varying(), "junction")));
    }
  }

  void describe_flow() {
    take_flow_unit();
    out_->links().offer_default(file_->bytes.data(), "capacity", "inf");
    tell_simplifications_of_flow();
  }

  // The setting of a flow control valve is no capacity: it holds in one direction only, and a
  // status, a control or a rule may change it or open the valve fully.
  void tell_simplifications_of_flow() {
    std::vector<std::string>& sentences = out_->report().simplifications;
    const auto tell = [&](const std::vector<std::string_view>& ids, std::string_view before,
                          std::string_view noun, std::string_view after) {
      if (!ids.empty()) {
        sentences.push_back(format_text("{}{}{}", before, counted_ids(ids, noun), after));
      }
    };
    sentences.emplace_back(
        "there is no pressure here: pipes and pumps carry any amount, to any height");
    if (!settings_->without_tanks) {
      tell(tanks_, "", "tank", " cannot run dry here; --no-tanks leaves tanks out of the sources");
    }
    tell(flow_valves_, "any amount may pass ", "flow control valve", ", whatever the setting");
    tell(emitters(), "the outflow of ", "emitter",
         " depends on the pressure, and is no part of the load");
  }

  [[nodiscard]] std::vector<std::string_view> emitters() const {
    std::vector<std::string_view> ids;
    for (const row& emitter : sections_["emitters"]) {
      if (parse_number(emitter[1]) > 0) ids.push_back(emitter[0]);
    }
    return ids;
  }

  const input_text* file_;
  const read_options* settings_;
  network_builder* out_;
  epanet_sections sections_;
  epanet_patterns patterns_;
  epanet_operation operation_;
  epanet_demands demands_;
  std::size_t closed_ = 0;
  std::vector<std::string_view> one_way_;
  std::vector<std::string_view> tanks_;
  std::vector<std::string_view> flow_valves_;
};

}  // namespace geodismantle::detail
