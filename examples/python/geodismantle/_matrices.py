"""Adjacency matrices: sparse, dense and labelled, and how they differ from tables of edges."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._sources import Column, Source, holds_objects

UNEVEN = "where the matrix differs between two directions, the larger counts; --directed keeps both"


def run_starts(ordered: NDArray[Any]) -> NDArray[np.intp]:
    return np.flatnonzero(np.diff(ordered, prepend=-1))


def from_entries(nodes: Column, rows: Any, columns: Any, values: NDArray[Any]) -> Source:
    """Repeated entries add up. Then (i, j) and (j, i) are one edge, which weighs the larger.

    The edges keep the sequence of their first entries, which an array of costs follows.
    """
    rows, columns = rows.astype(np.int64), columns.astype(np.int64)
    # The lowest bit tells the two triangles apart, so that a cell sorts next to its mirror image.
    cells = np.minimum(rows, columns) << 32 | np.maximum(rows, columns) << 1 | (rows > columns)
    places = np.argsort(cells, kind="stable")
    starts = run_starts(cells[places])
    sums = np.add.reduceat(values[places], starts, dtype=bool if values.dtype == bool else float)
    places, sums = places[starts[sums != 0]], sums[sums != 0].astype(np.float64)
    starts = run_starts(cells[places] >> 1)
    lower, higher = np.minimum.reduceat(sums, starts), np.maximum.reduceat(sums, starts)
    weights = np.where(lower < 0, lower, higher)  # An error must not be hidden.
    firsts = np.minimum.reduceat(places, starts)
    sequence = np.argsort(firsts, kind="stable")
    entries = np.sort(places)
    above, below = np.sum((rows < columns)[places]), np.sum((rows > columns)[places])
    return Source(
        nodes,
        np.column_stack(np.divmod(cells[firsts[sequence]] >> 1, 2**31)).astype(np.uint32),
        edge_columns={"weight": weights[sequence]},
        directed=bool(above and below and len(places) - len(starts) < max(above, below)),
        simplifications=(UNEVEN,) if (lower != higher).any() else (),
        by_direction=Source(
            nodes,
            np.column_stack((rows[entries], columns[entries])).astype(np.uint32),
            edge_columns={"weight": sums[np.argsort(places)]},
        ),
    )


def from_sparse(matrix: Any) -> Source:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    entries = matrix.tocoo()
    return from_entries(range(matrix.shape[0]), entries.row, entries.col, entries.data)


def links_in(cells: NDArray[Any]) -> tuple[NDArray[np.intp], ...]:
    """The rows and the columns of the cells that are neither 0 nor NaN."""
    is_link = (cells != 0) & (cells == cells)
    if np.isinf(cells).any() and np.count_nonzero(~is_link) <= len(cells):
        raise ValueError(
            "infinity in this matrix could mean no edge, or an edge that is protected; put 0 for "
            "no edge, or give it as scipy.sparse.csr_array(A)"
        )
    return np.nonzero(is_link)


def from_dense(matrix: NDArray[Any]) -> Source:
    rows, columns = links_in(matrix)
    return from_entries(range(len(matrix)), rows, columns, matrix[rows, columns])


def is_matrix(table: NDArray[Any]) -> bool:
    """Whether an array is one. With two or three rows and columns it could also list edges."""
    if table.ndim != 2 or not 0 < len(table) == table.shape[1] or table.dtype.kind not in "biuf":
        return False
    if len(table) not in (2, 3) or table.dtype == bool:
        return True
    table = np.nan_to_num(table)
    is_binary, is_hollow = np.isin(table, (0, 1)).all(), not table.diagonal().any()
    has_distinct_edges = len({frozenset((u, v)) for u, v, *_ in table if u != v}) == len(table)
    if len(table) == 3 and (is_binary or is_hollow) and not has_distinct_edges:
        return True
    is_symmetric = (table == table.T).all()
    # Both readings of [[0, 1], [1, 0]] give the same network.
    fits_two_nodes = is_symmetric and is_hollow and table[0, 1] != 1
    if fits_two_nodes if len(table) == 2 else is_symmetric or is_hollow:
        raise ValueError(
            f"{table.tolist()} could be an adjacency matrix or a row for each edge; give "
            "scipy.sparse.csr_array(A) for the first, or a list of tuples for the second"
        )
    return False


def texts(labels: Any) -> set[str]:
    """A file's header is read as text, even where its first column is read as numbers."""
    return set(map(str, labels))


def with_labels_as_index(frame: Any) -> Any:
    """A matrix that was read without `index_col` has its labels in the first column."""
    names = list(frame.columns)
    if len(names) - 1 == len(frame) > 1 and texts(names[1:]) == texts(frame.iloc[:, 0]):
        return frame if names == list(range(len(names))) else frame.set_index(names[0])
    return frame


def is_binary_table(frame: Any) -> bool:
    return bool(frame.isin((0, 1)).all(axis=None))


def is_labelled_matrix(frame: Any) -> bool:
    """Whether both axes of a pandas table name nodes, as after `pivot` or `crosstab`."""
    rows, columns = frame.index, frame.columns
    if frame.empty or rows.nlevels > 1 or any(kind.kind not in "biuf" for kind in frame.dtypes):
        return False
    if rows.name is not None and columns.name is not None:
        # Two full columns of other numbers are the ends, after a pivot by the end of each edge.
        if len(columns) > 2 or frame.isna().any(axis=None) or is_binary_table(frame):
            return True
    if len(rows) == len(columns) and texts(rows) == texts(columns):
        return list(columns) != list(range(len(columns))) or is_matrix(cells_of(frame))
    if not holds_objects(rows):  # Numbers of rows say nothing.
        return False
    return bool(columns.isin(rows).any() or (len(columns) > 2 and is_binary_table(frame)))


def cells_of(frame: Any) -> NDArray[np.float64]:
    return np.asarray(frame.to_numpy(np.float64, na_value=np.nan))


def from_labelled(frame: Any) -> Source:
    """The nodes are the labels of the rows, and then those that only a column has."""
    for labels in (frame.index, frame.columns):
        if not labels.is_unique:
            repeated = labels[labels.duplicated()][0]
            raise ValueError(f"the adjacency table has the label {repeated!r} twice")
    nodes = frame.index.tolist()
    ids = {str(node): i for i, node in enumerate(nodes)} | {node: i for i, node in enumerate(nodes)}
    for label in frame.columns.tolist():
        if ids.setdefault(label, len(nodes)) == len(nodes):
            nodes.append(label)
    cells, column_ids = cells_of(frame), np.array([ids[label] for label in frame.columns])
    rows, columns = links_in(cells)
    return from_entries(nodes, rows, column_ids[columns], cells[rows, columns])
