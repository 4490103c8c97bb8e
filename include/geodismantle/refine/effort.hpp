// A released path, kept for the programs that include it.
#pragma once

#include "geodismantle/support/context.hpp"
#include "geodismantle/support/effort.hpp"
