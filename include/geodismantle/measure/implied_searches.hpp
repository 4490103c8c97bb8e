// The searches for the measures that a call can imply. Any other measure includes its own.
#pragma once

#include "geodismantle/measure/connected_pairs/search.hpp"
#include "geodismantle/measure/largest_component/search.hpp"
#include "geodismantle/measure/reach/search.hpp"
