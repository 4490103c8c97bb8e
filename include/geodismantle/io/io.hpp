// Every reader and writer that needs no other package. See any_network.hpp for the rest.
#pragma once

#include "geodismantle/io/attributes.hpp"
#include "geodismantle/io/candidate_file.hpp"
#include "geodismantle/io/coordinate_file.hpp"
#include "geodismantle/io/cost_file.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/network.hpp"
#include "geodismantle/io/order_file.hpp"
#include "geodismantle/io/output_file.hpp"
#include "geodismantle/io/read_network.hpp"
#include "geodismantle/io/write_curve.hpp"
#include "geodismantle/io/write_edge_list.hpp"
#include "geodismantle/io/write_failures.hpp"
#include "geodismantle/io/write_frontier.hpp"
#include "geodismantle/io/write_graphml.hpp"
#include "geodismantle/io/write_pieces.hpp"
#include "geodismantle/io/write_ranking.hpp"
