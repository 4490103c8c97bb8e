"""A user's graph as nodes and pairs of ids, whatever form it came in."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ids: TypeAlias = NDArray[np.uint32]
Column: TypeAlias = Sequence[Any] | NDArray[Any]


def as_ids(buffer: bytearray) -> Ids:
    return np.frombuffer(buffer, np.uint32)


def as_list(column: Iterable[Any]) -> list[Any]:
    """With Python's own numbers in place of NumPy's."""
    items: list[Any] = column.tolist() if isinstance(column, np.ndarray) else list(column)
    return items


def unmasked(values: Any) -> NDArray[Any]:
    """As a plain array, with None in place of each value that NumPy's mask hides."""
    if not isinstance(values, np.ma.MaskedArray) or not values.mask.any():
        return np.asarray(values)
    return np.where(values.mask, np.array(None), np.asarray(values).astype(object))


def holds_objects(values: Any) -> bool:
    """Of pandas. Text has the dtype `object` before version 3, and `str` from then on."""
    return str(values.dtype) in ("object", "str", "string")


def is_instance(value: object, package: str, name: str) -> bool:
    """No package but NumPy is imported: a value of another can only exist once that is loaded."""
    return isinstance(value, getattr(sys.modules.get(package), name, ()))


def is_missing(value: object) -> bool:
    if value is None or value is np.ma.masked:
        return True
    if is_instance(value, "pandas._libs.missing", "NAType"):
        return True
    return bool(value != value)


def named(columns: Mapping[Any, Column], name: str) -> Column | None:
    """In any letter case, as in the program."""
    alike = [key for key in (name, *columns) if key in columns and str(key).lower() == name.lower()]
    return columns[alike[0]] if alike else None


@dataclass
class Source:
    """A copy of what a user's graph holds, which later changes to the graph do not reach."""

    nodes: Column
    """Node `nodes[i]` has the id i."""
    ends: Ids
    """A row for each listed edge."""
    keys: list[Any] | None = None
    """What tells the parallel edges of a multigraph apart."""
    name: str = ""
    node_columns: Mapping[Any, Column] = field(default_factory=dict)
    """The attributes by name, with None for a node that lacks one."""
    edge_columns: Mapping[Any, Column] = field(default_factory=dict)
    directed: bool = False
    is_table: bool = False
    """Whether the nodes have no sequence but that of their numbers, if they are numbers."""
    index: Any = None
    """That of a pandas table."""
    edge_indices: NDArray[np.intp] | None = None
    """Of each edge, in a package that needs them to tell parallel edges apart."""
    simplifications: tuple[str, ...] = ()
    """What the graph leaves out that would change the reach of sources."""
    undirected: bool = False
    """Whether the graph itself says that its edges have no direction."""
    backwards: bool = False
    """Whether the second end is called like the start, as in the columns destination and origin."""
    by_direction: "Source | None" = None
    """Of a matrix: the same, with an edge for each entry."""
    one_way: NDArray[np.bool_] | None = None
    """Of each edge, if they are links of their own."""
    names: list[Any] | None = None
    """Of each link."""
    load_unit: str = ""
    """Of the loads, supplies and capacities, if a file states it."""

    def node_attribute(self, name: str) -> Column | None:
        return named(self.node_columns, name)

    def edge_attribute(self, name: str) -> Column | None:
        return named(self.edge_columns, name)

    def capacities(self, name: str) -> Column | None:
        return self.edge_attribute(name)

    def bond_costs(self) -> str | None:
        """The attribute that takes the place of 1 at the bond cost."""
        return None

    def is_weighted(self) -> bool:
        weights = named(self.edge_columns, "weight")
        if isinstance(weights, np.ndarray) and weights.dtype != object:
            return bool((weights != 1).any())
        return weights is not None and any(not is_missing(x) and x != 1 for x in weights)


def columns_of(rows: list[Mapping[Any, Any]]) -> dict[Any, Column]:
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: [row.get(name) for row in rows] for name in names}


def pairs_array(ids: Iterable[int]) -> Ids:
    return np.fromiter(ids, np.uint32).reshape(-1, 2)
