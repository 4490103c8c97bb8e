"""Networks from files, through the program's readers, and files that are written whole."""

import contextlib
import os
from dataclasses import astuple, dataclass, replace

import numpy as np

from . import _core
from ._arguments import Path
from ._links import LinkOptions, with_keys
from ._running import Runner, note, respelled
from ._sources import Column, Source, as_ids


@dataclass(frozen=True)
class Reading:
    format: str | None = None
    header: bool | None = None
    columns: tuple[str, ...] = ()
    delimiter: str | None = None
    encoding: str | None = None
    sum_weights: bool = False
    largest_component: bool = False
    count_parallel: bool = False
    links: LinkOptions = LinkOptions()
    capacity_column: str = ""
    flow: bool = False
    tanks: bool = True

    def with_flow(self) -> "Reading":
        """It spells out the links and the columns that a flow implies."""
        links = replace(self.links, directed=True, id_column=self.links.id_column or "id")
        column = self.capacity_column or "capacity"
        return replace(self, links=links, capacity_column=column, flow=True)

    def graph(self, path: Path, weight: str) -> _core.Graph:
        os.stat(path)  # For the FileNotFoundError that a Python program expects.
        counts = self.count_parallel and weight == "count"
        reader = _core.Reading(
            self.format,
            self.header,
            list(self.columns),
            self.delimiter,
            self.encoding,
            "" if counts else weight,
            self.sum_weights,
            self.largest_component,
            counts,
            self.capacity_column,
            self.flow,
            not self.tanks,
            *astuple(self.links),
        )
        return Runner().do(lambda _: reader.read(os.fsencode(path)))


def cell_value(text: str) -> float | str | None:
    with contextlib.suppress(ValueError):
        return float(text)
    return text or None


class FileSource(Source):
    """A reader keeps one attribute of the edges, so asking for another reads the file again."""

    def __init__(self, path: Path, reading: Reading, weight: str = "") -> None:
        self.path, self.reading = os.path.abspath(path), reading
        self.graph = reading.graph(path, weight)
        columns = self.graph.attributes()
        super().__init__(
            self.graph.labels(),
            as_ids(self.graph.edges()).reshape(-1, 2),
            name=os.path.basename(path),
            node_columns={name: list(map(cell_value, texts)) for name, texts in columns.items()},
            load_unit=self.graph.load_unit(),
        )
        if (one_way := self.graph.one_way()) is not None:
            self.one_way = np.frombuffer(one_way, np.bool_)
            self.names = self.graph.link_names() or None
            with_keys(self)
        self.weights = {weight: np.frombuffer(self.graph.weights())} if weight else {}
        column = reading.capacity_column
        self.limits = {column: np.frombuffer(self.graph.capacities())} if column else {}
        if remarks := self.graph.summary().partition("; ")[2]:
            note(f"{self.name}: {respelled(remarks)}")
        for warning in self.graph.warnings():
            note(f"{self.name}: {respelled(warning)}")

    def bond_costs(self) -> str | None:
        return "count" if self.reading.count_parallel else None

    def edge_attribute(self, name: str) -> Column | None:
        if name not in self.weights:
            again = self.reading.graph(self.path, name)
            self.weights[name] = np.frombuffer(self.same_network(again, name).weights())
        return self.weights[name]

    def capacities(self, name: str) -> Column | None:
        """Formats have their own rules for these, so they are not read as weights."""
        if name not in self.limits:
            again = replace(self.reading, capacity_column=name).graph(self.path, "")
            self.limits[name] = np.frombuffer(self.same_network(again, name).capacities())
        return self.limits[name]

    def same_network(self, again: _core.Graph, name: str) -> _core.Graph:
        if again.labels() != self.nodes or again.edges() != self.graph.edges():
            raise ValueError(
                f"{self.name} gives another network when it is read again for {name!r}"
            )
        return again


def write_whole(path: Path, text: str) -> None:
    try:
        _core.write_file(os.fsencode(path), text)
    except RuntimeError as fault:
        raise OSError(str(fault)) from None
