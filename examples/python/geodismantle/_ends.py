"""Which columns of a table are the ends of its edges, by the rules of the program."""

import csv
import io
from collections.abc import Mapping, Sequence, Sized
from typing import Any

import numpy as np

from . import _core
from ._running import note
from ._sources import Column, as_list, is_missing

# As in the program, the top of a table decides unless it leaves a doubt.
TOP_ROWS = 2048
SAMPLED_CELLS = 2**19
MAX_COLUMNS = 64
# What the graph packages call the ends. These win over other names, in this sequence.
USUAL_NAMES = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")]


def as_text(cell: object) -> str:
    """As a file would have it. The ids in a column of floats are still the same nodes."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if not isinstance(cell, Sized) and is_missing(cell):
        return ""
    return str(cell)[:200].replace("\0", " ").encode(errors="replace").decode()


def usual_ends(names: list[Any]) -> list[Any]:
    by_word = {str(name).lower(): name for name in names}
    pairs = [pair for pair in USUAL_NAMES if all(end in by_word for end in pair)]
    return [by_word[end] for end in pairs[0]] if pairs else []


def named_ends(names: list[Any]) -> list[Any]:
    """Those, or names that leave no doubt, as from_bus and to_bus. Empty without either."""
    return usual_ends(names) or [names[i] for i in _core.named_ends(list(map(as_text, names)))]


def cells_in(column: Column, rows: Sequence[int]) -> list[str]:
    """The column may be one of pandas. Converting all of its rows could take seconds."""
    if not hasattr(column, "take"):
        return [as_text(column[row]) for row in rows]
    cells = np.asarray(column.take(np.array(rows, np.intp), axis=0))
    return list(map(as_text, as_list(cells.astype(str) if cells.dtype.kind == "M" else cells)))


def ends_in(columns: Mapping[Any, Column], rows: Sequence[int]) -> tuple[list[Any], str]:
    """With a warning, or else an empty text."""
    names, text = list(columns)[:MAX_COLUMNS], io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(map(as_text, names))
    writer.writerows(zip(*(cells_in(columns[name], rows) for name in names)))
    places, warning = _core.find_ends(text.getvalue())
    return [names[place] for place in sorted(places)], warning


def found_ends(columns: Mapping[Any, Column]) -> Sequence[Any]:
    names = list(columns)
    named = named_ends(names)
    count = len(columns[names[0]]) if names else 0
    # From and to may bound a period, which only their cells can show.
    is_settled = usual_ends(names) and str(named[0]).lower() != "from"
    if is_settled or len(names) <= 2 or count == 0:
        return named or names[:2]
    ends, warning = ends_in(columns, range(min(count, TOP_ROWS)))
    if count > TOP_ROWS and (warning or set(ends) != set(named or names[:2])):
        size = min(count, SAMPLED_CELLS // min(len(names), MAX_COLUMNS))
        rows = np.sort(np.random.RandomState(0).permutation(count)[:size])
        ends, warning = ends_in(columns, rows.tolist())
    if set(ends) == set(named):
        ends = named
    if warning or ends != named:
        note(
            f"took the columns {ends[0]!r} and {ends[1]!r} for the ends of the edges"
            f"{warning and ', but '}{warning}; Network(table, columns=...) chooses others"
        )
    return ends


def starts_at_second(ends: Sequence[Any]) -> bool:
    return _core.starts_at_second([as_text(end) for end in ends])


def direction_notes(ends: Sequence[Any]) -> tuple[str, ...]:
    text = _core.direction_note([as_text(end) for end in ends])
    return (text,) if text else ()
