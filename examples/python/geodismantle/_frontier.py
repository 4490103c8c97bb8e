"""The trade-off between the cost and what remains."""

from typing import Any

from ._optional import axes, data_frame
from ._plan import Plan


class Frontier(list[Plan]):
    """A plan for each target, from the largest down."""

    def to_pandas(self) -> Any:
        """A row for each plan, with the columns of the program's `frontier`."""
        name = self[0]._figure if self else "largest"
        return data_frame(
            {
                "target": [plan.target for plan in self],
                name: [getattr(plan, name) for plan in self],
                "removed": [len(plan.order) for plan in self],
                "cost": [plan.cost for plan in self],
                "qc": [plan.qc for plan in self],
            }
        )

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws a dot for each plan, on the axes of `Plan.plot`, and returns those."""
        ax = axes(ax)
        ax.plot(
            [plan.qc for plan in self],
            [plan.curve.largest[-1] / plan._total_size for plan in self],
            **{"label": "cheapest for each target", "marker": "o", "linestyle": ":", **style},
        )
        for plan in self[:1]:
            plan._name_axes(ax)
        return ax
