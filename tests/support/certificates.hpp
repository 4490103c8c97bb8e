// A certificate as it comes back from its file.
#pragma once

#include <sstream>
#include <string>

#include "geodismantle/bound/certificate_file.hpp"
#include "support/graphs.hpp"

namespace testing {

template <gd::element Removes>
gd::certificate through_a_file(const gd::problem<Removes>& task, const gd::certificate& proof) {
  gd::network net;
  net.graph = task.graph();
  for (gd::node_id v = 0; v < net.graph.node_count(); ++v) {
    net.labels.push_back("n " + std::to_string(v));
  }
  std::stringstream file;
  gd::write_certificate(file, net, Removes, proof);
  return gd::read_certificate(file, net, Removes);
}

}  // namespace testing
