// Evaluates the arithmetic of MATLAB on real matrices, as far as files of data use it.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <limits>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/formats/matlab_tokens.hpp"
#include "geodismantle/io/text/input_text.hpp"

namespace geodismantle::detail {

/// Stands for a cell that is missing or could not be worked out.
inline constexpr double unknown_cell = std::numeric_limits<double>::quiet_NaN();

struct matlab_matrix {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<double> cells{};        ///< Row by row.
  std::vector<const char*> places{};  ///< Of the rows, if they were written out.
  const char* odd_row = nullptr;      ///< The first that is not as long as the one above it.
  /// Code that was not run may have added, deleted or moved rows, so their numbers mean nothing.
  bool has_unknown_order = false;

  static matlab_matrix scalar(double value) { return {1, 1, {value}}; }
  [[nodiscard]] bool is_scalar() const { return cells.size() == 1; }
  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return column < columns ? cells[row * columns + column] : unknown_cell;
  }
};

/// Thrown at code that is wrong, or beyond the evaluator. It never leaves the reader.
struct beyond_evaluator : std::exception {};

/// The variables, and a bound on the time and memory that a file can make the evaluator spend.
class matlab_workspace {
 public:
  explicit matlab_workspace(const input_text& file) {
    cells_left_.fill(free_cells + cells_per_byte * file.bytes.size());
  }

  std::map<std::string_view, matlab_matrix> variables;
  /// The tables have an allowance of their own, which other code cannot use up.
  bool works_on_table = false;

  void spend(double cells) {
    std::uint64_t& left = cells_left_.at(works_on_table ? 1 : 0);
    if (!(cells <= static_cast<double>(left))) throw beyond_evaluator();
    left -= static_cast<std::uint64_t>(cells);
  }

 private:
  // Writing a matrix out costs about a cell for each byte; the rest allows for many passes over it.
  static constexpr std::uint64_t cells_per_byte = 8;
  static constexpr std::uint64_t free_cells = 1'000'000;

  std::array<std::uint64_t, 2> cells_left_{};
};

class matlab_expression {
 public:
  matlab_expression(matlab_tokens& code, matlab_workspace& workspace)
      : code_(&code), workspace_(&workspace) {}

  matlab_matrix evaluate() { return marked(range({})); }

  /// Only the matrix that is written out at the start, whatever is done to it afterwards.
  matlab_matrix leading_matrix() {
    require(code_->next().is_any("["));
    return marked(primary({}));
  }

  /// Evaluates "(rows, columns) = value". The matrix changes only if all of that succeeds.
  void assign_to_part(matlab_matrix& whole) {
    const auto [rows, columns] = subscripts(whole, {});
    require(code_->take_any("="));
    const matlab_matrix value = evaluate();
    require(value.odd_row == nullptr && !has_unknown_row_);
    require(value.is_scalar() || value.has_unknown_order == whole.has_unknown_order);
    require(code_->next().ends_statement() && fills(value, rows.size(), columns.size()));
    spend(rows.size(), columns.size());
    std::size_t i = 0;
    for (const std::size_t row : rows) {
      for (const std::size_t column : columns) {
        whole.cells[row * whole.columns + column] = value.cells[value.is_scalar() ? 0 : i++];
      }
    }
  }

  /// The first cell that was left unknown; null if there was none.
  [[nodiscard]] const char* first_unknown_cell() const { return first_unknown_cell_; }
  /// Whether a row starts with an unknown cell, which may then stand for any number of rows.
  [[nodiscard]] bool has_unknown_row() const { return has_unknown_row_; }
  [[nodiscard]] const std::vector<std::string_view>& matrices_read() const { return read_; }

 private:
  // Far more than anyone writes, and shallow enough for the stack of a thread.
  static constexpr std::size_t max_depth = 32;

  struct scope {
    std::size_t depth = 0;
    bool in_matrix = false;
    std::optional<double> end{};  // What "end" means in a subscript.
  };
  using indices = std::vector<std::size_t>;

  static void require(bool holds) {
    if (!holds) throw beyond_evaluator();
  }

  [[nodiscard]] matlab_matrix marked(matlab_matrix value) const {
    value.has_unknown_order = read_unknown_order_ || has_unknown_row_;
    return value;
  }

