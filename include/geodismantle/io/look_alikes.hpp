// Labels are text, so two spellings of one node are two nodes. The user is told of likely cases.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/labels.hpp"
#include "geodismantle/io/text/accents.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// The usual spelling of a label that has another: "2" for "2.0" and "02", "100000" for "1e+05",
/// and accents joined to their letters.
inline std::optional<std::string> usual_spelling(std::string_view label) {
  if (label.empty()) return std::nullopt;
  std::string usual;
  if (std::all_of(label.begin(), label.end(), is_digit)) {
    if (label.front() != '0') return std::nullopt;
    usual = label.substr(std::min(label.find_first_not_of('0'), label.size() - 1));
  } else if (!std::all_of(label.begin(), label.end(), is_ascii)) {
    usual = with_accents_joined(label);
  } else if (const auto number =
                 is_letter(label.front()) ? std::nullopt : parse_exactly<double>(label)) {
    // Beyond 15 digits, different labels could round to one number.
    if (std::abs(*number) < 1e15) usual = fmt::format("{}", *number);
  }
  if (usual.empty() || usual == label) return std::nullopt;
  return usual;
}

inline bool marks_missing_value(std::string_view label) {
  return label.size() >= 2 && label.size() <= 4 && contains("Nn#<", label.front()) &&
         is_one_of(label, "NA N/A #N/A <NA> nan NaN null NULL None");
}

/// O(N), and only a look at each label when all are spelt as usual.
inline void remark_on_look_alikes(const node_labels& labels, std::vector<std::string>& remarks) {
  label_index spellings;
  std::vector<node_id> first_with;  // By spelling.
  std::size_t twins = 0;
  std::string example;
  const auto note = [&](node_id u, node_id v) {
    if (twins++ == 0) {
      example = shown(labels[std::min(u, v)]) + " and " + shown(labels[std::max(u, v)]);
    }
  };
  for (node_id v = 0; v < labels.size(); ++v) {
    if (marks_missing_value(labels[v])) {
      remarks.push_back(
          fmt::format("{} is a node, though it may mark a missing value", shown(labels[v])));
    } else if (const auto usual = usual_spelling(labels[v])) {
      const node_id spelling = spellings.insert(*usual);
      if (spelling == first_with.size()) first_with.push_back(v);
      if (first_with[spelling] != v) note(first_with[spelling], v);
    }
  }
  for (node_id v = 0; v < labels.size() && !first_with.empty(); ++v) {
    if (const auto spelling = spellings.find(labels[v])) note(first_with[*spelling], v);
  }
  if (twins == 0) return;
  remarks.push_back(
      fmt::format("{} look alike but are both nodes{}", example,
                  twins > 1 ? fmt::format(", as are {}", counted(twins - 1, "more pair")) : ""));
}

}  // namespace geodismantle::detail
