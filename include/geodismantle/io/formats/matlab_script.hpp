// Runs the assignments of a MATLAB file, and keeps account of those that it cannot run.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <numbers>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/formats/matlab_expression.hpp"
#include "geodismantle/io/formats/matlab_tokens.hpp"
#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// "bus" for both "bus" and "mpc.bus".
inline std::string_view matlab_field(std::string_view variable) {
  return variable.substr(variable.find('.') + 1);
}

struct matlab_statement {
  matlab_token first;
  /// Those that it assigns to. A name in the subscripts of one is none of them.
  std::vector<std::string_view> targets{};
  std::optional<matlab_token> first_of_value{};  ///< Empty if it is no assignment.
  std::size_t tokens = 0;
  bool is_closed = true;  ///< False if the file ends between its brackets.
};

inline matlab_statement take_matlab_statement(matlab_tokens& code) {
  matlab_statement found{code.next()};
  const std::size_t depth_of_targets = found.first.is_any("[") ? 1 : 0;
  std::size_t brackets = 0;
  std::size_t parentheses = 0;
  while (!code.next().ends_file()) {
    // Only square and curly brackets hold a statement open at the end of a line.
    if (brackets == 0 &&
        (parentheses > 0 ? code.next().ends_line() : code.next().ends_statement())) {
      break;
    }
    const matlab_token token = code.take();
    ++found.tokens;
    if (token.is_any("[{")) ++brackets;
    if (token.is_any("]}") && brackets > 0) --brackets;
    if (token.is_any("(")) ++parentheses;
    if (token.is_any(")") && parentheses > 0) --parentheses;
    if (found.first_of_value || parentheses > 0) continue;
    if (token.is_name() && brackets == depth_of_targets) found.targets.push_back(token.text);
    if (token.is_any("=") && brackets == 0) found.first_of_value = code.next();
  }
  found.is_closed = brackets == 0;
  return found;
}

/// The variables that Octave's "++" or "--" may change in the statement at the start of `code`.
inline std::vector<std::string_view> stepped_names(matlab_tokens code,
                                                   const matlab_statement& statement) {
  std::vector<std::string_view> names;
  matlab_token before;
  for (std::size_t i = 0; i < statement.tokens; ++i) {
    const matlab_token token = code.take();
    if (token.is_any("+-") && code.next().text == token.text && !code.next().after_blank) {
      if (!statement.first_of_value) return statement.targets;
      if (before.is_name()) names.push_back(before.text);
    }
    before = token;
  }
  return names;
}

/// Code that is not run makes its variables unknown, except the tables, which keep their last
/// value. Loops are not run, and a branch only if its condition is a known number.
class matlab_script {
 public:
  /// `tables` has the names of the variables or fields that hold the data, with spaces between.
  matlab_script(const input_text& file, std::string_view tables)
      : file_(&file), tables_(tables), code_(file.text()), workspace_(file) {
    for (const char* name : {"Inf", "inf"}) define(name, std::numeric_limits<double>::infinity());
    for (const char* name : {"NaN", "nan"}) define(name, unknown_cell);
    define("pi", std::numbers::pi);
    define("true", 1);
    define("false", 0);
  }

  void define(std::string_view name, double value) {
    workspace_.variables[name] = matlab_matrix::scalar(value);
  }

  void run() {
    while (!code_.next().ends_file() && !has_returned_) {
      if (code_.next().ends_statement()) {
        code_.take();
      } else if (!code_.next().is_name() || !run_keyword()) {
        run_statement(true);
      }
    }
  }

  /// Null if it is not known.
  [[nodiscard]] const matlab_matrix* find(std::string_view name) const {
    const auto found = workspace_.variables.find(name);
    return found == workspace_.variables.end() ? nullptr : &found->second;
  }

  /// The first code that changes this table or structure and was not run; else null. Under the
  /// empty name is code that may change anything.
  [[nodiscard]] const char* skipped(std::string_view name) const {
    const auto found = skipped_.find(name);
    return found == skipped_.end() ? nullptr : found->second;
  }

  /// What the function returns first; empty for a script.
  [[nodiscard]] std::string_view result() const { return result_; }
  /// The table that was assigned last.
  [[nodiscard]] std::string_view last_table() const { return last_table_; }
  /// A statement that the end of the file cuts short; else null.
  [[nodiscard]] const char* cut_short() const { return cut_short_; }
  /// The first block that may or may not run, and from which this table was taken; else null.
  [[nodiscard]] const char* guessed(std::string_view name) const {
    const auto found = guessed_.find(name);
    return found == guessed_.end() ? nullptr : found->second;
  }

