"""Whole cases in 2D, against independent solvers: NGSolve, and plain scikit-fem."""

from collections.abc import Iterator
from typing import Any

from gearstress.api import GearPairCase, ShaftNotchCase, run
from gearstress.records.gear_pair import RootStress
from gearstress.selfcheck.checks import Check, Suite, published, reference_rows, results_of

_SOLVER = (
    "NGSolve 6.2 on its own mesh, with curved elements of order 5 or 6, converged to 0.1 %. "
    "Allowed: twice our own error estimate plus that 0.1 %, and never more than 0.5 %."
)


def _allowed(estimate: float) -> float:
    return min(0.005, 2 * estimate + 0.001)


def tooth_case(row: dict[str, str]) -> dict[str, Any]:
    """A reference row as a gear pair, loaded so that Ft / (b m) is 1."""
    shared = ("module", "pressure_angle", "addendum", "dedendum", "tool_tip_radius")
    sizes = ("teeth", "shift", "bore") + (() if row["is_hpstc"] == "yes" else ("load_diameter",))
    return {key: row[key] for key in shared} | {
        "face_width": 1,
        "pinion": {key: row[key] for key in sizes},
        "gear": {"teeth": row["mate_teeth"], "shift": row["mate_shift"]},
        "load": {"tangential_force": row["module"]},
    }


def _fillet_checks(label: str, stress: RootStress, row: dict[str, str]) -> Iterator[Check]:
    for side, value in (("tension", stress.fe), ("compression", stress.fe_compression)):
        yield Check(f"{label}: {side}", value, float(row[side]), _allowed(stress.fe_error))


def _teeth() -> Iterator[Check]:
    for row in reference_rows("fe_tooth"):
        pinion = run(GearPairCase(**tooth_case(row))).pinion
        label = "z {teeth}/{mate_teeth}, tool {tool_tip_radius}".format_map(row)
        yield from _fillet_checks(label, pinion.root_stress, row)
        if row["is_hpstc"] == "yes":
            ours, theirs = pinion.load_diameter or 0.0, float(row["load_diameter"])
            yield Check(f"{label}: HPSTC", ours, theirs, 1e-6)


def _rings() -> Iterator[Check]:
    for row in reference_rows("fe_ring"):
        sizes = ("teeth", "cutter_teeth", "tool_tip_radius", "outer_diameter")
        case = GearPairCase(
            module=row["module"],
            face_width=1,
            pinion={"teeth": row["mate_teeth"]},
            gear={"internal": True, **{key: row[key] for key in sizes}},
            load={"tangential_force": row["module"]},
        )
        ring, label = run(case).gear, "z {mate_teeth} in {teeth}".format_map(row)
        yield from _fillet_checks(label, ring.root_stress, row)
        yield Check(f"{label}: HPSTC", ring.load_diameter or 0.0, float(row["load_diameter"]), 1e-6)


def notch_case(row: dict[str, str]) -> dict[str, Any]:
    sizes = {"large_diameter": row["D"], "small_diameter": row["d"], "radius": row["r"]}
    return {"feature": row["feature"], **sizes, "bore": row.get("bore", 0)}


def _notches() -> Iterator[Check]:
    for row in reference_rows("fe_notch"):
        label = "{feature} {D}/{d} r {r}".format_map(row)
        for loading, kt in run(ShaftNotchCase(**notch_case(row))).kt:
            allowed = _allowed(kt.fe_error)
            yield Check(f"{label}: {loading}", kt.fe, float(row[loading]), allowed)
            if von_mises := row.get(f"{loading}_von_mises"):
                yield Check(f"{label}: {loading} vM", kt.fe_von_mises, float(von_mises), allowed)


def _both_solvers() -> Iterator[Check]:
    for name, table in published("both_solvers").items():
        keys = table.pop("compared")
        tuned = results_of(table | {"solver": "tuned"})
        plain = results_of(table | {"solver": "scikit-fem"})
        for key in keys:
            yield Check(f"{name}: {key}", tuned[key], plain[key], 1e-7)


TEETH = Suite(
    "Tooth root stress",
    f"In units of Ft/(b m), against the whole gear in {_SOLVER} The highest point of single tooth "
    "contact (HPSTC) is exact geometry, printed to seven digits.",
    _teeth,
)
NOTCHES = Suite("Shoulder and groove Kt", f"Principal and von Mises (vM) Kt by {_SOLVER}", _notches)
RINGS = Suite("Ring root stress", f"As for external teeth, against {_SOLVER}", _rings)


BOTH_SOLVERS = Suite(
    "The tuned solver against plain scikit-fem",
    "The same meshes, with weak forms, assembly and a solver that share no code. They may differ "
    "by round-off alone: 1e-7 allows for a condition number of 1e9.",
    _both_solvers,
)
