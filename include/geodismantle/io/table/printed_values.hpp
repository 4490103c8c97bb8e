// Turns what Python prints, a list, an array or a series, into a table with an item on each line.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/labels.hpp"
#include "geodismantle/io/text/input_text.hpp"

namespace geodismantle::detail {

/// What stands between the outer brackets, split at commas and blanks that are in no inner bracket
/// or string.
inline std::vector<std::string_view> printed_items(std::string_view list) {
  std::vector<std::string_view> items;
  std::size_t depth = 0;
  char quote = 0;
  std::size_t start = 1;
  for (std::size_t i = 1; i < list.size(); ++i) {
    const char c = list[i];
    if (quote != 0) {
      if (c == '\\') ++i;
      if (c == quote) quote = 0;
    } else if (i + 1 == list.size() || (depth == 0 && (c == ',' || is_space(c)))) {
      if (i > start) items.push_back(list.substr(start, i - start));
      start = i + 1;
    } else if (contains("'\"", c) && contains("([, \t\r\n", list[i - 1])) {
      quote = c;
    } else if (contains("([", c)) {
      ++depth;
    } else if (contains(")]", c) && depth > 0) {
      --depth;
    }
  }
  if (start < list.size()) items.push_back(list.substr(start));  // A string that never ends.
  return items;
}

/// 8 for np.int64(8), and a for 'a'.
inline std::string printed_label(std::string_view item) {
  if (item.starts_with("np.") && item.ends_with(')')) {
    item.remove_suffix(1);
    item.remove_prefix(item.find('(') + 1);
  }
  if (item.size() < 2 || !contains("'\"", item.front()) || item.back() != item.front()) {
    return tab_field(item);
  }
  std::string label;
  for (std::size_t i = 1; i + 1 < item.size(); ++i) label += item[item[i] == '\\' ? ++i : i];
  return tab_field(label);
}

/// Whether a row of the usual kind could start `text`.
inline bool starts_with_label(std::string_view text, const node_labels& labels) {
  for (node_id v = 0; v < labels.size(); ++v) {
    const std::string_view label = labels[v];
    if (text.starts_with(label) && (text.size() == label.size() || is_space(text[label.size()]))) {
      return true;
    }
  }
  return false;
}

/// Leaves any other file as it is.
inline void tabulate_printed_values(input_text& file, const node_labels& labels, element listed) {
  std::string_view text = trimmed(file.text());
  const std::size_t last_line = text.find_last_of("\r\n") + 1;
  if (const std::string_view footer = text.substr(last_line);
      footer.starts_with("dtype: ") ||
      (footer.starts_with("Name: ") && contains(footer, "dtype: "))) {
    file.bytes = "\"\" 0\n" + std::string(text.substr(0, last_line));
    file.name += " (under a header)";
    return;
  }
  if (starts_with_label(text, labels)) return;
  if (text.starts_with("array([") || text.starts_with("tensor([")) {
    text = text.substr(0, text.rfind(']') + 1);
    text.remove_prefix(std::min(text.find('['), text.size()));
  }
  if (!(text.starts_with('[') && text.ends_with(']'))) return;
  std::string rows;
  for (const std::string_view item : printed_items(text)) {
    if (listed == element::node || !contains("([", item.front())) {
      rows += printed_label(item);
    } else {
      for (const std::string_view end : printed_items(item)) rows += printed_label(end) + '\t';
    }
    rows += '\n';
  }
  file.bytes = rows;
  file.name += " (with an item on each line)";
}

}  // namespace geodismantle::detail
