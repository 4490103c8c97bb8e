// Splits MATLAB code into tokens.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "geodismantle/io/text/strings.hpp"

namespace geodismantle::detail {

/// A name includes its fields, as in "mpc.bus".
struct matlab_token {
  enum class kind : std::uint8_t { number, name, string, symbol, line_end, file_end };

  kind type = kind::file_end;
  std::string_view text{};
  bool after_blank = false;  ///< Between square brackets, a blank may separate two cells.

  [[nodiscard]] const char* place() const { return text.data(); }
  [[nodiscard]] bool is_name() const { return type == kind::name; }
  [[nodiscard]] bool is_any(std::string_view symbols) const {
    return type == kind::symbol && text.size() == 1 && contains(symbols, text.front());
  }
  [[nodiscard]] bool ends_file() const { return type == kind::file_end; }
  [[nodiscard]] bool ends_line() const { return type == kind::line_end || ends_file(); }
  [[nodiscard]] bool ends_statement() const { return ends_line() || is_any(",;"); }
};

/// Passes over comments and continued lines. A copy goes on from the same token.
class matlab_tokens {
 public:
  explicit matlab_tokens(std::string_view code) : rest_(code) { take(); }

  [[nodiscard]] const matlab_token& next() const { return next_; }
  [[nodiscard]] bool blank_follows() const {
    return rest_.empty() || is_space(rest_.front()) || rest_.starts_with("...");
  }

  matlab_token take() {
    const bool after_blank = skip_blanks();
    const auto [type, length] = measure(after_blank);
    const matlab_token found{type, rest_.substr(0, length), after_blank};
    rest_.remove_prefix(length);
    starts_line_ = found.ends_line();
    return std::exchange(next_, found);
  }

  /// Takes the next token if it is one of these characters.
  bool take_any(std::string_view symbols) {
    const bool found = next_.is_any(symbols);
    if (found) take();
    return found;
  }

 private:
  using kind = matlab_token::kind;

  [[nodiscard]] char at(std::size_t i) const { return i < rest_.size() ? rest_[i] : '\n'; }

  bool skip_blanks() {
    const char* const start = rest_.data();
    while (!rest_.empty()) {
      if (is_blank(rest_.front())) {
        rest_.remove_prefix(1);
      } else if (rest_.starts_with("...")) {
        take_line(rest_);
      } else if (rest_.front() == '%' || rest_.front() == '#') {
        skip_comment();
      } else {
        break;
      }
    }
    return rest_.data() != start;
  }

  // A block lies between lines that hold only "%{" and "%}", and may hold other blocks. Octave
  // also writes them with "#".
  void skip_comment() {
    const std::string_view comment = rest_.substr(0, rest_.find_first_of("\r\n"));
    rest_.remove_prefix(comment.size());
    std::size_t blocks = starts_line_ && trimmed(comment).substr(1) == "{" ? 1 : 0;
    while (blocks > 0 && !rest_.empty()) {
      const std::string_view line = trimmed(take_line(rest_));
      if (line == "%{" || line == "#{") ++blocks;
      if (line == "%}" || line == "#}") --blocks;
    }
  }

  [[nodiscard]] std::pair<kind, std::size_t> measure(bool after_blank) const {
    if (rest_.empty()) return {kind::file_end, 0};
    const char c = rest_.front();
    if (is_line_end(c)) return {kind::line_end, 1};
    if (is_digit(c) || (c == '.' && is_digit(at(1)))) return {kind::number, number_length()};
    if (is_letter(c)) return {kind::name, name_length()};
    const bool transposes =
        !after_blank && (next_.is_name() || next_.type == kind::number || next_.is_any(")]}'."));
    if (c == '"' || (c == '\'' && !transposes)) return {kind::string, string_length()};
    if (rest_.starts_with(minus_sign)) return {kind::symbol, minus_sign.size()};
    const bool is_pair = c == '.' ? contains("*/^", at(1)) : at(1) == '=' && contains("=~!<>", c);
    return {kind::symbol, is_pair ? 2 : 1};
  }

  // The point of "2./x" belongs to the operator, and those of "2..." continue the line.
  [[nodiscard]] std::size_t number_length() const {
    const auto after_digits = [&](std::size_t i) {
      while (is_digit(at(i))) ++i;
      return i;
    };
    std::size_t length = after_digits(0);
    if (at(length) == '.' && !contains("*/^.", at(length + 1))) length = after_digits(length + 1);
    const std::size_t power = length + (contains("+-", at(length + 1)) ? 2 : 1);
    return lower(at(length)) == 'e' && is_digit(at(power)) ? after_digits(power) : length;
  }

  [[nodiscard]] std::size_t name_length() const {
    std::size_t length = 1;
    while (is_letter(at(length)) || is_digit(at(length)) || at(length) == '_' ||
           (at(length) == '.' && is_letter(at(length + 1)))) {
      ++length;
    }
    return length;
  }

  // A doubled quote stays inside. A string that is not closed ends with its line.
  [[nodiscard]] std::size_t string_length() const {
    std::size_t length = 1;
    while (!is_line_end(at(length))) {
      if (at(length++) != rest_.front()) continue;
      if (at(length) != rest_.front()) break;
      ++length;
    }
    return length;
  }

  std::string_view rest_;
  matlab_token next_;
  bool starts_line_ = true;
};

}  // namespace geodismantle::detail
