"""Which columns of a pandas table of coordinates name its nodes, and which are axes."""

import re
from typing import Any

from ._sources import holds_objects

NODE_WORDS = re.compile(r"(node|vertex)[ _]?(id)?|id|name|label|.+[ _]id")
ROW_WORDS = re.compile(r"index|level_0|unnamed: 0")  # What pandas calls an index that it put aside.
AXIS_WORDS = re.compile(r"[xyz]|\D*\d+|lon|lng|longitude|lat|latitude|angle|radius")


def called(words: re.Pattern[str], names: Any) -> list[Any]:
    return [name for name in names if words.fullmatch(str(name).lower())]


def lists_all(labels: Any, nodes: list[Any]) -> bool:
    return bool(labels.dtype.kind != "b" and set(labels).issuperset(nodes))


def label_columns(table: Any, nodes: list[Any]) -> list[Any]:
    """Those that are no coordinates, by their names or because they hold the nodes as text."""
    labels = called(NODE_WORDS, table.columns)
    known = labels + called(AXIS_WORDS, table.columns) + called(ROW_WORDS, table.columns)
    for name in table.columns:
        if name in known or not lists_all(table[name], nodes):
            continue
        if table[name].dtype.kind in "iuf":
            raise ValueError(
                f"the column {name!r} of coordinates could name the nodes, or be an axis; give "
                f"table.set_index({name!r}) for the first, or call it 'x0' for the second"
            )
        labels.append(name)
    return labels


def require_one_point_each(table: Any) -> None:
    repeated = table[table.index.duplicated(keep=False)]
    points: dict[Any, Any] = {}
    for node, *point in repeated.itertuples(name=None):
        if points.setdefault(node, point) != point:
            raise ValueError(
                f"coordinates has both {points[node]} and {point} for the node {node!r}"
            )


def by_node(table: Any, nodes: list[Any]) -> Any:
    """The table with the nodes for its index, and nothing but the axes for its columns."""
    labels, row_numbers = label_columns(table, nodes), called(ROW_WORDS, table.columns)
    named_index = [] if table.index.name is None else [table.index]
    candidates = [table[name] for name in labels] + named_index
    fitting = [each for each in candidates if lists_all(each, nodes)]
    for other in fitting[1:]:
        if list(other) != list(fitting[0]):
            raise ValueError(
                f"both {fitting[0].name!r} and {other.name!r} could name the nodes of "
                "coordinates; make one the index and drop the other"
            )
    fallbacks = [*(table[name] for name in row_numbers), table.index]
    # A column of numbers that lacks a node must give an error, and not yield to the rows' numbers.
    if not candidates or holds_objects(table.index):
        fitting += [each for each in fallbacks if lists_all(each, nodes)]
    index = (fitting or candidates or fallbacks)[0]
    axes = table.drop(columns=labels + row_numbers).set_axis(list(index), axis=0)
    require_one_point_each(axes)
    return axes
