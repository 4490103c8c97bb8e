// The system's own conversion between encodings of text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

// Elsewhere than in the GNU C library, iconv is a library of its own, which users would have to
// link.
#if defined(__GLIBC__) && !defined(GEODISMANTLE_PORTABLE)
#define GEODISMANTLE_HAS_ICONV
#include <iconv.h>
#endif

namespace geodismantle::detail::platform {

struct converted_text {
  std::string text;
  std::size_t unread;  ///< The bytes from the first invalid one on.
};

/// Empty if the system does not know the encoding. It leaves `bytes` as they are.
inline std::optional<converted_text> to_utf8([[maybe_unused]] std::string& bytes,
                                             [[maybe_unused]] const std::string& encoding) {
#ifdef GEODISMANTLE_HAS_ICONV
  iconv_t converter = ::iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  converted_text result{std::string(4 * bytes.size(), '\0'), bytes.size()};
  char* from = bytes.data();
  char* to = result.text.data();
  std::size_t room = result.text.size();
  ::iconv(converter, &from, &result.unread, &to, &room);
  ::iconv(converter, nullptr, nullptr, &to, &room);
  ::iconv_close(converter);
  result.text.resize(result.text.size() - room);
  return result;
#else
  return std::nullopt;
#endif
}

}  // namespace geodismantle::detail::platform
