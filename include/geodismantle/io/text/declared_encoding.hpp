// Decodes an XML document by the encoding that it declares.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "geodismantle/io/text/encoding.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/platform/encodings.hpp"

namespace geodismantle::detail {

/// As in <?xml version="1.0" encoding="ISO-8859-2"?>. Empty if there is none.
inline std::string_view declared_encoding(std::string_view text) {
  text = trimmed(text.substr(0, 200));
  if (!text.starts_with("<?xml")) return {};
  text = text.substr(0, text.find("?>"));
  const std::size_t open = text.find_first_of("\"'", text.find("encoding"));
  if (open == nowhere) return {};
  text.remove_prefix(open + 1);
  return text.substr(0, text.find_first_of("\"'/"));
}

/// False if the system does not know the encoding.
inline bool convert_to_utf8(input_text& file, const std::string& name) {
  auto converted = platform::to_utf8(file.bytes, name);
  if (!converted) return false;
  if (converted->unread > 0) {
    file.fail(file.bytes.data() + file.bytes.size() - converted->unread,
              format_text("a byte is not valid in the declared encoding {}", shown(name)));
  }
  file.bytes = std::move(converted->text);
  return true;
}

/// Leaves the Unicode encodings, which show in the bytes themselves, to `decode`.
inline void obey_declared_encoding(input_text& file) {
  const std::string name(declared_encoding(file.text()));
  const std::string word = simplified(name);
  if (word.empty() || word.starts_with("utf") || is_one_of(word, "ascii usascii unicode")) return;
  if (is_one_of(word, "latin1 iso88591 cp1252 windows1252")) {
    file.bytes = from_windows1252(file.text());
  } else if (!convert_to_utf8(file, name) &&
             !std::all_of(file.bytes.begin(), file.bytes.end(), is_ascii)) {
    file.fail(
        format_text("the declared encoding {} is not known; save the file as UTF-8", shown(name)));
  }
}

}  // namespace geodismantle::detail
