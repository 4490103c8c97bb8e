"""pandas tables: an adjacency matrix, or a row for each edge with its ends in columns or index."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ._ends import found_ends, named_ends, usual_ends
from ._matrices import from_labelled, is_labelled_matrix, with_labels_as_index
from ._sources import Source, holds_objects
from ._tables import from_columns


def share_labels(first: Any, second: Any) -> bool:
    return bool(first.isin(second).any())


def holds_amounts(column: Any) -> bool:
    is_fractional = column.dtype.kind == "f" and (column % 1 > 0).any()
    return bool(is_fractional or str(column.name).lower() == "weight")


def levels_of(frame: Any) -> dict[Any, Any]:
    """The parts of the index that could be ends, by the names that `reset_index` gives them."""
    index = frame.index
    if index.nlevels == 1 and index.name is None:
        return {}
    levels = {
        f"level_{i}" if name is None else name: index.get_level_values(i)
        for i, name in enumerate(index.names)
    }
    return {name: values for name, values in levels.items() if name not in frame.columns}


def ends_among(*parts: Any) -> Sequence[Any]:
    """Each part is a table, or a dict of the levels of its index."""
    return found_ends({name: values for part in parts for name, values in part.items()})


def unnamed_ends(frame: Any, levels: dict[Any, Any]) -> Sequence[Any]:
    """Two of the columns, or the index where those cannot be meant."""
    names = list(frame.columns)
    with_index = [*levels, *names][:2]
    if not levels or len(names) < 2:
        return ends_among(levels, frame)
    first, second = frame.iloc[:, 0], frame.iloc[:, 1]
    columns_share = share_labels(first, second)
    if not columns_share and (holds_amounts(first) or holds_amounts(second)):
        return with_index
    outer, inner = [*levels.values(), first][:2]
    if len(levels) > 1:
        index_fits = share_labels(outer, inner) or not columns_share
    else:
        index_fits = share_labels(outer, inner) and not (columns_share and outer.is_unique)
    if index_fits:
        raise ValueError(
            f"the ends of the edges could be {with_index}, from the index on, or the columns "
            f"{names[:2]}; choose with Network(table, columns=...)"
        )
    return ends_among(frame)


def from_frame(frame: Any, ends: Sequence[Any] | None) -> Source:
    levels, names = levels_of(frame), list(frame.columns)
    if ends is None and usual_ends(names):
        ends = ends_among(frame)
    if ends is None and is_labelled_matrix(matrix := with_labels_as_index(frame)):
        return from_labelled(matrix)
    if ends is None:
        is_named = named_ends([*levels, *names])
        ends = ends_among(levels, frame) if is_named else unnamed_ends(frame, levels)
    if any(names.count(end) > 1 for end in ends):
        raise ValueError(f"the ends of the edges must be two of the columns {names}, not {ends}")
    # NumPy would turn times into plain numbers.
    columns = {
        name: values.to_numpy(object if name in ends and values.dtype.kind in "mM" else None)
        for name, values in [*levels.items(), *frame.items()]
    }
    return replace(from_columns(columns, ends), index=frame.index)


def is_series_by_pair(series: Any) -> bool:
    """Such as `groupby` gives. Any other Series can only hold the pairs themselves."""
    return bool(series.index.nlevels > 1 and not holds_objects(series))


def from_series(series: Any, ends: Sequence[Any] | None) -> Source:
    return from_frame(series.to_frame("weight" if series.name is None else series.name), ends)
