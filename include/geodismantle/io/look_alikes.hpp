// Labels are text, so two spellings of one node are two nodes. The user is told of likely cases.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/labels.hpp"
#include "geodismantle/io/text/accents.hpp"
#include "geodismantle/io/text/letter_case.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// The usual spelling of a label that has another: "2" for "2.0" and "02", "100000" for "1e+05",
/// and accents joined to their letters.
inline std::optional<std::string> usual_spelling(std::string_view label) {
  if (label.empty()) return std::nullopt;
  std::string usual;
  if (is_digits(label)) {
    if (label.front() != '0') return std::nullopt;
    usual = label.substr(std::min(label.find_first_not_of('0'), label.size() - 1));
  } else if (!std::all_of(label.begin(), label.end(), is_ascii)) {
    usual = with_accents_joined(label);
  } else if (const auto number =
                 is_letter(label.front()) ? std::nullopt : parse_exactly<double>(label)) {
    // Beyond 15 digits, different labels could round to one number.
    if (std::abs(*number) < 1e15) usual = format_text("{}", *number);
  }
  if (usual.empty() || usual == label) return std::nullopt;
  return usual;
}

inline bool marks_missing_value(std::string_view label) {
  return label.size() >= 2 && label.size() <= 4 && !is_digit(label.front()) &&
         contains("Nn#<", label.front()) &&
         is_one_of(label, "NA N/A #N/A <NA> nan NaN null NULL None");
}

/// Whether two labels have their capitals, small letters and digits in the same places.
inline bool have_one_shape(std::string_view one, std::string_view other) {
  const auto kind = [](char c) {
    if (is_letter(c)) return c == lower(c) ? 'a' : 'A';
    return is_digit(c) ? '0' : c;
  };
  return std::equal(one.begin(), one.end(), other.begin(), other.end(),
                    [&](char a, char b) { return kind(a) == kind(b); });
}

/// Whether some label is spelt like `mark`, as the codes of countries are like NA. O(N).
inline bool has_label_like(const node_labels& labels, std::string_view mark) {
  for (node_id v = 0; v < labels.size(); ++v) {
    if (!marks_missing_value(labels[v]) && have_one_shape(mark, labels[v])) return true;
  }
  return false;
}

/// The pairs of labels that may mean one node.
class twin_tally {
 public:
  explicit twin_tally(const node_labels& labels) : labels_(&labels) {}

  /// Counts a pair if another node came with this spelling.
  void enter(node_id v, std::string_view spelling) {
    const node_id index = spellings_.insert(spelling);
    if (index == first_with_.size()) first_with_.push_back(v);
    if (first_with_[index] != v) count(first_with_[index], v);
  }

  /// Counts each label that is itself a spelling that was entered.
  void match_labels() {
    for (node_id v = 0; v < labels_->size() && !first_with_.empty(); ++v) {
      if (const auto index = spellings_.find((*labels_)[v])) count(first_with_[*index], v);
    }
  }

  void remark(std::string_view likeness, std::vector<std::string>& remarks) const {
    if (pairs_ == 0) return;
    remarks.push_back(format_text(
        "{} {} but are both nodes{}", example_, likeness,
        pairs_ > 1 ? format_text(", as are {}", counted(pairs_ - 1, "more pair")) : ""));
  }

 private:
  void count(node_id u, node_id v) {
    if (pairs_++ > 0) return;
    example_ = shown((*labels_)[std::min(u, v)]) + " and " + shown((*labels_)[std::max(u, v)]);
  }

  const node_labels* labels_;
  label_index spellings_;
  std::vector<node_id> first_with_;  // By spelling.
  std::size_t pairs_ = 0;
  std::string example_;
};

/// One pass over the block of text, which spares numbered nodes any more work.
inline bool may_have_capitals(const node_labels& labels) {
  if (labels.size() == 0) return false;
  const std::string_view last = labels[labels.size() - 1];
  return std::any_of(labels[0].data(), last.data() + last.size(), [](unsigned char byte) {
    return byte >= 'A' && (byte <= 'Z' || byte >= 0x80);
  });
}

/// Equal for labels that differ only in case.
inline std::uint32_t caseless_hash(std::string_view label) {
  std::uint64_t hash = 0;
  unsigned all_bits = 0;
  const auto mix = [&](std::string_view text) {
    hash = 0;
    for (const unsigned char byte : text) {
      all_bits |= byte;
      hash = (hash + (byte | 0x20U)) * 0x9E3779B97F4A7C15U;
    }
  };
  mix(label);
  if (all_bits >= 0x80) mix(with_case_folded(label));
  return static_cast<std::uint32_t>(hash >> 32U);
}

/// A table of bits first sifts out most labels, which have no twin.
inline void remark_on_letter_case(const node_labels& labels, std::vector<std::string>& remarks) {
  if (!may_have_capitals(labels)) return;
  std::vector<std::uint32_t> hashes(labels.size());
  for (node_id v = 0; v < labels.size(); ++v) hashes[v] = caseless_hash(labels[v]);
  const std::size_t mask = std::bit_ceil(32 * hashes.size()) - 1;
  std::vector<bool> once(mask + 1, false);
  std::vector<bool> twice(mask + 1, false);
  for (const std::uint32_t hash : hashes) (once[hash & mask] ? twice : once)[hash & mask] = true;
  twin_tally twins(labels);
  for (node_id v = 0; v < labels.size(); ++v) {
    if (twice[hashes[v] & mask]) twins.enter(v, with_case_folded(labels[v]));
  }
  twins.remark("differ only in case", remarks);
}

/// O(N), and only a look at each label when all are spelt as usual.
inline void remark_on_look_alikes(const node_labels& labels, std::vector<std::string>& remarks) {
  twin_tally twins(labels);
  for (node_id v = 0; v < labels.size(); ++v) {
    if (marks_missing_value(labels[v])) {
      remarks.push_back(
          format_text("{} is a node, though it may mark a missing value", shown(labels[v])));
    } else if (const auto usual = usual_spelling(labels[v])) {
      twins.enter(v, *usual);
    }
  }
  twins.match_labels();
  twins.remark("look alike", remarks);
  remark_on_letter_case(labels, remarks);
}

}  // namespace geodismantle::detail
