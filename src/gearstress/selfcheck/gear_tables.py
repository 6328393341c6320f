"""The handbook factors that we compute from the tooth's shape, against printed tables."""

import math
from collections.abc import Iterator

from gearstress.api import GearPairCase, run
from gearstress.geometry.gear import Gear
from gearstress.geometry.pair import Pair
from gearstress.selfcheck.checks import Check, Suite, published
from gearstress.validation import agma908
from gearstress.validation.iso6336 import bending

_RACK_TEETH = 10_000_000


def _standard_gear(teeth: str, degrees: float, tool_tip_radius: float) -> Gear:
    count = _RACK_TEETH if teeth == "rack" else int(teeth)
    return Gear(count, 1.0, math.radians(degrees), 0.0, 0.0, count + 2.0, 1.25, tool_tip_radius)


def _agma_908() -> Iterator[Check]:
    for cell in published("agma908")["cells"]:
        gears = (
            {"teeth": teeth, "shift": shift, "thinning": 0.024}
            for teeth, shift in zip(cell["teeth"], cell["shift"], strict=True)
        )
        table = {key: cell[key] for key in cell.keys() - {"teeth", "shift", "i", "j"}}
        table |= dict(zip(("pinion", "gear"), gears, strict=True))
        helix = cell.get("helix_angle", 0)
        width = 2 * math.pi / math.sin(math.radians(helix)) if helix else 10
        result = run(GearPairCase(module=1, face_width=width, load={"torque": 1}, **table))
        label = "z {}/{}, x {}, {}°".format(*cell["teeth"], cell["shift"][0], helix)
        yield Check(f"{label}: I", result.agma.i, cell["i"], 0.0006, False)
        for name, gear, j in zip("12", (result.pinion, result.gear), cell["j"], strict=True):
            yield Check(f"{label}: J{name}", gear.agma.j or math.nan, j, 0.006, False)


def _older_notch_constants(angle: float) -> tuple[float, float, float]:
    slope = 0.4583662 * angle
    return 0.34 - slope, 0.316 - slope, 0.290 + slope


def _five_digit_j() -> Iterator[Check]:
    for degrees, table in published("spur_j").items():
        for teeth, row in table.items():
            gear = _standard_gear(teeth, float(degrees), 0.3)
            for mate, j in row.items():
                diameter = gear.tip_diameter
                if mate != "tip":
                    # The table takes contact to start at the mate's tip, even in an undercut.
                    pair = Pair(gear, _standard_gear(mate, float(degrees), 0.3))
                    diameter = gear.diameter_at(pair.reach_of_mate + gear.base_pitch)
                ours = agma908.bending_geometry(
                    gear.tooth, diameter / 2, gear.pressure_angle, _older_notch_constants
                )
                yield Check(f"{degrees}°, z {teeth}/{mate}", ours.j, j, 6e-6, False)


def _iso_tip_load() -> Iterator[Check]:
    for teeth, (yfa, ysa) in published("iso_tip_load").items():
        tooth = _standard_gear(teeth, 20, 0.38).tooth
        factors = bending.root_factors(tooth, tooth.tip_radius)
        yield Check(f"z {teeth}: YFa", factors.yf, yfa, 0.02, False)
        yield Check(f"z {teeth}: YSa", factors.ys, ysa, 0.01, False)


AGMA_908 = Suite(
    "AGMA 908 I and J",
    "Cells of the AGMA 908-B89 tables, by way of github.com/afuentesaz/AGMAStandards. "
    "Allowed: 0.6 of the last printed digit.",
    _agma_908,
)
FIVE_DIGIT_J = Suite(
    "Spur J to five decimals",
    "The table in github.com/OmriStein/me-toolbox, with the older Kf constants that it uses: the "
    "sharpest test of the generated fillet. Allowed: 0.6 of the last printed digit.",
    _five_digit_j,
)
ISO_TIP_LOAD = Suite(
    "ISO YFa and YSa",
    "The textbook table of tip-load factors. It is only as good as a chart: 0.02 and 0.01.",
    _iso_tip_load,
)