  // A row may fill a column, and a column a row.
  static bool fills(const matlab_matrix& value, std::size_t rows, std::size_t columns) {
    return value.is_scalar() || (value.rows == rows && value.columns == columns) ||
           (value.rows == columns && value.columns == rows && std::min(rows, columns) == 1);
  }

  static scope inside(scope outer, bool in_matrix) {
    require(outer.depth < max_depth);
    return {outer.depth + 1, in_matrix, outer.end};
  }

  void spend(std::size_t rows, std::size_t columns) {
    workspace_->spend(static_cast<double>(rows) * static_cast<double>(columns));
  }

  matlab_matrix range(scope here) {
    matlab_matrix first = sum(here);
    if (!code_->take_any(":")) return first;
    matlab_matrix step = matlab_matrix::scalar(1);
    matlab_matrix last = sum(here);
    if (code_->take_any(":")) step = std::exchange(last, sum(here));
    require(first.is_scalar() && step.is_scalar() && last.is_scalar());
    // With a fractional step, the length would depend on how MATLAB rounds.
    const double by = step.cells[0];
    const double count = std::floor((last.cells[0] - first.cells[0]) / by) + 1;
    require(by == std::floor(by) && std::isfinite(count));
    workspace_->spend(std::max(count, 0.0));
    matlab_matrix made{1, static_cast<std::size_t>(std::max(count, 0.0))};
    for (std::size_t i = 0; i < made.columns; ++i) {
      made.cells.push_back(first.cells[0] + by * static_cast<double>(i));
    }
    return made;
  }

  [[nodiscard]] bool at_sign() const {
    return code_->next().is_any("+-") || code_->next().text == minus_sign;
  }

  // In a matrix, "1 - 2" and "1-2" are one cell, but "1 -2" is two.
  matlab_matrix sum(scope here) {
    matlab_matrix value = product(here);
    while (at_sign() && !(here.in_matrix && code_->next().after_blank && !code_->blank_follows())) {
      const std::string_view operation = code_->take().text == "+" ? "+" : "-";
      value = combine(value, operation, product(here));
    }
    return value;
  }

  matlab_matrix product(scope here) {
    matlab_matrix value = with_sign(here, &matlab_expression::power);
    while (code_->next().is_any("*/") || code_->next().text == ".*" || code_->next().text == "./") {
      const std::string_view operation = code_->take().text;
      value = combine(value, operation, with_sign(here, &matlab_expression::power));
    }
    return value;
  }

  matlab_matrix with_sign(scope here, matlab_matrix (matlab_expression::*operand)(scope)) {
    bool negative = false;
    while (at_sign()) negative = negative != (code_->take().text != "+");
    matlab_matrix value = (this->*operand)(here);
    if (negative) return combine(matlab_matrix::scalar(0), "-", value);
    return value;
  }

  matlab_matrix power(scope here) {
    matlab_matrix value = primary(here);
    while (code_->next().is_any("^'") || code_->next().text == ".^") {
      const std::string_view operation = code_->take().text;
      value = operation == "'"
                  ? transposed(value)
                  : combine(value, operation, with_sign(here, &matlab_expression::primary));
    }
    return value;
  }

  matlab_matrix primary(scope here) {
    const matlab_token token = code_->take();
    if (token.is_name()) return named(token.text, here);
    if (token.is_any("[")) return written_out(inside(here, true));
    if (token.is_any("(")) return in_parentheses(here);
    const auto number = parse_exactly<double>(token.text);
    require(token.type == matlab_token::kind::number && number);
    return matlab_matrix::scalar(*number);
  }

  matlab_matrix in_parentheses(scope here) {
    matlab_matrix value = range(inside(here, false));
    require(code_->take_any(")"));
    return value;
  }

  matlab_matrix named(std::string_view name, scope here) {
    const bool has_arguments =
        code_->next().is_any("(") && !(here.in_matrix && code_->next().after_blank);
    if (const auto found = workspace_->variables.find(name); found != workspace_->variables.end()) {
      if (!found->second.is_scalar()) read_.push_back(name);
      read_unknown_order_ = read_unknown_order_ || found->second.has_unknown_order;
      if (has_arguments) return part_of(found->second, here);
      spend(found->second.rows + 1, found->second.columns + 1);
      return found->second;
    }
    if (has_arguments) return call(name, here);
    require(name == "end" && here.end);
    return matlab_matrix::scalar(*here.end);
  }

