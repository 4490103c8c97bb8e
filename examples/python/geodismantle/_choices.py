"""The words that keywords take, so that a type checker finds a wrong one."""

from typing import Literal, TypeAlias

Cost: TypeAlias = Literal["unit", "degree", "bond"]
Objective: TypeAlias = Literal["cost", "robustness", "pairs"]
Effort: TypeAlias = Literal["fast", "normal", "thorough", "endless"]
Model: TypeAlias = Literal["h2", "lfr", "er"]
Sweep: TypeAlias = Literal["h2", "lfr"]
TableStyle: TypeAlias = Literal["text", "markdown", "latex"]
EmbeddingName: TypeAlias = Literal[
    "laplacian", "LE", "GND", "hyperbolic", "HYP", "mercator", "node2vec", "N2V"
]
MethodName: TypeAlias = Literal[
    EmbeddingName,
    "auto", "automatic", "coordinates", "random", "RND", "degree", "HD", "adaptive-degree", "HDA",
    "collective-influence", "CI", "nonbacktracking", "NBT", "corehd", "minsum", "MS", "bpd",
    "explosive", "EI", "EP", "annealing", "SA", "betweenness", "BC", "adaptive-betweenness", "BCA",
    "pagerank", "PR", "adaptive-pagerank", "PRA", "eigenvector", "EC", "adaptive-eigenvector",
    "ECA",
]
