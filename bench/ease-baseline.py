"""EASE (Steck 2019) in NumPy. Reads likes as JSON, and prints its seconds, its BLAS and each newcomer's best items."""

import json
import os
import sys
import time

import numpy as np

PENALTY = 300


def blas():
    """The library that is loaded, which on Debian need not be the one that NumPy was built with."""
    if not os.path.exists("/proc/self/maps"):
        return "the BLAS that NumPy came with"
    with open("/proc/self/maps") as maps:
        names = {os.path.basename(line.split()[-1]) for line in maps}
    for family in ("openblas", "mkl", "blis", "blas"):
        found = sorted(name for name in names if name.startswith("lib") and family in name)
        if found:
            return found[0]
    return "an unknown BLAS"


def table_of(rows):
    table = np.zeros((len(rows), problem["itemCount"]), dtype=np.float32)
    for user, items in enumerate(rows):
        table[user, items] = 1
    return table


problem = json.load(sys.stdin)
likes = table_of(problem["training"])

started = time.perf_counter()
gram = likes.T @ likes
gram[np.diag_indices_from(gram)] += PENALTY
inverse = np.linalg.inv(gram)
weights = inverse / -np.diag(inverse)
np.fill_diagonal(weights, 0)
seconds = time.perf_counter() - started

scores = table_of(problem["likes"]) @ weights
scores[table_of(problem["known"]) > 0] = -np.inf
rankings = np.argsort(-scores, axis=1, kind="stable")[:, : problem["top"]]
print(json.dumps({"seconds": seconds, "blas": blas(), "rankings": rankings.tolist()}))
