#include "load_order.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "files.hpp"
#include "geodismantle/io/io.hpp"

namespace cli {

namespace {

template <class Input>
bool lists_edges(Input& input, const gd::network& network) {
  try {
    return !gd::read_order(input, network, gd::element::edge).empty();
  } catch (const gd::input_error&) {
    return false;
  }
}

}  // namespace

// The first column of an order of edges would pass for an order of nodes, so it is read both ways.
gd::removal_order load_order(const std::string& path, const gd::network& network,
                             gd::element removes, const std::string& node_column) {
  const auto refuse_edges = [&](auto& input) {
    if (removes == gd::element::edge || !lists_edges(input, network)) return;
    if (network.link_names.size() > 0) {  // Those may be the labels of nodes too.
      return note_on_file(path, "the rows are read as nodes; with --cost bond they are links");
    }
    throw gd::input_error(
        fmt::format("{} lists edges, not nodes; it goes with --cost bond", display_name(path)));
  };
  const gd::read_options options{
      .name = display_name(path),
      .on_remark = [&](const std::string& remark) { note_on_file(path, remark); },
      .node_column = node_column};
  if (path != "-" && !std::filesystem::is_fifo(path)) {
    refuse_edges(path);
    return gd::read_order(path, network, removes, options);
  }
  std::ostringstream piped;
  piped << (path == "-" ? std::cin.rdbuf() : std::ifstream(path).rdbuf());
  std::istringstream first(piped.str());
  refuse_edges(first);
  std::istringstream second(piped.str());
  return gd::read_order(second, network, removes, options);
}

}  // namespace cli
