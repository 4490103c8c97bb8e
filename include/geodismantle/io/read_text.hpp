// The way into the readers, for those that need other packages.
#pragma once

#include "geodismantle/io/network_builder.hpp"

namespace geodismantle::detail {

/// Parses GraphML, GEXF or JSON, which take other packages.
using markup_parser = void (*)(const input_text&, file_format, const read_options&,
                               network_builder&);

/// Defined in read_network.ipp.
network read_text(input_text file, const read_options& settings, markup_parser parse_markup);

}  // namespace geodismantle::detail
