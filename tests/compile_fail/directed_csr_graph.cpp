// expect: has lost its directions
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() { gd::directed(gd::csr_graph{}); }
