"""Shigley beside DIN 743, for a shaft's places or for one notch."""

import math
from collections.abc import Iterator, Mapping

from gearstress.cases.material import MaterialInputs
from gearstress.records.shaft import Din743, Fatigue
from gearstress.report.document import Listing, number, safety, titled
from gearstress.units import NUMBER

_WIDELY, _FAR_FROM_MATTERING = 1.3, 5
_NO_DIN = {
    "": "the standard is for wrought steel.",
    "with FE": "DIN 743 takes FE's Kt and gradient only at a round notch in wrought steel.",
}
Ratings = Mapping[str, tuple[Fatigue | None, Din743 | None]]


def safety_listing(places: Ratings) -> Iterator[Listing]:
    rows = [
        [
            name,
            *map(safety, (usual.safety, *_of(din, "fatigue_safety", "fe_fatigue_safety"))),
            *map(safety, (usual.yield_safety, *_of(din, "yield_safety"))),
        ]
        for name, (usual, din) in places.items()
        if usual
    ]
    titles = ("", "Fatigue: Shigley", "DIN 743", "with FE", "Yield: Shigley", "DIN 743 ")
    if rows:
        yield Listing("Safety factors", dict.fromkeys(titles, NUMBER), rows, True, _NO_DIN)


def _of(din: Din743 | None, *keys: str) -> list[float | None]:
    return [getattr(din, key, None) for key in keys]


def disagreement(
    name: str, usual: Fatigue | None, din: Din743 | None, material: MaterialInputs | None
) -> Iterator[str]:
    """What parts the two, where they differ widely."""
    if not (usual and din and material and material.ultimate_strength and usual.amplitude):
        return
    low, high = sorted((usual.safety, din.fatigue_safety))
    proof = din.by_standard
    shares = [
        one.amplitude / one.reversed_strength
        for one in (proof.tension, proof.bending, proof.torsion)
    ]
    if high < _WIDELY * low or low > _FAR_FROM_MATTERING or not any(shares):
        return
    own_mean = usual.safety * usual.amplitude / usual.endurance_limit
    din_mean = din.fatigue_safety * math.hypot(shares[0] + shares[1], shares[2])
    specimen, bending = material.ultimate_strength / 2, proof.bending
    by_mean = (
        f"The mean stress leaves Shigley {own_mean:.0%} of the amplitude, as he counts it with its "
        f"notch factor, and DIN {din_mean:.0%}, on the nominal stress. "
    )
    if own_mean > 1.001:
        by_mean = "Shigley gains by the short life, and DIN is for an unlimited one. "
    yield (
        f"{titled(name)}: Shigley gives {number(usual.safety, 3)} in fatigue, and DIN 743 "
        f"{number(din.fatigue_safety, 3)}. "
        f"{by_mean if min(own_mean, din_mean) < 0.99 or own_mean > 1.001 else ''}"
        f"Surface, size and reliability leave Shigley {usual.endurance_limit / specimen:.0%} of "
        "the polished specimen's limit, and DIN "
        f"{bending.reversed_strength * bending.beta / specimen:.0%}. "
        f"Their notch factors in bending are {usual.kf_bending:.2f} and {bending.beta:.2f}."
    )
