// Decodes an XML document by the encoding that it declares.
#pragma once

#ifdef __GLIBC__
#include <iconv.h>
#endif

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "geodismantle/io/text/encoding.hpp"
#include "geodismantle/support/format.hpp"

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

/// False if the system does not know the encoding. Elsewhere than in the GNU C library, iconv is a
/// library of its own, which programs would have to link.
inline bool convert_to_utf8([[maybe_unused]] source& file,
                            [[maybe_unused]] const std::string& name) {
#ifdef __GLIBC__
  iconv_t converter = ::iconv_open("UTF-8", name.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return false;  // NOLINT(*-reinterpret-cast)
  std::string text(4 * file.bytes.size(), '\0');
  char* from = file.bytes.data();
  char* to = text.data();
  std::size_t unread = file.bytes.size();
  std::size_t room = text.size();
  ::iconv(converter, &from, &unread, &to, &room);
  ::iconv(converter, nullptr, nullptr, &to, &room);
  ::iconv_close(converter);
  if (unread > 0) {
    file.fail(from, fmt::format("a byte is not valid in the declared encoding {}", shown(name)));
  }
  file.bytes = text.substr(0, text.size() - room);
  return true;
#else
  return false;
#endif
}

/// Leaves the Unicode encodings, which show in the bytes themselves, to `decode`.
inline void obey_declared_encoding(source& file) {
  const std::string name(declared_encoding(file.text()));
  const std::string word = simplified(name);
  if (word.empty() || word.starts_with("utf") || is_one_of(word, "ascii usascii unicode")) return;
  if (is_one_of(word, "latin1 iso88591 cp1252 windows1252")) {
    file.bytes = from_windows1252(file.text());
  } else if (!convert_to_utf8(file, name) &&
             !std::all_of(file.bytes.begin(), file.bytes.end(), is_ascii)) {
    file.fail(
        fmt::format("the declared encoding {} is not known; save the file as UTF-8", shown(name)));
  }
}

}  // namespace geodismantle::detail
