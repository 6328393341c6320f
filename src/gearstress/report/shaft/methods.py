"""Shigley beside DIN 743, for a shaft's places or for one notch."""

import math
from collections.abc import Iterator, Mapping

from gearstress.cases.material import MaterialInputs
from gearstress.records.shaft import Din743, Fatigue
from gearstress.report.document import Listing, number, safety, titled
from gearstress.units import NUMBER

_WIDELY, _FAR_FROM_MATTERING = 1.3, 5
_NO_DIN = "the standard is for wrought steel."
_NO_FE = {"with FE": "DIN 743 takes FE's Kt and gradient only at a round notch in wrought steel."}
Ratings = Mapping[str, tuple[Fatigue | None, Din743 | None]]


def safety_listing(places: Ratings) -> Iterator[Listing]:
    rows = []
    for name, (shigley, din) in places.items():
        if shigley:
            fatigue = (din.fatigue_safety, din.fe_fatigue_safety) if din else (None, None)
            static = shigley.yield_safety, din.yield_safety if din else None
            rows.append([name, *map(safety, (shigley.safety, *fatigue, *static))])
    titles = ("", "Fatigue: Shigley", "DIN 743", "with FE", "Yield: Shigley", "DIN 743 ")
    if rows:
        yield Listing("Safety factors", dict.fromkeys(titles, NUMBER), rows, True, _NO_DIN, _NO_FE)


def disagreement(
    name: str, shigley: Fatigue | None, din: Din743 | None, material: MaterialInputs | None
) -> Iterator[str]:
    """Why Shigley and DIN 743 differ, where they do so widely."""
    if not (shigley and din and material and material.ultimate_strength and shigley.amplitude):
        return
    low, high = sorted((shigley.safety, din.fatigue_safety))
    proof = din.by_standard
    shares = [
        load.amplitude / load.reversed_strength
        for load in (proof.tension, proof.bending, proof.torsion)
    ]
    if high < _WIDELY * low or low > _FAR_FROM_MATTERING or not any(shares):
        return
    shigley_mean = shigley.safety * shigley.amplitude / shigley.endurance_limit
    din_mean = din.fatigue_safety * math.hypot(shares[0] + shares[1], shares[2])
    specimen, bending = material.ultimate_strength / 2, proof.bending
    by_mean = (
        f"The mean stress leaves Shigley {shigley_mean:.0%} of the amplitude, as he counts it with "
        f"its notch factor, and DIN {din_mean:.0%}, on the nominal stress. "
    )
    if shigley_mean > 1.001:
        by_mean = "Shigley gains by the short life, and DIN is for an unlimited one. "
    yield (
        f"{titled(name)}: Shigley gives {number(shigley.safety, 3)} in fatigue, and DIN 743 "
        f"{number(din.fatigue_safety, 3)}. "
        f"{by_mean if min(shigley_mean, din_mean) < 0.99 or shigley_mean > 1.001 else ''}"
        f"Surface, size and reliability leave Shigley {shigley.endurance_limit / specimen:.0%} of "
        "the polished specimen's limit, and DIN "
        f"{bending.reversed_strength * bending.beta / specimen:.0%}. "
        f"Their notch factors in bending are {shigley.kf_bending:.2f} and {bending.beta:.2f}."
    )
