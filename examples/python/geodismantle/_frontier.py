"""The trade-off between the cost and what remains."""

from typing import Any

from ._optional import axes, data_frame
from ._plan import Plan


class Frontier(list[Plan]):
    """A plan for each target, from the largest down, or for each budget, from the lowest up."""

    @property
    def _goal(self) -> str:
        return "budget" if self and self[0].budget is not None else "target"

    def to_pandas(self) -> Any:
        """A row for each plan, with the columns of the program's `frontier`."""
        name = self[0]._figure if self else "largest"
        last = "cut_off" if (self._goal, name) == ("budget", "reach") else "qc"
        return data_frame(
            {
                self._goal: [getattr(plan, self._goal) for plan in self],
                name: [getattr(plan, name) for plan in self],
                "removed": [len(plan.order) for plan in self],
                "cost": [plan.cost for plan in self],
                last: [getattr(plan, last) for plan in self],
            }
        )

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws a dot for each plan, on the axes of `Plan.plot`, and returns those."""
        ax = axes(ax)
        label = "best for each budget" if self._goal == "budget" else "cheapest for each target"
        ax.plot(
            [plan.cost / plan._scales[0] for plan in self],
            [plan.curve.largest[-1] / plan._scales[1] for plan in self],
            **{"label": label, "marker": "o", "linestyle": ":", **style},
        )
        for plan in self[:1]:
            plan._name_axes(ax)
        return ax
