// Turns the bytes of a text file into UTF-8.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "geodismantle/io/read_options.hpp"
#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/single_quotes.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

inline constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
inline constexpr std::string_view gzip_magic = "\x1F\x8B";
inline constexpr std::string_view xz_magic = "\xFD\x37zXZ";

constexpr bool is_character(std::uint32_t code) {
  return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

inline void append_utf8(std::string& text, std::uint32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  unsigned following = 1;
  if (code >= 0x800) following = code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
  while (following-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * following)) & 0x3FU));
}

/// The bytes in the character beyond ASCII that starts `text`; 0 when it is not valid UTF-8.
inline std::size_t utf8_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0xC2 || lead > 0xF4) return 0;
  std::size_t length = 2;
  if (lead >= 0xE0) length = lead < 0xF0 ? 3 : 4;
  if (text.size() < length) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char c : text.substr(1, length - 1)) {
    if (!continues_character(c)) return 0;
    code = code << 6U | (static_cast<unsigned char>(c) & 0x3FU);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  return is_character(code) && !overlong ? length : 0;
}

/// Takes the first character off `text`, which is valid UTF-8 and not empty.
inline std::uint32_t take_character(std::string_view& text) {
  const std::size_t length = std::max<std::size_t>(utf8_length(text), 1);
  std::uint32_t code =
      static_cast<unsigned char>(text.front()) & (length == 1 ? 0xFFU : 0x7FU >> length);
  for (const char c : text.substr(1, length - 1)) {
    code = code << 6U | (static_cast<unsigned char>(c) & 0x3FU);
  }
  text.remove_prefix(length);
  return code;
}

struct utf8_survey {
  std::size_t valid = 0;  ///< Characters beyond ASCII.
  std::size_t invalid = 0;
  std::size_t first_invalid = 0;
};

inline utf8_survey survey_utf8(std::string_view text) {
  utf8_survey found;
  for (std::size_t i = 0; i < text.size();) {
    std::uint64_t eight = ~std::uint64_t{0};
    if (i + 8 <= text.size()) std::memcpy(&eight, text.data() + i, 8);
    if ((eight & 0x8080808080808080U) == 0) {
      i += 8;
    } else if (is_ascii(text[i])) {
      ++i;
    } else if (const std::size_t length = utf8_length(text.substr(i)); length > 0) {
      ++found.valid;
      i += length;
    } else {
      if (found.invalid++ == 0) found.first_invalid = i;
      ++i;
    }
  }
  return found;
}

inline std::string from_windows1252(std::string_view bytes) {
  // The code page differs from Unicode only from 0x80 to 0x9F.
  constexpr std::array<std::uint16_t, 32> differing{
      0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
      0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
  std::string text;
  text.reserve(bytes.size());
  for (const char c : bytes) {
    const std::uint32_t code = static_cast<unsigned char>(c);
    append_utf8(text, code >= 0x80 && code < 0xA0 ? differing.at(code - 0x80) : code);
  }
  return text;
}

/// The unsigned number that up to 8 bytes spell.
inline std::uint64_t join_bytes(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    value = value << 8U | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  }
  return value;
}

/// From UTF-16 or UTF-32, whose units have `width` bytes.
inline void decode_units(input_text& file, std::size_t width, bool big_endian) {
  const std::string bytes = std::exchange(file.bytes, {});
  std::string_view rest = bytes;
  const auto fail = [&] {
    file.fail(file.bytes.data() + file.bytes.size(),
              format_text("the UTF-{} text is damaged or cut short", 8 * width));
  };
  const auto take_unit = [&] {
    if (rest.size() < width) fail();
    const auto unit = static_cast<std::uint32_t>(join_bytes(rest.substr(0, width), big_endian));
    rest.remove_prefix(width);
    return unit;
  };
  while (!rest.empty()) {
    std::uint32_t code = take_unit();
    if (width == 2 && code >= 0xD800 && code < 0xDC00) {
      const std::uint32_t low = take_unit();
      if (low < 0xDC00 || low > 0xDFFF) fail();
      code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    if (!is_character(code)) fail();
    append_utf8(file.bytes, code);
  }
}

/// From a byte-order mark, or from the zero bytes that ASCII characters have in wide encodings.
inline std::optional<text_encoding> marked_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with(utf8_mark)) return text_encoding::utf8;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return text_encoding::utf32le;
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return text_encoding::utf32be;
  if (bytes.starts_with("\xFF\xFE")) return text_encoding::utf16le;
  if (bytes.starts_with("\xFE\xFF")) return text_encoding::utf16be;
  const std::string_view start = bytes.substr(0, 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros.at(i % 2) += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 4 && zeros[0] < zeros[1] / 8 + 1) return text_encoding::utf16le;
  if (zeros[0] > start.size() / 4 && zeros[1] < zeros[0] / 8 + 1) return text_encoding::utf16be;
  return std::nullopt;
}

