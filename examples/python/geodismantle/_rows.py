"""Iterables with an item for each edge: pairs, records, and the edge views of NetworkX."""

import collections
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ._ends import named_ends
from ._matrices import from_dense, is_matrix
from ._running import note
from ._sources import Source, columns_of, is_instance
from ._tables import from_columns, number_objects


def is_record(row: Any) -> bool:
    """A named tuple that starts with its ends, and has at most a weight besides, is a pair."""
    fields = list(getattr(row, "_fields", ()))
    if fields:
        ends = named_ends(fields) or fields[:2]
        return len(fields) > 3 or fields[0] == "Index" or set(ends) != set(fields[:2])
    return isinstance(row, Mapping)


def from_records(rows: list[Any], ends: Sequence[Any] | None) -> Source:
    records = [row._asdict() if hasattr(row, "_fields") else row for row in rows]
    for place, record in enumerate(records):
        if not isinstance(record, Mapping):
            raise TypeError(f"edge {place} must be a record like the first, not {record!r}")
    columns = columns_of(records)
    if hasattr(rows[0], "_fields"):
        columns.pop("Index", None)  # What `itertuples` of pandas puts first.
    return from_columns(columns, ends)


def items_of(place: int, row: Any, has_key: bool) -> tuple[Any, ...]:
    is_row = isinstance(row, Iterable) and not isinstance(row, (str, bytes, Mapping))
    items = tuple(row) if is_row else ()
    if len(items) - has_key not in (2, 3):
        raise TypeError(f"edge {place} must be a pair of nodes, not {row!r}")
    return items


def count_their_copies(rows: list[Any]) -> bool:
    """Whether the third items are 0, 1 and so on for each pair, as the keys of NetworkX are."""
    copies: collections.Counter[Any] = collections.Counter()
    for row in rows:
        if not (isinstance(row, tuple) and len(row) == 3 and type(row[2]) is int):
            return False
        try:
            if row[2] != copies[row[:2]]:
                return False
        except TypeError:  # `number_objects` names that fault.
            return False
        copies[row[:2]] += 1
    return bool(rows)


def has_keys(given: Any, rows: list[Any]) -> bool:
    if is_instance(given, "networkx.classes.reportviews", "OutMultiEdgeDataView"):
        return bool(given.keys)
    if rows and isinstance(rows[0], tuple) and len(rows[0]) == 4:
        return isinstance(rows[0][3], dict)
    if count_their_copies(rows):
        note(
            "took the third items for weights; if they are the keys of a multigraph, "
            "give the graph itself, or its edges without list()"
        )
    return False


def from_pairs(rows: list[Any], keyed: bool) -> Source:
    """After the ends and any key may come a weight, or a dict of attributes."""
    ends: list[Any] = []
    keys: list[Any] = []
    attributes: list[Mapping[Any, Any]] = []
    for place, row in enumerate(rows):
        items = items_of(place, row, keyed)
        ends += items[:2]
        keys += items[2:2 + keyed]
        rest = items[-1] if len(items) == 3 + keyed else {}
        attributes.append(rest if isinstance(rest, dict) else {"weight": rest})
    return Source(
        *number_objects(ends),
        keys if keyed else None,
        edge_columns=columns_of(attributes),
        is_table=True,
    )


def is_square(rows: list[Any]) -> bool:
    """Of lists of numbers. Tuples are always edges."""
    return all(
        isinstance(row, (list, np.ndarray)) and len(row) == len(rows) and all(map(np.isscalar, row))
        for row in rows
    )


def from_rows(given: Iterable[Any], ends: Sequence[Any] | None) -> Source:
    is_keyed_view = is_instance(given, "networkx.classes.reportviews", "OutMultiEdgeView")
    rows = list(given)
    if rows and (is_record(rows[0]) or (ends is not None and hasattr(rows[0], "_fields"))):
        return from_records(rows, ends)
    if ends is not None:
        raise TypeError("columns is for a pandas table, records or a file")
    if is_keyed_view and isinstance(given, Mapping):
        return from_pairs([(*edge, given[edge]) for edge in rows], keyed=True)
    if is_square(rows) and is_matrix(matrix := np.array(rows)):
        return from_dense(matrix)
    return from_pairs(rows, has_keys(given, rows))
