// MATPOWER's power grids, versions 1 and 2: the matrices `bus`, `gen` and `branch` of MATLAB code.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/formats/matlab_script.hpp"
#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// As in "mpc.bus = [".
inline bool starts_bus_matrix(std::string_view line) {
  if (!contains(line, '=')) return false;
  matlab_tokens code(line);
  return matlab_field(code.take().text) == "bus" && code.take_any("=") && code.take_any("[");
}

inline bool looks_like_matpower(const std::vector<std::string_view>& lines, std::string_view text) {
  const std::string_view first = lines.front();
  if (contains(first, '=') && (first.starts_with("function") || first.starts_with("mpc"))) {
    return contains(text, "bus");
  }
  return std::any_of(lines.begin(), lines.end(), starts_bus_matrix) && contains(text, "branch");
}

/// As in MATPOWER, a branch is out of service if its status is 0 or one of its buses is isolated,
/// and a rating of 0 is no limit. The `id` of a branch is the number of its row.
class matpower_parser {
 public:
  matpower_parser(const input_text& file, const read_options& settings, network_builder& out)
      : file_(&file), out_(&out), script_(file, "bus gen branch switch dcline bus3p") {
    if (out.wants_weights()) weights_ = find_column(file, branch_columns_, settings.weight_column);
  }

  void parse() {
    run_code();
    out_->expect_circuits();
    out_->links().state_usual_direction(false);
    add_buses();
    add_generators();
    set_loads();
    add_branches();
    add_switches();
    remark_on(unlimited_, "took the rating 0 of ", "line", " for no limit");
    remark_on_rest_of_case();
  }

 private:
  static constexpr double slack_type = 3;
  static constexpr double isolated_type = 4;

  struct bus {
    double type;
    double demand;
    double dispatchable = 0;
    bool has_generator = false;
  };

  void run_code() {
    // The names for the types of a bus and the columns of each matrix, which count from 1.
    for (std::string_view names :
         {"PQ PV REF NONE", "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN",
          "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN",
          "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS ANGMIN ANGMAX"}) {
      for (int number = 1; !names.empty(); ++number) script_.define(take_word(names), number);
    }
    script_.run();
    // The structure usually is what the function returns. Version 1 has none.
    const std::string_view last = script_.last_table();
    prefix_ = last.substr(0, last.find('.') + 1);
    for (const std::string& prefix : {std::string("mpc."), format_text("{}.", script_.result())}) {
      if (script_.find(prefix + "bus") != nullptr) prefix_ = prefix;
    }
  }

  // Without rows if the case has none.
  [[nodiscard]] const matlab_matrix& table(const std::string& name) const {
    const matlab_matrix* const found = script_.find(prefix_ + name);
    return found == nullptr ? no_rows_ : *found;
  }

  [[nodiscard]] const matlab_matrix& required_table(const std::string& name) const {
    if (script_.find(prefix_ + name) != nullptr) return table(name);
    for (const std::string& variable : {prefix_ + name, "mpc." + name}) {
      if (const char* const place = script_.skipped(variable)) {
        file_->fail(place, format_text("the matrix '{}' is malformed, or needs code that is not "
                                       "run; write it out with MATPOWER's savecase",
                                       name));
      }
    }
    if (script_.cut_short() != nullptr) file_->fail(script_.cut_short(), "a bracket is not closed");
    file_->fail(format_text("the MATPOWER case has no matrix '{}' written out", name));
  }

  static std::string text_of(double cell) {
    return std::isnan(cell) ? "" : format_text("{}", cell);
  }

  [[nodiscard]] double number_at(const matlab_matrix& rows, std::size_t i, std::size_t column,
                                 std::string_view what) const {
    if (std::isnan(rows.at(i, column))) {
      file_->fail(rows.places[i], format_text("the {} is missing, or is not a number", what));
    }
    return rows.at(i, column);
  }

