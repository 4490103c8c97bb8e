// Reads a network in any format. Needs zlib, liblzma, Expat and nlohmann/json.
#pragma once

#include <filesystem>
#include <istream>
#include <utility>

#include "geodismantle/io/formats/compressed.hpp"
#include "geodismantle/io/formats/gexf.hpp"
#include "geodismantle/io/formats/graphml.hpp"
#include "geodismantle/io/formats/json.hpp"
#include "geodismantle/io/read_network.hpp"
#include "geodismantle/io/read_text.hpp"
#include "geodismantle/io/text/declared_encoding.hpp"

namespace geodismantle {

namespace detail {

inline void parse_markup(const input_text& file, file_format format, const read_options& settings,
                         network_builder& out) {
  if (format == file_format::graphml) graphml_parser(file, out).parse();
  if (format == file_format::gexf) gexf_parser(file, out).parse();
  if (format == file_format::json) parse_json(file, settings, out);
}

inline network read_with_packages(input_text file, const read_options& settings) {
  if (file.text().starts_with(gzip_magic)) {
    unpacker(file, settings.limits.max_bytes).unpack_gzip();
  } else if (file.text().starts_with(xz_magic)) {
    unpacker(file, settings.limits.max_bytes).unpack_xz();
  }
  if (!settings.encoding) obey_declared_encoding(file);
  return read_text(std::move(file), settings, parse_markup);
}

}  // namespace detail

/// Like `read_network`, and also opens GraphML, GEXF and JSON, and any format in gzip or xz.
inline network read_any_network(const std::filesystem::path& path,
                                const read_options& settings = {}) {
  return detail::read_with_packages(detail::load(path, settings), settings);
}

inline network read_any_network(std::istream& in, const read_options& settings = {}) {
  return detail::read_with_packages(detail::load(in, settings), settings);
}

}  // namespace geodismantle
