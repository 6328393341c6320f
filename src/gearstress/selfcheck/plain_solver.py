"""The tuned solver beside plain scikit-fem, on every 2D model."""

from collections.abc import Iterator

from gearstress.api import run
from gearstress.cases.keys import flatten
from gearstress.selfcheck.checks import Check, Suite, published


def _checks() -> Iterator[Check]:
    for name, table in published("both_solvers").items():
        keys = table.pop("compared")
        tuned = flatten(run(table | {"solver": "tuned"}).model_dump())
        plain = flatten(run(table | {"solver": "scikit-fem"}).model_dump())
        for key in keys:
            yield Check(f"{name}: {key}", tuned[key], plain[key], 1e-7)


BOTH_SOLVERS = Suite(
    "The tuned solver against plain scikit-fem",
    "The same meshes, with weak forms, assembly and a solver that share no code. They may differ "
    "by round-off alone: 1e-7 allows for a condition number of 1e9.",
    _checks,
)
