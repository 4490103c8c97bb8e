"""Checks a table of failures in the real model: a DC power flow, or a hydraulic simulation.

    geodismantle dismantle case118.m --flow --budget 5 --failures failures.csv
    python check_failures.py case118.m failures.csv

A MATPOWER file needs pandapower and matpowercaseframes, and an EPANET file needs WNTR. Each row
gives the loss after its failure and those above it: as a maximum flow, and as checked here. The
second is nan where pandapower does not converge.
"""

import csv
import logging
import math
import sys


def load_served(case: str, failed: list[str]) -> float:
    """The most MW that a DC optimal power flow serves without these rows of the branches."""
    import pandapower as pp
    from pandapower.converter.matpower import from_mpc

    net = from_mpc(case)
    for row in failed:
        index, kind = net._from_ppc_lookups["branch"].loc[int(row) - 1]
        net[kind].loc[index, "in_service"] = False
    net.load["max_p_mw"] = net.load.p_mw
    net.sgen.loc[~net.sgen.controllable, "max_p_mw"] = net.sgen.p_mw  # These are negative loads.
    for table in (net.ext_grid, net.gen, net.sgen, net.load):
        table[["min_p_mw", "min_q_mvar", "max_q_mvar"]], table["controllable"] = 0.0, True
    net.shunt["in_service"] = False
    net.gen["slack"] = True  # An island without a slack would get nothing.
    net.poly_cost, net.pwl_cost = net.poly_cost[:0], net.pwl_cost[:0]
    pp.create_poly_costs(net, net.load.index, "load", cp1_eur_per_mw=-1)
    try:
        pp.rundcopp(net)
    except pp.OPFNotConverged:
        return math.nan
    return float(net.res_load.p_mw.sum())


def demand_served(model: str, failed: list[str]) -> float:
    """The mean flow to the junctions without these links, by pressure, in the file's unit."""
    import wntr

    town = wntr.network.WaterNetworkModel(model)
    options = town.options
    options.hydraulic.demand_model = "PDD"
    options.hydraulic.required_pressure = 14  # In metres, which is 20 psi.
    options.time.duration = options.time.duration or 24 * 3600
    for name, control in list(town.controls()):
        if any(action.target()[0].name in failed for action in control.actions()):
            town.remove_control(name)  # It would open the link again.
    for name in failed:
        town.get_link(name).initial_status = wntr.network.LinkStatus.Closed
    results = wntr.sim.WNTRSimulator(town).run_sim(convergence_error=True)
    demands = results.node["demand"][town.junction_name_list].clip(lower=0)
    unit = wntr.epanet.FlowUnits[options.hydraulic.inpfile_units]
    return float(demands.sum(axis=1).mean() / unit.factor)


def main(network: str, failures: str) -> None:
    served = demand_served if network.lower().endswith(".inp") else load_served
    with open(failures, newline="", encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    if rows and "link" not in rows[0]:
        sys.exit(f"{failures} has no column 'link'; only failures of links are checked")
    logging.getLogger("pandapower").setLevel(logging.ERROR)  # It would warn of the many slacks.
    links, intact = [row["link"] for row in rows], served(network, [])
    print("link,lost,checked")
    for count, row in enumerate(rows, 1):
        print(f"{row['link']},{row['lost']},{intact - served(network, links[:count]):z.1f}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2])
