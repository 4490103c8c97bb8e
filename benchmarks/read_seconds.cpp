// Prints the nodes and edges of a file, and the seconds that reading it took.
#include <fmt/format.h>

#include <chrono>
#include <cstdio>
#include <exception>

#include "geodismantle/io/read_network.hpp"

int main(int count, char** arguments) try {
  if (count != 2) throw geodismantle::error("usage: read_seconds NETWORK");
  const auto start = std::chrono::steady_clock::now();
  const geodismantle::network net = geodismantle::read_network(arguments[1]);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  fmt::print("{} {} {}\n", net.graph.node_count(), net.graph.edge_count(), taken.count());
  return 0;
} catch (const std::exception& failure) {
  std::fputs(failure.what(), stderr);
  return 1;
}
