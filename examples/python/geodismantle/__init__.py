"""Finds the cheapest nodes or links whose loss breaks a network into small pieces.

    import geodismantle as gd
    plan = gd.dismantle(G, target=0.01)
    G.remove_nodes_from(plan.order)

A graph is one of NetworkX, igraph or graph-tool, an adjacency matrix, a NumPy or pandas table of
edges, an iterable of pairs or records, the path of a file, or a `Network`.
"""

from ._candidates import Candidate
from ._choices import Cost, Effort, MethodName, Objective
from ._comparison import Comparison, compare
from ._core import UnreachableTarget
from ._core import version as __version__
from ._defence import Defence, DefencePlan, defend
from ._dismantle import dismantle, evaluate, frontier, lower_bound, verify
from ._embedding import Embedding, embed
from ._frontier import Frontier
from ._generate import Generated, generate
from ._network import Network, read
from ._plan import Bound, Curve, Plan
from ._ranking import CriticalElement, Ranking, best_sets
from ._running import Note
from ._settings import Method, methods
from ._short_areas import ShortArea

__all__ = [
    "Bound",
    "Candidate",
    "Comparison",
    "Cost",
    "CriticalElement",
    "Curve",
    "Defence",
    "DefencePlan",
    "Effort",
    "Embedding",
    "Frontier",
    "Generated",
    "Method",
    "MethodName",
    "Network",
    "Note",
    "Objective",
    "Plan",
    "Ranking",
    "ShortArea",
    "UnreachableTarget",
    "__version__",
    "best_sets",
    "compare",
    "defend",
    "dismantle",
    "embed",
    "evaluate",
    "frontier",
    "generate",
    "lower_bound",
    "methods",
    "read",
    "verify",
]