 private:
  enum class mode : std::uint8_t { runs, doubtful, passed_over };

  struct block {
    const char* place;
    mode now;
    mode otherwise;  // That of its next branch.
  };

  [[nodiscard]] bool is_table(std::string_view name) const {
    return is_one_of(matlab_field(name), tables_);
  }

  bool run_keyword() {
    const matlab_token word = code_.next();
    if (is_one_of(word.text, "if for parfor while switch try")) {
      open_block(word);
    } else if (is_one_of(word.text, "elseif else catch") && blocks_.size() > 1) {
      code_.take();
      blocks_.back().now = blocks_.back().otherwise;
      if (word.text == "elseif") choose_branch();
    } else if (is_one_of(word.text, "end endif endfor endwhile endswitch end_try_catch")) {
      code_.take();
      if (blocks_.size() > 1) blocks_.pop_back();
    } else if (word.text == "return") {
      code_.take();
      has_returned_ = blocks_.back().now == mode::runs;
      if (blocks_.back().now == mode::doubtful) doubt_the_rest(word.place());
    } else if (word.text == "function") {
      start_function();
    } else {
      return false;
    }
    return true;
  }

  void open_block(const matlab_token& word) {
    if (blocks_.size() > max_nesting) {
      file_->fail(word.place(),
                  format_text("blocks nest deeper than the limit of {}", max_nesting));
    }
    code_.take();
    const mode outer = blocks_.back().now;
    blocks_.push_back({word.place(), outer, mode::passed_over});
    if (word.text == "if") {
      choose_branch();
    } else if (word.text != "try") {
      blocks_.back().now = std::max(outer, mode::doubtful);
      run_statement(false);
    }
  }

  void choose_branch() {
    block& branch = blocks_.back();
    const mode reached = branch.now;
    const std::optional<bool> holds = take_condition();
    branch.now = branch.otherwise = holds ? reached : std::max(reached, mode::doubtful);
    if (holds) {
      (*holds ? branch.otherwise : branch.now) = mode::passed_over;
    } else {
      run_statement(false);  // An assignment may follow the condition with no comma.
    }
  }

  std::optional<bool> take_condition() {
    try {
      matlab_tokens rest = code_;
      workspace_.works_on_table = false;
      const matlab_matrix value = matlab_expression(rest, workspace_).evaluate();
      const bool is_whole = rest.next().ends_statement() || rest.next().is_name();
      if (!is_whole || !value.is_scalar() || std::isnan(value.cells[0])) return std::nullopt;
      code_ = rest;
      return value.cells[0] != 0;
    } catch (const beyond_evaluator&) {
      return std::nullopt;
    }
  }

  void doubt_the_rest(const char* place) {
    for (block& open : blocks_) {
      if (open.now == mode::runs) open = {place, mode::doubtful, open.otherwise};
    }
  }

  // The functions below the one with the data run only if they are called.
  void start_function() {
    code_.take();
    const matlab_statement heading = take_matlab_statement(code_);
    has_returned_ = !last_table_.empty();
    if (!has_returned_ && heading.first_of_value && !heading.targets.empty()) {
      result_ = heading.targets.front();
    }
  }

  void run_statement(bool stands_alone) {
    const matlab_tokens start = code_;
    const matlab_statement statement = take_matlab_statement(code_);
    if (!statement.is_closed) note_cut(statement);
    if (blocks_.back().now == mode::passed_over || !statement.is_closed) return;
    if (statement.first_of_value && statement.first.is_name() && try_assignment(start)) return;
    for (const std::string_view name : stepped_names(start, statement)) skip(name, name.data());
    if (!statement.first_of_value) {
      if (stands_alone && may_change_anything(statement)) skip("", statement.first.place());
      return;
    }
    // MATPOWER's idx_bus and its kin return the constants that are defined beforehand.
    if (statement.first.is_any("[") && statement.first_of_value->text.starts_with("idx_")) return;
    for (const std::string_view name : statement.targets) {
      // In a condition, only the last name before the "=" is assigned to.
      if (stands_alone || name.data() == statement.targets.back().data()) skip(name, name.data());
    }
  }

  void note_cut(const matlab_statement& statement) {
    cut_short_ = statement.first.place();
    if (!is_table(statement.first.text)) return;
    file_->fail(file_->end(), format_text("the file ends inside the matrix '{}'",
                                          matlab_field(statement.first.text)));
  }

