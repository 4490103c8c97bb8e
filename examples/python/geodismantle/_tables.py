"""Tables of edges, as a NumPy array or as named columns, and the numbering of their nodes."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._ends import direction_notes, found_ends, starts_at_second
from ._matrices import from_dense, is_matrix
from ._running import note
from ._sources import Column, Ids, Source, as_ids, as_list, is_missing, pairs_array, unmasked


def number_objects(ends: Iterable[Any]) -> tuple[list[Any], Ids]:
    ids: dict[Any, int] = {}
    try:
        numbered = pairs_array(ids.setdefault(end, len(ids)) for end in ends)
    except TypeError as fault:
        raise TypeError(f"a node must be hashable: {fault}") from None
    for node, number in ids.items():
        if is_missing(node):
            row = int(np.argmax((numbered == number).any(axis=1)))
            raise ValueError(f"row {row} of the edges has {node!r} for a node")
    twins = [node for node in ids if isinstance(node, int) and str(node) in ids]
    if twins:
        note(f"the number {twins[0]} and the string '{twins[0]}' are two nodes")
    return list(ids), numbered


def number_ends(ends: NDArray[Any]) -> tuple[Column, Ids]:
    """The nodes as they first appear in an array of pairs, and the pairs of their ids."""
    if ends.dtype.kind == "f" and (np.abs(ends) < 2**53).all() and (ends % 1 == 0).all():
        ends = ends.astype(np.int64)
    if ends.dtype.kind not in "iu" or ends.size == 0:
        return number_objects(ends.ravel().tolist())
    wide = np.int64 if ends.dtype.kind == "i" else np.uint64
    ids, distinct = _core.number_keys(np.ascontiguousarray(ends, wide))
    return np.frombuffer(distinct, wide), as_ids(ids).reshape(-1, 2)


def from_array(given: NDArray[Any]) -> Source:
    table = np.asarray(given)
    if is_matrix(table):
        return from_dense(np.where(getattr(given, "mask", False), 0, table))
    table = unmasked(given)
    if table.size == 0:
        table = table.reshape(0, 2)
    if table.ndim != 2 or table.shape[1] not in (2, 3):
        raise ValueError(
            "an array is a square adjacency matrix of numbers, or has a row for each edge with two "
            f"ends and perhaps a weight; this one has the shape {table.shape}. "
            "Transpose a list of columns"
        )
    weights = {"weight": table[:, 2].copy()} if table.shape[1] == 3 else {}
    ends = unmasked(given[:, :2]) if table.size else table  # A masked weight leaves them numbers.
    return Source(*number_ends(ends), edge_columns=weights, is_table=True)


def number_columns(first: Column, second: Column) -> tuple[Column, Ids]:
    if isinstance(first, np.ndarray) and isinstance(second, np.ndarray):
        if first.dtype == second.dtype and first.dtype.kind in "iuf":
            return number_ends(np.column_stack((first, second)))
    return number_objects(end for pair in zip(as_list(first), as_list(second)) for end in pair)


def from_columns(columns: Mapping[Any, Column], ends: Sequence[Any] | None) -> Source:
    names = list(columns)
    if ends is None:
        ends = found_ends(columns)
    if len(ends) != 2 or any(end not in names for end in ends):
        raise ValueError(f"the ends of the edges must be two of the columns {names}, not {ends}")
    return Source(
        *number_columns(columns[ends[0]], columns[ends[1]]),
        edge_columns={name: copy.copy(columns[name]) for name in names if name not in ends},
        is_table=True,
        simplifications=direction_notes(ends),
        backwards=starts_at_second(ends),
    )
