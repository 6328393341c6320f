"""Published worked examples of gears, each entered as a case in its own units."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

import numpy as np

from gearstress.drivetrain.planetary import Epicyclic
from gearstress.selfcheck.checks import (
    Check,
    Suite,
    published,
    reference_rows,
    results_of,
    worked_example,
)
from gearstress.validation.iso6336 import life, spectrum

_ALLOWED = "Allowed: 0.5 %, or 0.6 of the last printed digit."


def _examples(*names: str) -> Iterator[Check]:
    return chain.from_iterable(map(worked_example, names))


def _planetary() -> Iterator[Check]:
    yield from _examples("nrel_stage_1_motion", "agma_6123_annex_c")
    # The ZF 4HP22 has two like sets on one sun, and then an overdrive.
    simpson, overdrive = Epicyclic(35, 73), Epicyclic(31, 83)
    sun = simpson.speeds({"carrier": 0, "ring": 1})["sun"]
    ratios = {
        "first": (simpson.speeds({"sun": sun, "carrier": 1})["ring"], 2.479),
        "second": (simpson.speeds({"sun": 0, "carrier": 1})["ring"], 1.479),
        "third": (simpson.speeds({"sun": 1, "carrier": 1})["ring"], 1.0),
        "fourth": (overdrive.speeds({"sun": 0, "ring": 1})["carrier"], 0.728),
        "reverse": (sun, -2.086),
    }
    for name, (ours, printed) in ratios.items():
        yield Check(f"ZF 4HP22: {name} gear", ours, printed, 0.0006, relative=False)


def _spectrum() -> Iterator[Check]:
    rows = reference_rows("iso_spectrum")
    bins = [{key: float(text) for key, text in row.items()} for row in rows]
    endurance = 1500 * 1.02 * 0.943 * 1.01
    curve, levels = life.Woehler(life.flank_knees("case"), 1.6 * endurance, endurance), []
    for number, row in enumerate(bins, 3):
        stress, cycles = row["stress_times_safety"], row["cycles"]
        levels.append(spectrum.Band(curve, np.array([stress]), np.array([cycles])))
        if number % 5 == 3:
            strength = curve(row["cycles_to_failure"])
            yield Check(f"bin {number}: strength at its cycles to failure", strength, stress, 0.01)
    left = spectrum.miner_safety(levels)
    yield Check("the safety factor left in the printed stresses", left, 1, 0.01)
    case = published("examples/iso_spectrum")
    turns = 60 * case["rating"]["life"] * case["load"]["speed"]
    case["duty"] = [
        {"scale": row["torque"] / case["load"]["torque"], "share": row["cycles"] / turns}
        for row in bins
    ]
    result = results_of(case)
    yield Check("as a case: Zv", result["iso_rating.zv"], 0.943, 0.005)
    stress = result["pinion.iso_rating.contact_stress"]
    safety = result["pinion.iso_rating.pitting_safety"]
    yield Check("as a case: stress times safety in bin 3", stress * safety, 2349, 0.025)


def _strain_gauge() -> Iterator[Check]:
    result = results_of(published("examples/lisle_strain_gauge"))
    yield Check("least fillet radius", result["pinion.drawing.fillet_radius"], 20.6522, 0.005)
    yield Check("ISO's qs", result["pinion.iso.qs"], 103.0532 / (2 * 30.2784), 0.005)
    yield Check("peak, beside the gauge", result["pinion.root_stress.fe"], 118.8, 0.08)
    yield Check("peak, beside a 3D model", result["pinion.root_stress.fe"], 127.6, 0.02)


AGMA_RATINGS = Suite(
    "AGMA ratings",
    f"AGMA 2101 annex B and Shigley's example 14-4, from public transcriptions. {_ALLOWED}",
    partial(_examples, "agma_2101_annex_b", "shigley_14_4"),
)
ISO_EXAMPLES = Suite(
    "ISO/TR 6336-30",
    f"Example 1 by both editions, and example 6, from public transcriptions. {_ALLOWED} Example 6 "
    "lacks its tips and its thinning, and has 1 %; they move the pinion's YF most. Its ring's "
    "printed Yδ does not fit its printed YS and safety factor.",
    partial(_examples, "iso_example_1", "iso_example_1_2006", "iso_example_6"),
)
KISSSOFT = Suite(
    "KISSsoft's ISO 6336 reports",
    f"Two stages of the NREL 5 MW gearbox (github.com/gfsReboucas/Drivetrain). {_ALLOWED} Two "
    "things differ, both on the safe side. KISSsoft drops the sign of the ring's teeth in the "
    "fillet's radius, which doubles that radius and lowers YS; ISO's example 6 keeps it, as we do. "
    "And its hottest flash is at the end of contact, where ours is 2 % hotter and at the start.",
    partial(_examples, "nrel_stage_3", "nrel_stage_1", "nrel_stage_1_ring"),
)
ISO_SPECTRUM = Suite(
    "ISO 6336-6: a load spectrum",
    "Annex C's 42 bins, from a public transcription. Allowed: 1 %, since its factors have three "
    "digits. The example keeps ZL Zv ZR at every life. A case lets them fade towards the static "
    "strength, as ISO 6336-2 does, which here gives 2.2 % more.",
    _spectrum,
)
STRAIN_GAUGE = Suite(
    "A strain gauge on a tooth",
    "Lisle, Shaw and Frazer, Mechanism and Machine Theory 111 (2017), as transcribed and modelled "
    "in github.com/molanocortes/OpenPhysicsAI. The gauge is good to 1.5 %, but the anvil's "
    "friction was not measured: the authors' guess of 0.125 lowers that 3D model by 12 %. Neither "
    "model here has friction, so 8 % is allowed to the gauge, and 2 % between a plane and a thin "
    "plate.",
    _strain_gauge,
)
PLANETARY = Suite(
    "Planetary kinematics",
    f"NREL stage 1, AGMA 6123 annex C, and the published ratios of the ZF 4HP22. {_ALLOWED}",
    _planetary,
)
