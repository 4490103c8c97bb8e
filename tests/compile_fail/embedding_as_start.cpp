// expect: an Embedding becomes one in geometric{embedding}
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

const auto method = gd::laplacian{} | gd::automatic{};