  // A lone word may be the name of another script.
  [[nodiscard]] bool may_change_anything(const matlab_statement& statement) const {
    const std::string_view word = statement.first.text;
    if (is_one_of(word, "eval evalc evalin assignin load run source")) return true;
    return statement.tokens == 1 && statement.first.is_name() && find(word) == nullptr &&
           word != result_ && !contains(word, '.') &&
           !is_one_of(word,
                      "mpc define_constants clear clearvars clc close figure format tic toc break "
                      "continue otherwise endfunction");
  }

  bool try_assignment(matlab_tokens code) {
    const std::string_view name = code.take().text;
    workspace_.works_on_table = is_table(name);
    if (!code.take_any("=")) return runs() && try_part(name, code);
    if (!runs() && (!is_table(name) || (has_rows(name) && !code.next().is_any("[")))) return false;
    return try_whole(name, code, false) || (is_table(name) && try_whole(name, code, true));
  }

  [[nodiscard]] bool runs() const { return blocks_.back().now == mode::runs; }

  bool try_part(std::string_view name, matlab_tokens code) {
    const auto known = workspace_.variables.find(name);
    if (known == workspace_.variables.end()) return false;
    try {
      matlab_expression expression(code, workspace_);
      expression.assign_to_part(known->second);
      note_doubts(name, expression);
      return true;
    } catch (const beyond_evaluator&) {
      return false;
    }
  }

  // With `only_start`, the matrix of "[1 2] * f(x)" is taken, and the rest counts as not run.
  bool try_whole(std::string_view name, matlab_tokens code, bool only_start) {
    try {
      matlab_expression expression(code, workspace_);
      matlab_matrix value = only_start ? expression.leading_matrix() : expression.evaluate();
      if (code.next().ends_statement() == only_start) return false;
      if (!is_worth_taking(name, value, expression)) return false;
      if (!runs()) guessed_.try_emplace(name, blocks_.back().place);
      if (!runs() && has_rows(name)) value.has_unknown_order = true;
      assign(name, std::move(value));
      note_doubts(name, expression);
      if (only_start) skip(name, code.next().place());
      return true;
    } catch (const beyond_evaluator&) {
      return false;
    }
  }

  [[nodiscard]] bool has_rows(std::string_view name) const {
    return find(name) != nullptr && find(name)->rows > 0;
  }

  // A table takes any value if it has no other. In a block that may or may not run, it also takes
  // one that is written out afresh, since that is data and not a change to it.
  [[nodiscard]] bool is_worth_taking(std::string_view name, const matlab_matrix& value,
                                     const matlab_expression& expression) const {
    if (!is_table(name)) return value.odd_row == nullptr && !expression.has_unknown_row();
    if (!has_rows(name)) return true;
    return !expression.has_unknown_row() &&
           (runs() || (value.rows > 0 && expression.matrices_read().empty()));
  }

  void assign(std::string_view name, matlab_matrix value) {
    value.places.resize(value.rows, name.data());
    workspace_.variables[name] = std::move(value);
    if (!is_table(name)) return;
    last_table_ = name;
    in_order_.insert(name);
  }

  // Doubts pass on, as in "mpc.bus = bus" after a loop that changes `bus`.
  void note_doubts(std::string_view name, const matlab_expression& expression) {
    if (const char* const cell = expression.first_unknown_cell()) note_skip(name, cell);
    if (!is_table(name)) return;
    for (const std::string_view read : expression.matrices_read()) {
      if (is_table(read) && skipped(read) != nullptr) note_skip(name, skipped(read));
      if (guessed(read) != nullptr) guessed_.try_emplace(name, guessed(read));
    }
  }

  void note_skip(std::string_view name, const char* place) {
    if (is_table(name) || !last_table_.empty()) skipped_.try_emplace(name, place);
    if (!is_table(name)) workspace_.variables.erase(name);
  }

  // The code may have moved the rows of this table, or of those in this structure.
  void skip(std::string_view name, const char* place) {
    note_skip(name, place);
    const std::string fields = name.empty() ? "" : format_text("{}.", name);
    auto table = in_order_.lower_bound(name);
    while (table != in_order_.end() && (*table == name || table->starts_with(fields))) {
      workspace_.variables.at(*table).has_unknown_order = true;
      table = in_order_.erase(table);
    }
  }

  const input_text* file_;
  std::string_view tables_;
  matlab_tokens code_;
  matlab_workspace workspace_;
  std::vector<block> blocks_{{nullptr, mode::runs, mode::runs}};
  std::map<std::string_view, const char*> skipped_;
  std::map<std::string_view, const char*> guessed_;
  std::set<std::string_view> in_order_;  // The tables with no skipped code since their assignment.
  std::string_view result_;
  std::string_view last_table_;
  const char* cut_short_ = nullptr;
  bool has_returned_ = false;
};

}  // namespace geodismantle::detail
