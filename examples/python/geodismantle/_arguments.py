"""Checks of plain arguments, with errors that name the keyword."""

import numbers
import os
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

Amount: TypeAlias = tuple[float, bool]
"""A number, and whether it is a percentage."""
Path: TypeAlias = str | os.PathLike[str]


def is_flag(value: object) -> bool:
    return isinstance(value, (bool, np.bool_))


def flag(name: str, value: object) -> bool:
    if not is_flag(value):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def whole_number(name: str, value: Any, low: int, high: int = 2**32 - 2) -> int:
    if is_flag(value) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if not low <= int(value) <= high:
        raise ValueError(f"{name} is {value}; it must be from {low} to {high}")
    return int(value)


def real_number(name: str, value: Any) -> float:
    """Accepts 0 or more, and infinity."""
    if is_flag(value) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if not float(value) >= 0:
        raise ValueError(f"{name} is {value}; it must be 0 or more")
    return float(value)


def word(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, not {value!r}")
    return value


def words(name: str, values: str | Iterable[str] | None) -> list[str]:
    """One string stands for a list of it."""
    listed = [values] if isinstance(values, str) else [] if values is None else values
    return [word(f"each of {name}", value) for value in listed]


def percentage(name: str, text: str) -> float:
    try:
        if text.endswith("%"):
            return real_number(name, float(text[:-1]))
    except ValueError:
        pass
    raise ValueError(f"{name} is {text!r}; as text it must be a share such as '5%'")


def target_amount(target: float | str, sized: bool = False, from_zero: bool = False) -> Amount:
    """Where nodes have sizes a number is one. Else it is nodes, or as a fraction a share."""
    if isinstance(target, str):
        share = percentage("target", target)
    elif (value := real_number("target", target)) >= 1 and value.is_integer() or sized:
        return value, False
    else:
        share = 100 * value
    if share > 100 or not (share > 0 or sized or from_zero):
        raise ValueError(
            f"target is {target!r}; it must be a whole number of nodes from 1, "
            "or a share between 0 and 1"
        )
    return share, True


def budget_amount(budget: float | str, name: str = "budget") -> Amount:
    if isinstance(budget, str):
        return percentage(name, budget), True
    return real_number(name, budget), False


def goal(
    target: float | str | None, budget: float | str | None
) -> tuple[Amount | None, Amount | None]:
    return (
        None if target is None else target_amount(target),
        None if budget is None else budget_amount(budget),
    )


def goal_words(target: Amount | None, budget: Amount | None) -> dict[str, str]:
    """As they would be given to the program."""
    return {
        name: f"{amount[0]:.12g}{'%' * amount[1]}"
        for name, amount in (("target", target), ("budget", budget))
        if amount
    }
