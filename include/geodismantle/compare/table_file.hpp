// A comparison as a CSV file, which grows a row at a time and survives an interruption.
#pragma once

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <optional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "geodismantle/compare/row.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/output_file.hpp"
#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

namespace detail {

inline constexpr int table_version = 2;

/// Calls `visit(name, member)` for the columns in their sequence. One more, "status", ends each
/// line with "ok" or "failed", which tells a whole line from one that was cut off.
/// Version 1 of the table lacks the last two.
template <class Row, class Visit>
void for_each_column(Row& row, int version, Visit visit) {
  visit("network", row.network);
  visit("method", row.method);
  visit("cost", row.cost);
  visit("seed", row.seed);
  visit("nodes", row.nodes);
  visit("edges", row.edges);
  visit("target", row.target);
  visit("qc", row.qc);
  visit("robustness", row.robustness);
  visit("reinserted_qc", row.reinserted_qc);
  visit("reinserted_robustness", row.reinserted_robustness);
  visit("embedding_seconds", row.embedding_seconds);
  visit("seconds", row.seconds);
  visit("reinsertion_seconds", row.reinsertion_seconds);
  visit("series", row.point.series);
  visit("parameter", row.point.parameter);
  visit("value", row.point.value);
  visit("settings", row.settings);
  visit("failure", row.failure);
  visit("curve", row.curve);
  if (version < 2) return;
  visit("budget", row.budget);
  visit("pairs", row.pairs);
}

using share_curve = decltype(comparison_row::curve);

inline std::string cell_of(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '\0' || is_line_end(c); }, ' ');
  return csv_field(text);
}
inline std::string cell_of(std::uint64_t count) { return std::to_string(count); }
inline std::string cell_of(std::optional<std::uint64_t> count) {
  return count ? cell_of(*count) : "";
}
inline std::string cell_of(double value) {
  return std::isnan(value) ? "" : format_text("{}", value);
}
inline std::string cell_of(const share_curve& curve) {
  std::string text;
  for (const auto [x, y] : curve) {
    text += format_text("{}{:.4g} {:.4g}", text.empty() ? "" : " ", x, y);
  }
  return text;
}

/// Each is false when `cell` does not hold a value of the type.
inline bool parse_cell(std::string_view cell, std::string& text) {
  text = cell.starts_with('\'') && looks_like_formula(cell) ? cell.substr(1) : cell;
  return true;
}
template <class Number>
bool parse_cell(std::string_view cell, Number& value) {
  if constexpr (std::floating_point<Number>) {
    if (cell.empty()) cell = "nan";
  }
  const auto parsed = parse_exactly<Number>(cell);
  if (parsed) value = *parsed;
  return parsed.has_value();
}
inline bool parse_cell(std::string_view cell, std::optional<std::uint64_t>& count) {
  return cell.empty() || parse_cell(cell, count.emplace());
}
inline bool parse_cell(std::string_view cell, share_curve& curve) {
  for (std::string_view word = take_word(cell); !word.empty(); word = take_word(cell)) {
    const auto x = parse_exactly<double>(word);
    const auto y = parse_exactly<double>(take_word(cell));
    if (!x || !y) return false;
    curve.push_back({*x, *y});
  }
  return true;
}

inline std::string table_header(int version = table_version) {
  std::string line;
  const comparison_row blank;
  for_each_column(blank, version, [&](const char* name, const auto&) { (line += name) += ','; });
  return line + "status\n";
}

inline std::string table_line(const comparison_row& row) {
  std::string line;
  for_each_column(row, table_version,
                  [&](const char*, const auto& value) { line += cell_of(value) + ','; });
  return line + (row.failure.empty() ? "ok\n" : "failed\n");
}

inline comparison_row parse_table_line(const input_text& file, const row& header, const row& line) {
  if (line.size() != header.size()) {
    file.fail(line.place, format_text("expected {} fields, found {}", header.size(), line.size()));
  }
  comparison_row parsed;
  const bool has_pairs = std::count(header.fields.begin(), header.fields.end(), "pairs") > 0;
  for_each_column(parsed, has_pairs ? 2 : 1, [&](const char* name, auto& value) {
    const auto column = std::find(header.fields.begin(), header.fields.end(), name);
    if (column == header.fields.end()) file.fail(format_text("there is no column '{}'", name));
    const std::string_view cell = line[column - header.fields.begin()];
    if (!parse_cell(cell, value)) {
      file.fail(line.place, format_text("{} is not a valid {}", shown(cell), name));
    }
  });
  return parsed;
}

