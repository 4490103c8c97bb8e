"""Edges as links of their own: with a direction, a name, and apart from parallel ones."""

import functools
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import flag, word
from ._running import note
from ._sources import Column, Source, as_list, is_missing

YES_WORDS = {"yes", "y", "true", "t", "x"}
NO_WORDS = {"no", "n", "false", "f"}


@dataclass(frozen=True)
class LinkOptions:
    """What the program's options of these names say."""

    links: bool = False
    directed: bool = False
    one_way_column: str = ""
    id_column: str = ""

    def __bool__(self) -> bool:
        return self != LinkOptions()

    @property
    def follows_directions(self) -> bool:
        return self.directed or bool(self.one_way_column)


def link_options(links: bool, directed: bool, one_way_column: str, id_column: str) -> LinkOptions:
    return LinkOptions(
        flag("links", links),
        flag("directed", directed),
        word("one_way_column", one_way_column),
        word("id_column", id_column),
    )


def column_of(source: Source, name: str) -> list[Any]:
    values: Column | None = source.edge_attribute(name)
    if values is None:
        raise ValueError(f"the edges have no attribute {name!r}")
    return as_list(values)


def direction_in(value: Any, column: str) -> int:
    """1 for one-way, 0 for two-way, and -1 for the other way, as in OpenStreetMap."""
    text = "no" if is_missing(value) else str(value).lower().removesuffix(".0")
    text = {"directed": "yes", "undirected": "no"}.get(text, text)
    if text in ("-1", "reverse"):
        return -1
    if text not in YES_WORDS | NO_WORDS | {"0", "1", ""}:
        raise ValueError(f"{value!r} in {column!r} is neither yes nor no, nor -1 for the other way")
    return int(text in YES_WORDS or text == "1")


def names_in(source: Source, column: str) -> list[Any]:
    names = column_of(source, column)
    for name, count in Counter(names).items():
        if is_missing(name):
            raise ValueError(f"an edge has no {column!r}")
        if count > 1:
            raise ValueError(f"two links are called {name!r}")
    return names


def copy_numbers(ends: NDArray[Any]) -> list[int]:
    """From 0, among the edges between the same two nodes."""
    pairs = ends.min(axis=1).astype(np.uint64) << np.uint64(32) | ends.max(axis=1)
    places = np.argsort(pairs, kind="stable")
    numbers = np.empty(len(pairs), np.intp)
    numbers[places] = np.arange(len(pairs)) - np.searchsorted(pairs[places], pairs[places])
    return as_list(numbers)


def with_keys(source: Source) -> Source:
    """So that a plan tells parallel links apart. Two opposite one-way links need no keys."""
    assert source.one_way is not None
    ends = source.ends.astype(np.uint64)
    ways = np.concatenate((ends, ends[~source.one_way & (ends[:, 0] != ends[:, 1]), ::-1]))
    if source.keys is None and len(np.unique(ways[:, 0] << np.uint64(32) | ways[:, 1])) < len(ways):
        source.keys = copy_numbers(source.ends)
    return source


def as_links(source: Source, options: LinkOptions) -> Source:
    """A copy of `source`, which is no file, with `one_way` and perhaps `names`."""
    if options.follows_directions and source.by_direction is not None:
        source = source.by_direction
    ways = np.full(len(source.ends), int(options.directed and not source.undirected))
    if column := options.one_way_column:
        if source.undirected:
            raise ValueError("one_way_column needs a directed graph or a table, to know which way")
        ways = np.array([direction_in(value, column) for value in column_of(source, column)], int)
    if options.follows_directions and len(ways) and not ways.any():
        note("the graph says that every link is two-way")
    turned = (ways < 0) != source.backwards
    return with_keys(
        replace(
            source,
            ends=np.where(turned[:, None], source.ends[:, ::-1], source.ends),
            backwards=False,
            one_way=ways != 0,
            names=names_in(source, options.id_column) if options.id_column else None,
            directed=source.directed and not options.follows_directions,
            simplifications=() if options.follows_directions else source.simplifications,
        )
    )


class LinkFinder:
    """Finds a link by its name, by its ends and its key, or by its ends alone."""

    def __init__(self, source: Source, edges: list[tuple[Any, ...]]) -> None:
        self.source, self.edges = source, edges

    def spellings(self, place: int) -> list[Any]:
        """The most exact first."""
        assert self.source.one_way is not None
        u, v, *key = self.edges[place]
        pairs = [(u, v)] if self.source.one_way[place] else [(u, v), (v, u)]
        name = [] if self.source.names is None else [self.source.names[place]]
        return name + [(*pair, *key) for pair in pairs if key] + pairs

    @functools.cached_property
    def places(self) -> dict[Any, list[int]]:
        found: dict[Any, list[int]] = {}
        for place, edge in enumerate(self.edges):
            for spelling in self.spellings(place) if edge[0] != edge[1] else ():
                found.setdefault(spelling, []).append(place)
        return found

    def all_of(self, link: Any, keyword: str) -> list[int]:
        if isinstance(link, (tuple, list, np.ndarray)):
            link = tuple(part for part in as_list(link) if not isinstance(part, dict))
        if link not in self.places:
            raise ValueError(f"{keyword} names the link {link!r}, which the graph lacks")
        return self.places[link]

    def in_turn(self, links: list[Any], keyword: str) -> list[int]:
        """The same two ends again stand for the next of their parallel links."""
        found, taken = [], set()
        for link in links:
            places = self.all_of(link, keyword)
            found.append(next((place for place in places if place not in taken), places[-1]))
            taken.add(found[-1])
        return found
