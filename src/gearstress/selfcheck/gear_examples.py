"""Published worked examples of gears, each entered as a case in its own units."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

from gearstress.drivetrain.planetary import Epicyclic
from gearstress.selfcheck.checks import Check, Suite, worked_example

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


AGMA_RATINGS = Suite(
    "AGMA ratings",
    f"AGMA 2101 annex B and Shigley's example 14-4, from public transcriptions. {_ALLOWED}",
    partial(_examples, "agma_2101_annex_b", "shigley_14_4"),
)
ISO_EXAMPLES = Suite(
    "ISO 6336 examples",
    "ISO/TR 6336-30 example 1, and KISSsoft's reports on the external gears of the NREL 5 MW "
    f"gearbox (github.com/gfsReboucas/Drivetrain). {_ALLOWED}",
    partial(_examples, "iso_example_1", "nrel_stage_3", "nrel_stage_1"),
)
PLANETARY = Suite(
    "Planetary kinematics",
    f"NREL stage 1, AGMA 6123 annex C, and the published ratios of the ZF 4HP22. {_ALLOWED}",
    _planetary,
)