/// Refuses the archives and documents that people are likely to try, saying what to do.
inline void refuse_containers(const input_text& file) {
  const std::string_view bytes = file.text();
  const auto refuse_if = [&](bool found, std::string_view cause) {
    if (found) file.fail(cause);
  };
  refuse_if(bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"),
            "this is a zip archive or a workbook; unpack it, or save the sheet as CSV");
  refuse_if(
      bytes.starts_with("version https://git-lfs.") || bytes.starts_with("version https://hawser."),
      "this is a Git LFS pointer, not the data; fetch that with 'git lfs pull'");
  refuse_if(bytes.starts_with("\x28\xB5\x2F\xFD"), "this is zstd data; unpack it with unzstd");
  refuse_if(bytes.starts_with("BZh") && bytes.size() > 10 && bytes.substr(4, 6) == "1AY&SY",
            "this is bzip2 data; unpack it with bunzip2");
  refuse_if(bytes.size() > 512 && bytes.substr(257, 5) == "ustar" && contains(bytes, '\0'),
            "this is a tar archive; unpack it, and name the file inside");
  refuse_if(bytes.starts_with(gzip_magic) || bytes.starts_with(xz_magic),
            "this is compressed data; unpack it first");
}

/// Text that is not UTF-8 is taken for Windows-1252, unless it is mostly UTF-8 and so is damaged.
inline void decode_narrow(input_text& file, bool must_be_utf8) {
  const utf8_survey found = survey_utf8(file.text());
  if (found.invalid == 0) return;
  if (must_be_utf8 || found.valid >= found.invalid) {
    file.fail(file.bytes.data() + found.first_invalid,
              "a byte is not valid UTF-8; mend it, or name another encoding with --encoding");
  }
  file.bytes = from_windows1252(file.text());
  file.remark = "read as Windows-1252, since it is not UTF-8";
}

/// Leaves valid UTF-8 without zero bytes or byte-order marks. Throws `input_error` otherwise.
inline void decode(input_text& file, std::optional<text_encoding> encoding) {
  refuse_containers(file);
  if (!encoding) encoding = marked_encoding(file.text());
  if (encoding == text_encoding::utf16le || encoding == text_encoding::utf16be) {
    decode_units(file, 2, encoding == text_encoding::utf16be);
  } else if (encoding == text_encoding::utf32le || encoding == text_encoding::utf32be) {
    decode_units(file, 4, encoding == text_encoding::utf32be);
  } else if (encoding == text_encoding::windows1252) {
    file.bytes = from_windows1252(file.text());
  }
  if (const std::size_t zero = file.bytes.find('\0'); zero != nowhere) {
    file.fail(file.bytes.data() + zero,
              "there is a zero byte, so this is not text, or it needs --encoding");
  }
  decode_narrow(file, encoding.has_value());
  // Files that were joined have a mark at the start of each part.
  if (contains(file.text(), utf8_mark)) {
    std::string text;
    for (std::string_view rest = file.text(); !rest.empty();) {
      while (rest.starts_with(utf8_mark)) rest.remove_prefix(utf8_mark.size());
      const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
      text += line;
      rest.remove_prefix(line.size());
    }
    file.bytes = std::move(text);
  }
  if (file.bytes.ends_with('\x1A')) file.bytes.pop_back();  // The end-of-file mark of DOS.
}

/// `Input` is a path or a stream.
template <class Input>
input_text load_text(Input& input, const read_options& settings) {
  input_text file = load(input, settings);
  decode(file, settings.encoding);
  find_single_quotes(file, settings);
  return file;
}

}  // namespace geodismantle::detail
