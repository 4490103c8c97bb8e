"""Lists of edges: NumPy arrays, pandas tables and iterables of pairs."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._running import note
from ._sources import Column, Ids, Source, as_ids, columns_of, is_missing, pairs_array

END_NAMES = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")]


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
    if table.size == 0:
        table = table.reshape(0, 2)
    looks_square = table.shape == (3, 3) and (table == table.T).all()
    if table.ndim != 2 or table.shape[1] not in (2, 3) or looks_square:
        raise ValueError(
            "an array of edges has a row for each, with two ends and perhaps a weight; "
            f"this one has the shape {table.shape}. Transpose a list of columns, and give "
            "an adjacency matrix as scipy.sparse.csr_array(A)"
        )
    weights = {"weight": table[:, 2].copy()} if table.shape[1] == 3 else {}
    return Source(*number_ends(table[:, :2]), edge_columns=weights, is_table=True)


def end_columns(names: list[Any]) -> Sequence[Any]:
    by_word = {str(name).lower(): name for name in names}
    for pair in END_NAMES:
        if all(end in by_word for end in pair):
            return [by_word[end] for end in pair]
    if len(names) > 2:
        note(
            f"took the columns {names[0]!r} and {names[1]!r} for the ends of the edges; "
            "Network(table, columns=...) chooses others"
        )
    return names[:2]


def from_frame(frame: Any, columns: Sequence[Any] | None) -> Source:
    names = list(frame.columns)
    if columns is None and len(names) == len(frame) > 2 and names == list(frame.index):
        raise ValueError(
            "this table looks like an adjacency matrix; give one with a row for each edge, "
            "or name its ends with Network(table, columns=...)"
        )
    ends = end_columns(names) if columns is None else columns
    if len(ends) != 2 or any(names.count(end) != 1 for end in ends):
        raise ValueError(f"the ends of the edges must be two of the columns {names}, not {ends}")
    first, second = (frame[end].to_numpy() for end in ends)
    if first.dtype != second.dtype or first.dtype.kind not in "iuf":
        first, second = (frame[end].to_numpy(object) for end in ends)
    return Source(
        *number_ends(np.column_stack((first, second))),
        edge_columns={name: frame[name].to_numpy(copy=True) for name in names if name not in ends},
        is_table=True,
        index=frame.index,
    )


def from_pairs(pairs: Iterable[Any]) -> Source:
    """A third item is a weight, or a dict of attributes as NetworkX gives it."""
    ends: list[Any] = []
    attributes: list[Mapping[Any, Any]] = []
    for row, pair in enumerate(pairs):
        is_row = isinstance(pair, Iterable) and not isinstance(pair, (str, bytes))
        items = tuple(pair) if is_row else ()
        if len(items) not in (2, 3):
            raise TypeError(f"edge {row} must be a pair of nodes, not {pair!r}")
        ends += items[:2]
        rest = items[2] if len(items) == 3 else {}
        attributes.append(rest if isinstance(rest, dict) else {"weight": rest})
    return Source(*number_objects(ends), edge_columns=columns_of(attributes), is_table=True)
