"""Tooth contact in 3D, against an independent solver, a measurement and a paper."""

import math
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from gearstress.analysis.gear_pair.solid_pair import solid_pair
from gearstress.api import GearPairCase, run
from gearstress.cases.gear_pair.design import resolve
from gearstress.fem.lapack import one_thread
from gearstress.fem.solid.influence import influence_of
from gearstress.fem.solid.meshing import Meshing
from gearstress.selfcheck.checks import Check, Suite, published, reference_rows


def _case_of(row: Mapping[str, float]) -> GearPairCase:
    """A reference row as a case. With Poisson's ratio 0, a narrow face serves for a wide one."""
    width, relief = 2 * row["module"], row["tip_relief_um"] / 1e3
    relieved = {"tip_relief": relief, "tip_relief_length": row["tip_relief_length"]}
    pinion, gear = (
        {key: row[prefix + key] for key in ("teeth", "shift", "bore")}
        | {"material": {"E": row[prefix + "modulus"], "nu": 0}, **(relieved if relief else {})}
        for prefix in ("", "mate_")
    )
    load = {"tangential_force": row["force_per_width"] * width}
    return GearPairCase(
        model="3d", module=row["module"], face_width=width, pinion=pinion, gear=gear, load=load
    )


def against_reference(rows: Iterable[Mapping[str, str]]) -> Iterator[Check]:
    for texts in rows:
        row = {key: float(text) for key, text in texts.items()}
        result = run(_case_of(row))
        name = "{teeth}/{mate_teeth}, {force_per_width} N/mm".format_map(texts)
        if row["tip_relief_um"]:
            name += ", {tip_relief_um} um over {tip_relief_length}".format_map(texts)
        for role in ("pinion", "gear"):
            stress = getattr(result, role).root_stress.fe_3d
            yield Check(f"{name}: {role}, MPa", stress, row[f"{role}_stress"], 0.02)
        error = row["transmission_error_um"]
        ours = result.contact.transmission_error or 0.0
        yield Check(f"{name}: error, um", ours, error, max(0.05, 0.2 / error))


def _munro() -> Iterator[Check]:
    """As on the rig: one pair's lag, less that of two pairs, leaves the bodies out."""
    table = published("munro")
    measured, line_loads = table.pop("measured"), table.pop("line_loads")
    design = resolve(GearPairCase(**table)).model
    pair, module = solid_pair(design), design.pair.pinion.module
    middle, pitch = pair.line_of_action / 2, pair.gears[0].path.pitch

    def step(first: float, last: float) -> float:
        """How much the lag grows between the loads, in um, with pairs only at these places."""
        meshing = Meshing(pair, [influence] * 2, (first - 0.05, last + 0.05))
        forces = (load * pair.width / module for load in line_loads)
        low, high = (meshing.under(force, 0.0).contact(first).lag for force in forces)
        return 1e3 * module * (high - low)

    with one_thread():
        influence = influence_of(pair.gears[0], pair.gears[0].sweep(), 3, keep_factors=False)
        early, late = middle - pitch / 2, middle + pitch / 2
        aside, both, central = step(early, early), step(early, late), step(middle, middle)
    teeth = {"half_a_pitch_off": 2 * (aside - both), "pitch_point": aside - 2 * both + central}
    for place, lag in teeth.items():
        label = f"{place.replace('_', ' ')}, N/(mm um)"
        yield Check(label, float(np.ptp(line_loads)) / lag, measured[place], 0.15)


def _korta() -> Iterator[Check]:
    table = published("korta")
    torques, gear = table.pop("torques"), table.pop("both")
    for row in table.pop("printed"):
        name, errors = row.pop("name"), row.pop("errors")
        for torque, error in zip(torques, errors, strict=True):
            both = gear | row
            result = run(GearPairCase(**table, pinion=both, gear=both, load={"torque": torque}))
            ours = result.contact.transmission_error or math.nan
            yield Check(f"{name}, {torque} N m: um", ours, error, 0.3)


TRUE_CONTACT = Suite(
    "3D contact against NGSolve",
    "Spur pairs with the true gap and sharp tips, and the pressure resolved on the flanks with no "
    "Hertz formula. That solver's stresses are good to about 1 %, and ours to 1 %. Transmission "
    "error is a small difference of two lags, hence 5 % or 0.2 um.",
    lambda: against_reference(reference_rows("fe_contact")),
    is_slow=True,
)
MUNRO = Suite(
    "Munro's measured tooth stiffness",
    "Munro, Palmer and Morrish, Proc. IMechE C 215 (2001), as quoted in "
    "github.com/molanocortes/OpenPhysicsAI. The bore, the tool and the modulus are not known, and "
    "real flanks are rough, so 15 % only guards against a gross fault.",
    _munro,
    is_slow=True,
)
KORTA = Suite(
    "Korta and Mundo's transmission errors",
    "Their FE values, in Mech. Mach. Theory 109 (2017), as quoted in "
    "github.com/romusan/gears-inversion-reproducibility. The body and the tool are not known, so "
    "30 % only guards against a gross fault.",
    _korta,
    is_slow=True,
)