  matlab_matrix call(std::string_view name, scope here) {
    using function = double (*)(double);
    static constexpr std::array<std::pair<std::string_view, function>, 10> functions{
        {{"sqrt", [](double x) { return std::sqrt(x); }},
         {"abs", [](double x) { return std::abs(x); }},
         {"exp", [](double x) { return std::exp(x); }},
         {"log", [](double x) { return std::log(x); }},
         {"sin", [](double x) { return std::sin(x); }},
         {"cos", [](double x) { return std::cos(x); }},
         {"tan", [](double x) { return std::tan(x); }},
         {"asin", [](double x) { return std::asin(x); }},
         {"acos", [](double x) { return std::acos(x); }},
         {"atan", [](double x) { return std::atan(x); }}}};
    for (const auto& [known, of] : functions) {
      if (known != name) continue;
      code_->take();
      matlab_matrix value = in_parentheses(here);
      spend(value.rows, value.columns);
      for (double& cell : value.cells) {
        cell = of(cell);
        require(!std::isnan(cell));  // MATLAB would go on with a complex number.
      }
      return value;
    }
    throw beyond_evaluator();
  }

  static double apply(char operation, double a, double b) {
    if (operation == '+') return a + b;
    if (operation == '-') return a - b;
    if (operation == '*') return a * b;
    if (operation == '/') return a / b;
    require(a >= 0 || b == std::floor(b));
    return std::pow(a, b);
  }

  // Only cell by cell: the product, quotient and power of two matrices are something else.
  matlab_matrix combine(const matlab_matrix& a, std::string_view operation,
                        const matlab_matrix& b) {
    const bool has_scalar = a.is_scalar() || b.is_scalar();
    require(has_scalar || (a.rows == b.rows && a.columns == b.columns && operation != "*"));
    require(b.is_scalar() || (operation != "/" && operation != "^"));
    require(a.is_scalar() || operation != "^");
    const matlab_matrix& shape = a.is_scalar() ? b : a;
    spend(shape.rows, shape.columns);
    matlab_matrix made{shape.rows, shape.columns};
    for (std::size_t i = 0; i < shape.cells.size(); ++i) {
      made.cells.push_back(
          apply(operation.back(), a.cells[a.is_scalar() ? 0 : i], b.cells[b.is_scalar() ? 0 : i]));
    }
    return made;
  }

  matlab_matrix transposed(const matlab_matrix& value) {
    spend(value.rows, value.columns);
    matlab_matrix made{value.columns, value.rows};
    for (std::size_t i = 0; i < value.cells.size(); ++i) {
      made.cells.push_back(value.at(i % value.rows, i / value.rows));
    }
    return made;
  }

  indices subscript(std::size_t size, scope here) {
    indices chosen;
    if (code_->take_any(":")) {
      spend(size, 1);
      while (chosen.size() < size) chosen.push_back(chosen.size());
      return chosen;
    }
    here.end = static_cast<double>(size);
    const matlab_matrix numbers = range(here);
    require(numbers.rows <= 1 || numbers.columns <= 1);
    for (const double number : numbers.cells) {
      require(number >= 1 && number <= *here.end && number == std::floor(number));
      chosen.push_back(static_cast<std::size_t>(number) - 1);
    }
    return chosen;
  }

  std::pair<indices, indices> subscripts(const matlab_matrix& whole, scope here) {
    require(code_->take_any("("));
    require(!whole.has_unknown_order || code_->next().is_any(":"));
    indices rows = subscript(whole.rows, inside(here, false));
    require(code_->take_any(","));
    indices columns = subscript(whole.columns, inside(here, false));
    require(code_->take_any(")"));
    return {std::move(rows), std::move(columns)};
  }

  matlab_matrix part_of(const matlab_matrix& whole, scope here) {
    const auto [rows, columns] = subscripts(whole, here);
    spend(rows.size(), columns.size());
    matlab_matrix part{rows.size(), columns.size()};
    for (const std::size_t row : rows) {
      for (const std::size_t column : columns) part.cells.push_back(whole.at(row, column));
    }
    return part;
  }

  // What follows "[".
  matlab_matrix written_out(scope here) {
    matlab_matrix made;
    while (!code_->take_any("]")) {
      require(!code_->next().ends_file());
      if (code_->next().ends_statement()) {
        code_->take();
      } else {
        const char* const place = code_->next().place();
        append_rows(made, written_row(here), place);
      }
    }
    return made;
  }