/// The file without a last line that was cut off. Throws `input_error` for any other kind of file.
inline input_text load_table(const std::filesystem::path& path) {
  input_text file = load(path, {});
  const std::string_view text = file.text();
  if (!text.starts_with("network,method,cost,seed,") && !table_header().starts_with(text)) {
    file.fail("this is not a table written by compare");
  }
  if (!text.ends_with(",ok") && !text.ends_with(",failed")) file.bytes.resize(text.rfind('\n') + 1);
  if (const std::size_t zero = file.bytes.find('\0'); zero != nowhere) {
    file.fail(&file.bytes[zero], "there is a zero byte");
  }
  return file;
}

inline std::vector<comparison_row> parse_comparison(const input_text& file) {
  row_reader reader(file, ',', file.bytes.data());
  std::vector<comparison_row> rows;
  row header;
  reader.next(header);
  for (row line; reader.next(line);) {
    if (line.size() > 3 && line[0] == "network" && line[3] == "seed") {
      header = line;
    } else {
      rows.push_back(parse_table_line(file, header, line));
    }
  }
  return rows;
}

/// Gives the rows of version 1 empty cells for the columns that came later. All else stays as it
/// is.
inline std::string upgraded_table(std::string_view text) {
  const std::string old_header = table_header(1);
  std::string upgraded;
  for (bool is_old = false; !text.empty();) {
    const std::string_view line = take_line(text);
    const bool is_header = line.starts_with("network,method,cost,seed,");
    if (is_header) is_old = line == trimmed(old_header);
    const std::size_t status = line.rfind(',');
    if (is_old && is_header) {
      upgraded += table_header();
    } else if (is_old && status != nowhere) {
      upgraded += format_text("{},,{}\n", line.substr(0, status), line.substr(status));
    } else {
      upgraded += format_text("{}\n", line);
    }
  }
  return upgraded;
}

}  // namespace detail

inline void write_comparison(std::ostream& out, std::span<const comparison_row> rows) {
  out << detail::table_header();
  for (const comparison_row& row : rows) out << detail::table_line(row);
}

/// Skips a last line that an interruption cut off, and repeats of the header, so that tables may be
/// concatenated. Throws `input_error` with the line for anything else that is wrong.
inline std::vector<comparison_row> read_comparison(const std::filesystem::path& path) {
  return detail::parse_comparison(detail::load_table(path));
}

/// A table on disk that a study adds to. One of version 1 is replaced, whole or not at all, by one
/// with all columns when the first row is added. For one process at a time.
class comparison_log {
 public:
  /// Starts the file, or reads it and drops a last line that was cut off. Throws `input_error`, and
  /// leaves the file as it is, when it is not such a table or cannot be written.
  explicit comparison_log(const std::filesystem::path& path) : path_(path) {
    detail::input_text file;
    std::error_code fault;
    if (std::filesystem::is_regular_file(path, fault)) {
      file = detail::load_table(path);
      earlier_ = detail::parse_comparison(file);
      is_outdated_ = !file.bytes.empty() && last_version(file) < detail::table_version;
      std::filesystem::resize_file(path, file.bytes.size(), fault);
      if (fault) file.fail("cannot write the file: " + fault.message());
    }
    out_.open(path, std::ios::binary | std::ios::app);
    if (file.bytes.empty()) {
      put(detail::table_header());
    } else {
      put(file.bytes.ends_with('\n') ? "" : "\n");
    }
  }

  /// The rows that the file held.
  [[nodiscard]] const std::vector<comparison_row>& earlier() const { return earlier_; }

  /// Hands the row to the operating system at once. Throws `input_error` if that fails.
  void append(const comparison_row& row) {
    if (is_outdated_) upgrade();
    put(detail::table_line(row));
  }

 private:
  // That of the last header, which the new rows come under.
  static int last_version(const detail::input_text& file) {
    const std::size_t start = file.text().rfind("\nnetwork,method,cost,seed,") + 1;
    std::string_view rest = file.text().substr(start);
    const std::string_view header = detail::take_line(rest);
    for (int version = 1; version <= detail::table_version; ++version) {
      if (header == detail::trimmed(detail::table_header(version))) return version;
    }
    file.fail("the table has other columns than compare writes; merge it into a new one");
  }

  void upgrade() {
    out_.close();  // Windows replaces no file that is open.
    try {
      output_file replacement(path_);
      replacement.stream() << detail::upgraded_table(detail::load_table(path_).text());
      replacement.commit();
    } catch (const error& fault) {
      throw input_error(detail::format_text("the table needs more columns, but {}", fault.what()));
    }
    is_outdated_ = false;
    out_.open(path_, std::ios::binary | std::ios::app);
  }

  void put(const std::string& text) {
    if (out_ << text << std::flush) return;
    throw input_error(detail::format_text("{}: cannot write the file: {}", path_.string(),
                                          std::generic_category().message(errno)));
  }

  std::filesystem::path path_;
  bool is_outdated_ = false;
  std::vector<comparison_row> earlier_;
  std::ofstream out_;
};

}  // namespace geodismantle
