// The definitions for spread.hpp.
#pragma once

#include "geodismantle/measure/spread/search.hpp"
#include "geodismantle/measure/spread/spread.hpp"