  [[nodiscard]] bool at_end_of_row() const {
    return code_->next().ends_line() || code_->next().is_any(";]");
  }

  [[nodiscard]] bool at_end_of_cell() const {
    return at_end_of_row() || code_->next().is_any(",") || code_->next().after_blank;
  }

  matlab_matrix written_row(scope here) {
    const std::size_t unknown_before = unknown_cells_;
    matlab_matrix row = cell_or_unknown(here);
    has_unknown_row_ = has_unknown_row_ || unknown_cells_ > unknown_before;
    while (!at_end_of_row()) {
      if (code_->take_any(",")) continue;
      append_columns(row, cell_or_unknown(here));
    }
    return row;
  }

  matlab_matrix cell(scope here) {
    matlab_matrix value = range(here);
    require(at_end_of_cell());
    return value;
  }

  // A name or a word in a column that is not needed should not cost the whole matrix.
  matlab_matrix cell_or_unknown(scope here) {
    if (here.depth > 1) return cell(here);
    const matlab_tokens start = *code_;
    try {
      return cell(here);
    } catch (const beyond_evaluator&) {
      // The tokens up to the fault are read again, so they are paid for.
      spend(static_cast<std::size_t>(code_->next().place() - start.next().place()), 1);
      *code_ = start;
      if (first_unknown_cell_ == nullptr) first_unknown_cell_ = code_->next().place();
      ++unknown_cells_;
      skip_cell();
      return matlab_matrix::scalar(unknown_cell);
    }
  }

  // The cell goes on while a bracket is open, or an operator joins its parts.
  void skip_cell() {
    const auto at_operator = [&] {
      const matlab_token& token = code_->next();
      return token.type == matlab_token::kind::symbol && !token.is_any("([{}]),;");
    };
    for (std::size_t open = 0;;) {
      require(!code_->next().ends_line());
      const bool joins = at_operator() && !code_->next().is_any("'");
      const matlab_token token = code_->take();
      if (token.is_any("([{")) ++open;
      if (token.is_any(")]}")) require(open-- > 0);
      const bool goes_on = at_operator() && (!at_sign() || code_->blank_follows());
      if (open == 0 && !joins && !goes_on && at_end_of_cell()) return;
    }
  }

  void append_columns(matlab_matrix& left, const matlab_matrix& right) {
    if (right.cells.empty()) return;
    if (left.cells.empty()) left = {right.rows, 0};
    require(left.rows == right.rows);
    const std::size_t first = left.columns;
    widen(left, first + right.columns);
    for (std::size_t i = 0; i < right.cells.size(); ++i) {
      left.cells[i / right.columns * left.columns + first + i % right.columns] = right.cells[i];
    }
  }

  // MATLAB refuses rows of unequal length. Here the short ones are filled with unknown cells.
  void append_rows(matlab_matrix& top, matlab_matrix bottom, const char* place) {
    if (bottom.cells.empty()) return;
    if (top.odd_row == nullptr) {
      top.odd_row = top.rows > 0 && top.columns != bottom.columns ? place : bottom.odd_row;
    }
    widen(top, bottom.columns);
    widen(bottom, top.columns);
    top.cells.insert(top.cells.end(), bottom.cells.begin(), bottom.cells.end());
    bottom.places.resize(bottom.rows, place);
    top.places.insert(top.places.end(), bottom.places.begin(), bottom.places.end());
    top.rows += bottom.rows;
  }

  void widen(matlab_matrix& matrix, std::size_t columns) {
    if (columns <= matrix.columns) return;
    spend(matrix.rows, matrix.rows == 1 ? columns - matrix.columns : columns);
    if (matrix.rows == 1) {
      matrix.cells.resize(columns, unknown_cell);
    } else {
      std::vector<double> cells(matrix.rows * columns);
      for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = matrix.at(i / columns, i % columns);
      matrix.cells = std::move(cells);
    }
    matrix.columns = columns;
  }

  matlab_tokens* code_;
  matlab_workspace* workspace_;
  const char* first_unknown_cell_ = nullptr;
  std::size_t unknown_cells_ = 0;
  bool has_unknown_row_ = false;
  bool read_unknown_order_ = false;
  std::vector<std::string_view> read_;
};

}  // namespace geodismantle::detail
