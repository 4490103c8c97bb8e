// Walks a JSON document with nlohmann/json, with no tree in memory.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <iterator>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Hands the text to the parser a character at a time, so that an event knows its place.
class json_characters {
 public:
  struct iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    json_characters* text = nullptr;

    char operator*() const { return text->take(); }
    iterator& operator++() { return *this; }
    iterator& operator--() { return *this; }  // Named by std::advance, but never called.
    bool operator==(const iterator& /*end*/) const { return text->is_spent(); }
  };

  explicit json_characters(std::string_view text) : rest_(text), place_(text.data()) {}

  /// Of the last character taken.
  [[nodiscard]] const char* place() const { return place_; }

  /// Passes over the space after a value, and tells whether more follows.
  bool has_more() {
    skip_space();
    return !is_spent();
  }

 private:
  static constexpr char record_separator = '\x1E';  // It may start each value of a sequence.

  [[nodiscard]] bool is_spent() const { return rest_.empty() && replacement_.empty(); }

  static char take_first(std::string_view& text) {
    const char c = text.front();
    text.remove_prefix(1);
    return c;
  }

  char take() {
    if (!replacement_.empty()) return take_first(replacement_);
    place_ = rest_.data();
    const char c = rest_.front();
    if (!in_string_) {
      if ((is_space(c) || c == '/' || c == record_separator) && skip_space()) return ' ';
      if ((c == 'N' || c == 'I' || c == '-') && replace_python_word()) {
        return take_first(replacement_);
      }
    }
    if (c == '"' && !escaped_) in_string_ = !in_string_;
    escaped_ = c == '\\' && !escaped_;
    return take_first(rest_);
  }

  // With the comments in it. The parser would keep all of it for a message, eight bytes a line end.
  bool skip_space() {
    while (!rest_.empty()) {
      if (is_space(rest_.front()) || rest_.front() == record_separator) {
        rest_.remove_prefix(1);
      } else if (rest_.starts_with("//")) {
        take_line(rest_);
      } else if (const auto close = rest_.starts_with("/*") ? rest_.find("*/", 2) : nowhere;
                 close != nowhere) {
        rest_.remove_prefix(close + 2);
      } else {
        break;
      }
    }
    return rest_.data() != place_;
  }

  // Python writes NaN and Infinity, which JSON does not have.
  bool replace_python_word() {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 3> words{
        {{"NaN", "null"}, {"Infinity", "\"Infinity\""}, {"-Infinity", "\"-Infinity\""}}};
    for (const auto& [word, replacement] : words) {
      if (!rest_.starts_with(word)) continue;
      rest_.remove_prefix(word.size());
      replacement_ = replacement;
      break;
    }
    return !replacement_.empty();
  }

  std::string_view rest_;
  std::string_view replacement_;
  const char* place_;
  bool in_string_ = false;
  bool escaped_ = false;
};

/// Calls `open(is_array)` after an object or array has joined the path, `close()` before it leaves,
/// and `take(text, is_number)` for any other value, of which null is empty.
class json_walker {
 public:
  explicit json_walker(const input_text& file) : file_(&file), text_(file.text()) {}
  json_walker(const json_walker&) = delete;
  json_walker(json_walker&&) = delete;
  json_walker& operator=(const json_walker&) = delete;
  json_walker& operator=(json_walker&&) = delete;
  virtual ~json_walker() = default;

  // The events of nlohmann::json_sax.
  bool null() { return pass("", false); }
  bool boolean(bool value) { return pass(value ? "true" : "false", false); }
  bool number_integer(std::int64_t value) { return pass_integer(value); }
  bool number_unsigned(std::uint64_t value) { return pass_integer(value); }
  bool number_float(double /*value*/, const std::string& text) { return pass(text, true); }
  bool string(const std::string& text) { return pass(text, false); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return true; }
  bool key(const std::string& name) {
    key_ = name;
    for (char& c : key_) c = lower(c);
    return true;
  }
  bool start_object(std::size_t /*size*/) { return descend(false); }
  bool start_array(std::size_t /*size*/) { return descend(true); }
  bool end_object() { return ascend(); }
  bool end_array() { return ascend(); }
  bool parse_error(std::size_t /*at*/, const std::string& token, const std::exception& /*cause*/) {
    fail(format_text("the JSON is malformed or cut short at {}", shown(token)));
  }

 protected:
  /// False if it was stopped.
  bool walk() {
    const json_characters::iterator characters{&text_};
    return nlohmann::json::sax_parse(characters, characters, this);
  }

  /// Walks one value after another, to the end of the text.
  void walk_sequence() {
    const json_characters::iterator characters{&text_};
    do {
      nlohmann::json::sax_parse(characters, characters, this, nlohmann::json::input_format_t::json,
                                false);
    } while (text_.has_more());
  }

  void stop() { stopped_ = true; }

  [[nodiscard]] const input_text& file() const { return *file_; }
  [[nodiscard]] const char* place() const { return text_.place(); }
  [[noreturn]] void fail(std::string_view cause) const { file_->fail(place(), cause); }

  /// The number of open objects and arrays.
  [[nodiscard]] std::size_t depth() const { return path_.size(); }
  /// In lower case: the key of the object or array that is open at a depth from 1.
  [[nodiscard]] std::string_view key_at(std::size_t level) const { return path_[level - 1]; }
  /// In lower case: the key of the value that is taken. Empty in an array.
  [[nodiscard]] std::string_view value_key() const { return key_; }

  /// For a value that is kept, since no label can hold a zero.
  void require_text(std::string_view value) const {
    if (contains(value, '\0')) fail("a string has a zero character");
  }

 private:
  virtual void open(bool is_array) = 0;
  virtual void close() = 0;
  virtual void take(std::string_view value, bool numeric) = 0;

  // A value takes far longer than a cell of a table, so less growth is allowed than for those.
  void count_value() {
    if (++values_ <= 20'000'000 || file_->packed_size == 0 || values_ / 100 <= file_->packed_size) {
      return;
    }
    fail("the JSON is over the limit of 100 values for each compressed byte; unpack it first");
  }

  bool pass(std::string_view value, bool numeric) {
    count_value();
    take(value, numeric);
    return !stopped_;
  }

  template <class Integer>
  bool pass_integer(Integer value) {
    std::array<char, 24> digits{};
    const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    return pass({digits.data(), static_cast<std::size_t>(end - digits.data())}, true);
  }

  bool descend(bool is_array) {
    if (depth() == max_nesting) {
      fail(format_text("values nest deeper than the limit of {}", max_nesting));
    }
    count_value();
    path_.push_back(std::move(key_));
    key_.clear();
    open(is_array);
    return true;
  }

  bool ascend() {
    close();
    path_.pop_back();
    key_.clear();
    return true;
  }

  const input_text* file_;
  json_characters text_;
  std::vector<std::string> path_;
  std::string key_;
  std::uint64_t values_ = 0;
  bool stopped_ = false;
};

}  // namespace geodismantle::detail
