"""Links that could be built, from tuples, dicts or a table."""

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ._arguments import flag, real_number
from ._network import Network
from ._sources import is_instance

Row: TypeAlias = tuple[int, int, float, float, bool, bool, float | None, float | None, str]
OTHER_NAMES = {"from": "source", "u": "source", "to": "target", "v": "target", "id": "name"}


class Candidate(NamedTuple):
    """A link that could be built between two nodes of the graph. It cannot be hardened."""

    source: Hashable
    target: Hashable
    price: float = 1
    capacity: float = math.inf
    one_way: bool | None = None
    """By default it is one-way with directed=True."""
    can_fail: bool = True
    failure_cost: float | None = None
    """What an attack pays for it. This and the chance may be left out if all links share one."""
    chance: float | None = None
    name: Any = None


def is_missing(value: Any) -> bool:
    is_nan = isinstance(value, float) and math.isnan(value)
    return value is None or is_nan or type(value).__name__ == "NAType"


def candidate_of(given: Any, place: str) -> Candidate:
    if isinstance(given, Mapping):
        # A table has a gap where a link states nothing, but a price must not be overlooked.
        fields = {
            OTHER_NAMES.get(key, key): value
            for key, value in given.items()
            if key == "price" or not is_missing(value)
        }
        if unknown := fields.keys() - set(Candidate._fields):
            raise ValueError(
                f"{place} has the field {min(map(str, unknown))!r}; the fields are "
                + ", ".join(Candidate._fields)
            )
        if not fields.keys() >= {"source", "target"}:
            raise ValueError(f"{place} needs a source and a target")
        return Candidate(**fields)
    if not isinstance(given, (tuple, list)) or not 2 <= len(given) <= len(Candidate._fields):
        raise TypeError(f"{place} is {given!r}; give two nodes, and perhaps a price and a capacity")
    return Candidate(*given)


def as_candidates(given: Any) -> list[Candidate]:
    if is_instance(given, "pandas", "DataFrame"):
        given = given.to_dict("records")
    elif given is None or isinstance(given, np.ndarray):
        given = [] if given is None else given.tolist()
    if isinstance(given, (str, Mapping)) or not isinstance(given, Iterable):
        raise TypeError(f"candidates must be a list of links or a table, not {given!r:.40}")
    return [candidate_of(each, f"candidate {i}") for i, each in enumerate(given, 1)]


def row_of(link: Candidate, number: int, network: Network, directed: bool) -> Row:
    place = f"candidate {number}"

    def amount(field: str) -> float:
        return real_number(f"the {field} of {place}", getattr(link, field))

    return (
        network._node_id(link.source, place),
        network._node_id(link.target, place),
        amount("price"),
        amount("capacity"),
        directed if link.one_way is None else flag("one_way", link.one_way),
        flag("can_fail", link.can_fail),
        None if link.failure_cost is None else amount("failure_cost"),
        None if link.chance is None else amount("chance"),
        "" if link.name is None else str(link.name),
    )
