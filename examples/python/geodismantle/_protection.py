"""What is protected, or a source: a list of nodes or edges, or a yes or no for each."""

import numbers
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arguments import is_flag
from ._elements import Elements, Values, is_listing, listed
from ._keyed import is_keyed
from ._links import NO_WORDS, YES_WORDS
from ._packages import is_property_map
from ._running import note
from ._sources import as_list, is_instance, is_missing

Chosen: TypeAlias = Values | Iterable[Any]


def says_yes(keyword: str, value: Any, name: Callable[[Any], str], element: Any) -> bool:
    """`name(element)` is slow, so it is called only for the error."""
    if isinstance(value, str) and value.lower() in YES_WORDS | NO_WORDS:
        return value.lower() in YES_WORDS
    if not is_missing(value) and value not in (0, 1):
        raise ValueError(f"{keyword} says {value!r} of {name(element)}, not yes or no")
    return not is_missing(value) and bool(value)


def is_zero_or_one(value: object) -> bool:
    return is_flag(value) or (isinstance(value, numbers.Real) and value in (0, 1))


def is_series_of_flags(elements: Elements, series: Any, keyword: str) -> bool:
    """Zeros and ones could be nodes, or answers for the nodes in the index."""
    values, index = series.tolist(), series.index.tolist()
    if not elements.are_nodes(values) or len(values) >= max(elements.count(), 3):
        return True
    counts_rows = index == list(range(len(index))) and len(index) < elements.count()
    chosen = [node for node, value in zip(index, values) if value]
    if not elements.are_nodes(index) or (len(values) <= 2 and (counts_rows or not chosen)):
        return False
    if set(chosen) != set(values):
        readings = (
            f"{keyword} could list the nodes {list(dict.fromkeys(values))}, or say yes of the "
            f"nodes {chosen[:5]} in its index; give series.tolist() for the first, or "
            "series.astype(bool) for the second"
        )
        if len(values) <= 2:
            raise ValueError(readings)
        note(f"{readings}, which was taken")  # A list would hardly repeat its nodes.
    return True


def is_mask(elements: Elements, given: Any, items: list[Any], keyword: str) -> bool:
    """Whether it says yes or no of each element, rather than listing some."""
    if not items or not all(map(is_zero_or_one, items)):
        return False
    if all(map(is_flag, items)):
        return True
    if elements.kind == "edge" and elements.are_nodes(items) and len(set(items)) == len(items):
        return False
    if is_instance(given, "pandas", "Series"):
        return is_series_of_flags(elements, given, keyword)
    return len(items) > 2 or (elements.kind == "edge" and len(items) == elements.count())


def require_no_gap(elements: Elements, items: list[Any], keyword: str) -> None:
    """As `reindex` leaves them. Nothing says whether they mean yes or no."""
    gaps = [x for x in items if not isinstance(x, np.ndarray) and is_missing(x)]
    if gaps and not elements.are_nodes(gaps):
        raise ValueError(
            f"{keyword} has missing values, {len(gaps)} of {len(items)}; fill them with False, "
            "or drop them from a list"
        )


def flagged_ids(elements: Elements, flags: Any, keyword: str) -> NDArray[Any]:
    values = as_list(elements.values(flags, keyword))
    answers = [says_yes(keyword, value, elements.name, place) for place, value in enumerate(values)]
    return np.flatnonzero(elements.by_id(np.array(answers, np.float64)))


def chosen_ids(elements: Elements, given: Any, keyword: str) -> NDArray[Any]:
    # The views of NetworkX are both sets and mappings.
    is_dict = isinstance(given, Mapping) and not isinstance(given, Set)
    is_by_element = is_dict or isinstance(given, str) or is_property_map(given)
    if is_listing(given) and not is_by_element:
        items = listed(given, keyword, elements.network)
        require_no_gap(elements, items, keyword)
        if not is_mask(elements, given, items, keyword):
            return elements.all_ids(items, keyword)
        given = given if is_instance(given, "pandas", "Series") else items
    if not is_keyed(given) or elements.is_by_row(given):
        return flagged_ids(elements, given, keyword)
    # A key that names nothing must not be passed over in silence.
    name = f"{elements.kind} {{!r}}".format
    wanted = [key for key, value in given.items() if says_yes(keyword, value, name, key)]
    return np.union1d(elements.all_ids(wanted, keyword), flagged_ids(elements, given, keyword))
