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
#include "geodismantle/io/formats/matpower_buses.hpp"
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
      : file_(&file),
        out_(&out),
        script_(file, "bus gen branch switch dcline bus3p"),
        buses_(settings.flow),
        settings_(&settings) {
    if (out.wants_weights()) weights_ = find_column(file, branch_columns_, settings.weight_column);
    if (!settings.capacity_column.empty()) capacities_ = find_rating(settings.capacity_column);
  }

  void parse() {
    run_code();
    out_->expect_circuits();
    out_->links().state_usual_direction(false);
    add_buses();
    add_generators();
    buses_.describe(*out_);
    add_branches();
    add_switches();
    out_->remark_on(unlimited_, "took the rating 0 of ", "line", " for no limit");
    remark_on_rest_of_case();
    if (settings_->flow) {
      describe_flow();
    } else if (has_ratings_ || buses_.has_limits()) {
      out_->report().simplifications.emplace_back(
          "any generator feeds any load here, through any line; --flow keeps to the file's limits");
    }
  }

 private:
  static constexpr std::size_t rate_a = 5;
  static constexpr std::size_t rate_c = 7;

  static bool is_rating(std::size_t column) { return column >= rate_a && column <= rate_c; }

  [[nodiscard]] std::size_t find_rating(std::string_view name) const {
    if (lowered(name) == "capacity") return rate_a;
    const std::size_t column = column_called(branch_columns_, name).value_or(nowhere);
    if (is_rating(column)) return column;
    file_->fail(
        format_text("the capacity of a branch is rateA, rateB or rateC, not {}", shown(name)));
  }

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
      const std::string label = matpower_text(number_at(rows, i, 0, "bus number"));
      const node_id v = out_->add_node(rows.places[i], label);
      if (v < buses_.size()) file_->fail(rows.places[i], "two buses have the number " + label);
      buses_.add_bus(rows.at(i, 1), rows.at(i, 2));
      std::string_view names = "type Pd Qd Gs Bs area Vm Va baseKV zone";
      for (std::size_t column = 1; !names.empty(); ++column) {
        out_->set_attribute(v, take_word(names), matpower_text(rows.at(i, column)));
      }
    }
  }

  void add_generators() {
    const matlab_matrix& rows = table("gen");
    for (std::size_t i = 0; i < rows.rows; ++i) {
      const auto v = out_->nodes().find(matpower_text(rows.at(i, 0)));
      const bool is_off = rows.at(i, 7) <= 0;
      if (std::isnan(rows.at(i, 0))) {
        out_->remark(format_text("left out the generator on line {}, whose bus is not known",
                                 file_->line_of(rows.places[i])));
      } else if (!v) {
        out_->remark(format_text("left out the generator at {}, which is no bus",
                                 shown(matpower_text(rows.at(i, 0)))));
      } else if (!is_off) {
        buses_.add_generator(
            *v, {.output = rows.at(i, 1), .most = rows.at(i, 8), .least = rows.at(i, 9)});
      }
    }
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
      if (!add_link(rows, i, in_service)) ++out_of_service;
    }
    out_->remark_on(out_of_service, "left out ", "line", " out of service");
  }

  void add_switches() {
    const matlab_matrix& rows = table("switch");
    std::size_t kept = 0;
    std::size_t unread = 0;
    for (std::size_t i = 0; i < rows.rows; ++i) {
      const bool closed = rows.at(i, 4) == 1 && rows.at(i, 6) == 1;
      if (!is_switch(rows, i)) {
        ++unread;
      } else if (add_link(rows, i, closed)) {
        ++kept;
      }
    }
    if (rows.rows > unread) {
      out_->remark(format_text("kept the switches that are closed and in service, {} of {}", kept,
                               rows.rows - unread));
    }
    out_->remark_on(unread, "left out ", "row",
                    " of 'switch' without two buses, a state in column 5 and a status in column 7");
  }

  // Other programs use the name "switch" for tables of their own.
  [[nodiscard]] bool is_switch(const matlab_matrix& rows, std::size_t i) const {
    return out_->nodes().find(matpower_text(rows.at(i, 0))) &&
           out_->nodes().find(matpower_text(rows.at(i, 1))) && !std::isnan(rows.at(i, 4)) &&
           !std::isnan(rows.at(i, 6));
  }

  [[nodiscard]] bool holds_branches(const matlab_matrix& rows) const {
    return &rows == &table("branch");
  }

  bool add_link(const matlab_matrix& rows, std::size_t i, bool in_service) {
    const auto bus_in = [&](std::size_t column) {
      const std::string label = matpower_text(number_at(rows, i, column, "bus number"));
      const auto v = out_->nodes().find(label);
      if (!v) file_->fail(rows.places[i], format_text("there is no bus {}", shown(label)));
      return *v;
    };
    const edge ends{bus_in(0), bus_in(1)};
    const std::string name = out_->links().wants("id")
                                 ? format_text("{}{}", holds_branches(rows) ? "" : "switch-", i + 1)
                                 : "";
    if (!in_service || buses_.is_isolated(ends.u) || buses_.is_isolated(ends.v)) {
      out_->links().omit("id", name);
      return false;
    }
    out_->add_edge(ends.u, ends.v);
    out_->describe_edge(rows.places[i], "id", name);
    add_values(rows, i);
    return true;
  }

  // PowerModels' switches have one rating, and no impedance.
  [[nodiscard]] double link_value(const matlab_matrix& rows, std::size_t i,
                                  std::size_t column) const {
    if (holds_branches(rows)) return rows.at(i, column);
    return is_rating(column) ? rows.at(i, 5) : 0;
  }

  void add_values(const matlab_matrix& rows, std::size_t i) {
    bool is_unlimited = false;
    const auto text_in = [&](std::size_t column) -> std::string {
      const double value = link_value(rows, i, column);
      if (!is_rating(column) || value != 0) return matpower_text(value);
      is_unlimited = true;
      return "inf";
    };
    if (weights_ != nowhere) out_->add_weight(rows.places[i], text_in(weights_));
    if (capacities_ != nowhere) {
      out_->describe_edge(rows.places[i], settings_->capacity_column, text_in(capacities_));
    }
    unlimited_ += is_unlimited ? 1 : 0;
    has_ratings_ = has_ratings_ || link_value(rows, i, rate_a) > 0;
  }

  void describe_flow() {
    out_->report().load_unit = "MW";
    out_->report().simplifications.emplace_back(
        "this is no power flow: power takes any path with room, whatever the impedances, and a "
        "rating in MVA counts as MW");
  }

  void remark_on_rest_of_case() {
    out_->remark_on(table("dcline").rows, "left out ", "DC line", "");
    out_->remark_on(table("bus3p").rows, "left out the three-phase network of ", "node", "");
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
  matpower_buses buses_;
  const read_options* settings_;
  row branch_columns_{.fields = {"fbus", "tbus", "r", "x", "b", "rateA", "rateB", "rateC", "ratio",
                                 "angle", "status"}};
  std::size_t weights_ = nowhere;
  std::size_t capacities_ = nowhere;
  std::string prefix_;  // Such as "mpc.".
  matlab_matrix no_rows_;
  std::size_t unlimited_ = 0;
  bool has_ratings_ = false;
};

}  // namespace geodismantle::detail