  void add_buses() {
    const matlab_matrix& rows = required_table("bus");
    for (std::size_t i = 0; i < rows.rows; ++i) {
      const std::string label = text_of(number_at(rows, i, 0, "bus number"));
      const node_id v = out_->add_node(rows.places[i], label);
      if (v < buses_.size()) file_->fail(rows.places[i], "two buses have the number " + label);
      buses_.push_back({.type = rows.at(i, 1), .demand = rows.at(i, 2)});
      std::string_view names = "type Pd Qd Gs Bs area Vm Va baseKV zone";
      for (std::size_t column = 1; !names.empty(); ++column) {
        out_->set_attribute(v, take_word(names), text_of(rows.at(i, column)));
      }
    }
  }

  // A condenser gives no real power, but the slack bus gives what is needed whatever its limit.
  // MATPOWER lists a load that can be shed as a generator that can only take power.
  void add_generators() {
    const matlab_matrix& rows = table("gen");
    for (std::size_t i = 0; i < rows.rows; ++i) {
      const auto v = out_->nodes().find(text_of(rows.at(i, 0)));
      const double output = rows.at(i, 1);
      const double status = rows.at(i, 7);
      const double most = rows.at(i, 8);
      const double least = rows.at(i, 9);
      if (std::isnan(rows.at(i, 0))) {
        out_->remark(format_text("left out the generator on line {}, whose bus is not known",
                                 file_->line_of(rows.places[i])));
      } else if (!v) {
        out_->remark(format_text("left out the generator at {}, which is no bus",
                                 shown(text_of(rows.at(i, 0)))));
      } else if (status <= 0) {
        continue;
      } else if (least < 0 && most == 0) {
        buses_[*v].dispatchable -= least;
      } else if (most > 0 || std::isnan(most) || output > 0 || buses_[*v].type == slack_type) {
        buses_[*v].has_generator = true;
      }
    }
  }

  void set_loads() {
    std::size_t feeding = 0;
    std::size_t dispatchable = 0;
    std::size_t unserved = 0;
    out_->set_default_attribute("source", "no");
    for (node_id v = 0; v < buses_.size(); ++v) {
      const bus& here = buses_[v];
      const double load = (here.demand < 0 ? 0 : here.demand) + here.dispatchable;
      if (here.type == isolated_type) {
        unserved += load > 0 || here.has_generator ? 1 : 0;
        out_->set_attribute(v, "load", "0");
        continue;
      }
      feeding += here.demand < 0 ? 1 : 0;
      dispatchable += here.dispatchable > 0 ? 1 : 0;
      out_->set_attribute(v, "load", text_of(load));
      if (here.has_generator) out_->set_attribute(v, "source", "yes");
    }
    remark_on(feeding, "took ", "negative load", " for 0");
    remark_on(dispatchable, "added the dispatchable load of ", "node", "");
    remark_on(unserved, "left out the load and generators of ", "isolated node", "");
  }

  void add_branches() {
    constexpr std::size_t status = 10;
    const matlab_matrix& rows = required_table("branch");
    std::size_t out_of_service = 0;
    for (std::size_t i = 0; i < rows.rows; ++i) {
      // Only a row that is too short may lack its status.
      const bool has_status =
          rows.columns > status && (rows.odd_row == nullptr || !std::isnan(rows.at(i, status)));
      const bool in_service = !has_status || number_at(rows, i, status, "status") != 0;
      if (!add_link(rows, i, in_service, rows.at(i, weights_))) ++out_of_service;
    }
    remark_on(out_of_service, "left out ", "line", " out of service");
  }

  // PowerModels' switches have one rating, and no impedance.
  void add_switches() {
    const matlab_matrix& rows = table("switch");
    std::size_t kept = 0;
    std::size_t unread = 0;
    for (std::size_t i = 0; i < rows.rows; ++i) {
      const bool closed = rows.at(i, 4) == 1 && rows.at(i, 6) == 1;
      if (!is_switch(rows, i)) {
        ++unread;
      } else if (add_link(rows, i, closed, weighs_ratings() ? rows.at(i, 5) : 0)) {
        ++kept;
      }
    }
    if (rows.rows > unread) {
      out_->remark(format_text("kept the switches that are closed and in service, {} of {}", kept,
                               rows.rows - unread));
    }
    remark_on(unread, "left out ", "row",
              " of 'switch' without two buses, a state in column 5 and a status in column 7");
  }

