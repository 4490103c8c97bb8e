// Splits an EPANET file into its sections, rows and words.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

inline std::string_view without_epanet_comment(std::string_view line) {
  return trimmed(line.substr(0, line.find(';')));
}

/// In lower case, for a line such as "[PIPES]"; else empty. Words may follow one of EPANET's own
/// headings, but in any other line the brackets may be part of an id.
inline std::string epanet_section(std::string_view line) {
  line = without_epanet_comment(line);
  const std::size_t close = line.find(']');
  if (!line.starts_with('[') || close == nowhere) return {};
  std::string name = lowered(line.substr(1, close - 1));
  const bool is_heading =
      close + 1 == line.size() ||
      is_one_of(
          name,
          "title junctions reservoirs tanks pipes pumps valves controls rules demands "
          "sources emitters leakage patterns curves quality status roughness energy "
          "reactions mixing report times options coordinates vertices labels backdrop tags end");
  if (!is_heading) name.clear();
  return name;
}

inline bool looks_like_epanet(const std::vector<std::string_view>& lines) {
  bool has_junctions = false;
  for (const std::string_view line : lines) {
    if (!line.starts_with('[')) continue;
    const std::string name = epanet_section(line);
    const bool stands_alone = without_epanet_comment(line).size() == name.size() + 2;
    if (stands_alone && is_one_of(name, "title junctions reservoirs tanks pipes")) return true;
    if (has_junctions && name == "pipes") return true;
    has_junctions = has_junctions || name == "junctions";
  }
  return false;
}

/// Some programs fill the file with zero bytes after [END]. Anywhere else they mean damage.
inline void drop_epanet_padding(input_text& file) {
  const std::size_t zero = file.bytes.find('\0');
  if (zero == nowhere) return;
  for (std::string_view text = file.text().substr(0, zero); !text.empty();) {
    if (epanet_section(take_line(text)) == "end") return file.bytes.resize(zero);
  }
}

/// EPANET looks only at the start of a word, in any letter case.
inline bool is_epanet_keyword(std::string_view word, std::string_view start) {
  return starts_in_any_case(word, start);
}

inline bool is_epanet_number(std::string_view word) {
  const std::optional<double> value = parse_number(word);
  return value && std::isfinite(*value) && !may_group_thousands(word);
}

/// For a word that fails that test.
[[noreturn]] inline void refuse_epanet_number(const input_text& file, const char* place,
                                              std::string_view word, std::string_view what) {
  read_number(file, place, word, what);
  file.fail(place, format_text("the {} {} is not finite", what, shown(word)));
}

/// Sections come in any order, and may repeat.
class epanet_sections {
 public:
  explicit epanet_sections(const input_text& file) {
    std::vector<row>* rows = &sections_[""];
    for (std::string_view text = file.text(); !text.empty();) {
      const std::string_view line = without_epanet_comment(take_line(text));
      if (const std::string name = epanet_section(line); !name.empty()) {
        if (name == "end") return;
        rows = &sections_[name];
      } else if (!line.empty()) {
        rows->push_back(fields_of(line));
      }
    }
  }

  [[nodiscard]] bool has(std::string_view name) const { return sections_.contains(name); }

  /// Each row has at least one field.
  const std::vector<row>& operator[](std::string_view name) const {
    const auto found = sections_.find(name);
    return found == sections_.end() ? no_rows_ : found->second;
  }

 private:
  static row fields_of(std::string_view line) {
    row found{.place = line.data()};
    for (; !line.empty(); line = trimmed(line)) {
      const std::size_t close = line.starts_with('"') ? line.find('"', 1) : nowhere;
      found.fields.push_back(close == nowhere ? take_word(line) : line.substr(1, close - 1));
      if (close != nowhere) line.remove_prefix(close + 1);
    }
    return found;
  }

  std::map<std::string, std::vector<row>, std::less<>> sections_;
  std::vector<row> no_rows_;
};

/// Such as "2 links (such as 'a')", for at least one id.
inline std::string counted_ids(const std::vector<std::string_view>& ids, std::string_view noun) {
  return format_text("{} ({}{})", counted(ids.size(), noun), ids.size() > 1 ? "such as " : "",
                     shown(ids.front()));
}

/// For the rows of a section that name something undeclared. EPANET refuses such a file.
inline void warn_of_unknown_ids(network_builder& out, const std::vector<std::string_view>& ids,
                                std::string_view section, std::string_view kind) {
  if (ids.empty()) return;
  constexpr std::size_t most_shown = 5;
  std::string list;
  for (std::size_t i = 0; i < std::min(ids.size(), most_shown); ++i) {
    list += (i == 0 ? "" : ", ") + shown(ids[i]);
  }
  out.warn(format_text("ignored {} of [{}] whose {} is not declared: {}{}",
                       counted(ids.size(), "row"), section, kind, list,
                       ids.size() > most_shown ? ", ..." : ""));
}

}  // namespace geodismantle::detail
