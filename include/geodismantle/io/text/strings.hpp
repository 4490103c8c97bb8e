// Words and numbers in text, whatever the locale.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

inline constexpr std::size_t nowhere = std::string_view::npos;

constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_space(char c) { return is_blank(c) || is_line_end(c); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool is_letter(char c) { return lower(c) >= 'a' && lower(c) <= 'z'; }

/// The first byte of a UTF-8 character is the only one that does not look like 10xxxxxx.
constexpr bool continues_character(char c) {
  return (static_cast<unsigned char>(c) & 0xC0U) == 0x80;
}

inline bool contains(std::string_view text, char c) { return text.find(c) != nowhere; }
inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != nowhere;
}

inline bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

inline std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// Takes the first run of characters other than white space off `text`. Empty at the end.
inline std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  std::size_t length = 0;
  while (length < text.size() && !is_space(text[length])) ++length;
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(length);
  return word;
}

/// Takes the first line off `text`, with its LF, CRLF or CR.
inline std::string_view take_line(std::string_view& text) {
  std::size_t length = 0;
  while (length < text.size() && !is_line_end(text[length])) ++length;
  const std::string_view line = text.substr(0, length);
  text.remove_prefix(length);
  if (text.starts_with('\r')) text.remove_prefix(1);
  if (text.starts_with('\n')) text.remove_prefix(1);
  return line;
}

inline std::string lowered(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = lower(c);
  return result;
}

/// `start` is in lower case.
inline bool starts_in_any_case(std::string_view text, std::string_view start) {
  return lowered(text.substr(0, start.size())) == start;
}

/// In lower case and without punctuation, so that "Node_1" and "node 1" are the same name.
inline std::string simplified(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (is_letter(c) || is_digit(c) || !is_ascii(c)) result += lower(c);
  }
  return result;
}

/// Whether `word` is among `words`, which have spaces between them.
inline bool is_one_of(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (take_word(words) == word) return true;
  }
  return false;
}

/// Text from a file as a message shows it: in quotes, short, and without control characters.
inline std::string shown(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  std::string result = "'";
  for (const char c : text.substr(0, length)) {
    const bool control = is_ascii(c) && (c < ' ' || c == '\x7f');
    result += control ? format_text("\\x{:02x}", static_cast<int>(c)) : std::string(1, c);
  }
  return result + (length < text.size() ? "...'" : "'");
}

/// "1 node" or "2 nodes".
inline std::string counted(std::uint64_t count, std::string_view noun) {
  return format_text("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// `from_chars` for a standard library that has it only for integers. The point is taken out before
/// `strtod` sees the number, since it alone depends on the locale.
inline std::optional<double> parse_decimal(std::string_view text) {
  const double sign = text.starts_with('-') ? -1 : 1;
  if (sign < 0) text.remove_prefix(1);
  const std::string word = lowered(text);
  if (word == "inf" || word == "infinity") return sign * std::numeric_limits<double>::infinity();
  if (word == "nan") return std::numeric_limits<double>::quiet_NaN();
  const std::size_t e = word.find('e');
  std::string digits = word.substr(0, e);
  long long exponent = 0;
  if (e != nowhere) {
    const char* const power = word.c_str() + e + 1;
    if (!is_digits(text.substr(e + (*power == '+' || *power == '-' ? 2 : 1)))) return std::nullopt;
    exponent = std::clamp(std::strtoll(power, nullptr, 10), -(1LL << 40U), 1LL << 40U);
  }
  if (const std::size_t point = digits.find('.'); point != nowhere) {
    digits.erase(point, 1);
    exponent -= static_cast<long long>(digits.size() - point);
  }
  if (!is_digits(digits)) return std::nullopt;
  const double value = std::strtod(format_text("{}e{}", digits, exponent).c_str(), nullptr);
  const bool underflows = value == 0 && digits.find_first_not_of('0') != nowhere;
  if (underflows || value > std::numeric_limits<double>::max()) return std::nullopt;
  return sign * value;
}

/// Empty unless all of `text` is one number that the type can hold.
template <class Number>
std::optional<Number> parse_exactly(std::string_view text) {
  Number value{};
  const char* const last = text.data() + text.size();
  if constexpr (requires { std::from_chars(last, last, value); }) {
    const auto [end, fault] = std::from_chars(text.data(), last, value);
    if (fault != std::errc{} || end != last) return std::nullopt;
    return value;
  } else {
    return parse_decimal(text);
  }
}

inline std::optional<std::uint64_t> parse_count(std::string_view text) {
  return parse_exactly<std::uint64_t>(text);
}

inline constexpr std::string_view minus_sign = "\xE2\x88\x92";

/// Also takes a plus or typographic minus sign, a decimal comma, "inf" and "nan".
inline std::optional<double> parse_number(std::string_view text) {
  if (const auto value = parse_exactly<double>(text)) return value;
  text = trimmed(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  std::string plain(text);
  if (text.starts_with(minus_sign)) plain.replace(0, minus_sign.size(), 1, '-');
  std::replace(plain.begin(), plain.end(), ',', '.');
  return parse_exactly<double>(plain);
}

inline bool is_number(std::string_view text) { return parse_number(text).has_value(); }

/// Yes or no, as people and programs write them. An empty cell is no.
inline std::optional<bool> parse_flag(std::string_view text) {
  const std::string word = lowered(text);
  if (is_one_of(word, "yes y true t x 1 1.0")) return true;
  if (word.empty() || is_one_of(word, "no n false f 0 0.0")) return false;
  return std::nullopt;
}

/// Whether the `mark` in a number such as 1,234 could as well separate thousands.
inline bool may_group_thousands(std::string_view number, char mark = ',') {
  if (number.starts_with('-') || number.starts_with('+')) number.remove_prefix(1);
  if (number.starts_with(minus_sign)) number.remove_prefix(minus_sign.size());
  const std::size_t at = number.find(mark);
  return at >= 1 && at <= 3 && number.size() == at + 4 && number.front() != '0';
}

}  // namespace geodismantle::detail