  // Other programs use the name "switch" for tables of their own.
  [[nodiscard]] bool is_switch(const matlab_matrix& rows, std::size_t i) const {
    return out_->nodes().find(text_of(rows.at(i, 0))) &&
           out_->nodes().find(text_of(rows.at(i, 1))) && !std::isnan(rows.at(i, 4)) &&
           !std::isnan(rows.at(i, 6));
  }

  [[nodiscard]] bool weighs_ratings() const {
    return branch_columns_[weights_].starts_with("rate");
  }

  bool add_link(const matlab_matrix& rows, std::size_t i, bool in_service, double weight) {
    const auto bus_in = [&](std::size_t column) {
      const std::string label = text_of(number_at(rows, i, column, "bus number"));
      const auto v = out_->nodes().find(label);
      if (!v) file_->fail(rows.places[i], format_text("there is no bus {}", shown(label)));
      return *v;
    };
    const edge ends{bus_in(0), bus_in(1)};
    if (!in_service || buses_[ends.u].type == isolated_type ||
        buses_[ends.v].type == isolated_type) {
      return false;
    }
    out_->add_edge(ends.u, ends.v);
    if (out_->links().wants("id")) {
      const bool is_branch = &rows == &table("branch");
      out_->describe_edge(rows.places[i], "id",
                          format_text("{}{}", is_branch ? "" : "switch-", i + 1));
    }
    if (!out_->wants_weights()) return true;
    const bool no_limit = weighs_ratings() && weight == 0;
    unlimited_ += no_limit ? 1 : 0;
    out_->add_weight(rows.places[i], no_limit ? "inf" : text_of(weight));
    return true;
  }

  void remark_on(std::size_t count, const char* before, const char* noun, const char* after) {
    if (count > 0) out_->remark(before + counted(count, noun) + after);
  }

  void remark_on_rest_of_case() {
    remark_on(table("dcline").rows, "left out ", "DC line", "");
    remark_on(table("bus3p").rows, "left out the three-phase network of ", "node", "");
    const char* guess = nullptr;
    for (const auto& [name, rows] : {std::pair("branch", "branches"),
                                     {"bus", "buses"},
                                     {"gen", "generators"},
                                     {"switch", "switches"}}) {
      if (guess == nullptr) guess = script_.guessed(prefix_ + name);
      remark_on_code(script_.skipped(prefix_ + name), format_text("changes the {}", rows));
      warn_at(table(name).odd_row, format_text("the rows of the {} differ in length, so a value "
                                               "may have been read from the wrong column",
                                               rows));
    }
    const char* whole = nullptr;
    if (!prefix_.empty()) whole = script_.skipped(prefix_.substr(0, prefix_.size() - 1));
    if (whole == nullptr && !is_one_of(script_.result(), "baseMVA bus")) {
      whole = script_.skipped(script_.result());
    }
    remark_on_code(whole == nullptr ? script_.skipped("") : whole, "may change the case");
    warn_at(guess,
            "it is not known whether the code runs, so the last matrix of each name was taken");
    warn_at(script_.cut_short(), "a bracket is not closed, so the file may be cut short");
  }

  void remark_on_code(const char* place, std::string_view effect) {
    if (place == nullptr) return;
    out_->remark(
        format_text("did not run the code on line {} that {}", file_->line_of(place), effect));
  }

  void warn_at(const char* place, std::string_view text) {
    if (place != nullptr) out_->warn(format_text("on line {}, {}", file_->line_of(place), text));
  }

  const input_text* file_;
  network_builder* out_;
  matlab_script script_;
  row branch_columns_{.fields = {"fbus", "tbus", "r", "x", "b", "rateA", "rateB", "rateC", "ratio",
                                 "angle", "status"}};
  std::size_t weights_ = nowhere;
  std::string prefix_;  // Such as "mpc.".
  matlab_matrix no_rows_;
  std::vector<bus> buses_;
  std::size_t unlimited_ = 0;
};

}  // namespace geodismantle::detail
