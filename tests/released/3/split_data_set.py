"""Splits a data set into training and test parts with no similar pair across them.

Chains of similar items tie nearly everything into one piece, so a few items have to be dropped.
"""

import numpy as np
from numpy.typing import NDArray

import geodismantle as gd

Fingerprints = NDArray[np.bool_]


def invent_items(count: int, families: int = 12, bits: int = 256) -> Fingerprints:
    """Each item is a mutation of an earlier one, and now and then a cross of two."""
    random = np.random.default_rng(1)
    items = random.random((count, bits)) < 0.2
    for i in range(families, count):
        mother, father = items[random.integers(i, size=2)]
        inherited = np.where(random.random(bits) < 0.5, mother, father) if i % 10 == 0 else mother
        items[i] = np.where(random.random(bits) < 0.15, items[i], inherited)
    return items


def similar_pairs(items: Fingerprints, threshold: float) -> NDArray[np.bool_]:
    """The adjacency matrix of the pairs whose Tanimoto similarity is above the threshold."""
    shared = items.astype(int) @ items.T
    similar: NDArray[np.bool_] = shared > threshold * (
        items.sum(axis=1)[:, None] + items.sum(axis=1) - shared
    )
    np.fill_diagonal(similar, False)
    return similar


def split(similar: NDArray[np.bool_], shares: list[float]) -> list[list[int]]:
    """The items of each part. Each piece goes to the part that lacks most of its share."""
    plan = gd.dismantle(similar, target=max(shares))
    parts: list[list[int]] = [[] for _ in shares]
    for piece in plan.pieces:
        lacking = [share * len(similar) - len(part) for share, part in zip(shares, parts)]
        parts[np.argmax(lacking)] += piece
    return parts


if __name__ == "__main__":
    graph = similar_pairs(invent_items(600), 0.33)
    train, test = split(graph, [0.7, 0.3])
    print(f"{len(train)} to train, {len(test)} to test, {len(graph) - len(train + test)} dropped")
