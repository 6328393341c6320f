"""Tooth counts that give a ratio."""

import math
from collections.abc import Iterator

from gearstress.errors import InputError
from gearstress.synthesis.duty import Duty

Train = tuple[tuple[int, int], ...]
"""Pinion and wheel of each stage, from the fast end."""
USUAL_STAGE_RATIO, GREATEST_STAGE_RATIO = 6, 10
_TAPERS = (0.0, 0.1, 0.2, 0.35, 0.5)
"""How much more of the reduction the fast stages take."""


def fewest_without_interference(
    ratio: float, pressure_angle: float, helix_angle: float = 0.0
) -> float:
    """Pinion teeth at which the wheel's full-depth tip just reaches the base circle."""
    sin = math.sin(math.atan(math.tan(pressure_angle) / math.cos(helix_angle)))
    spread = (1 + 2 * ratio) * sin**2
    return 2 * math.cos(helix_angle) * (ratio + math.sqrt(ratio**2 + spread)) / spread


def trains_for(duty: Duty) -> list[Train]:
    reduction = max(duty.ratio, 1 / duty.ratio)
    count = duty.stages or max(1, math.ceil(math.log(reduction, USUAL_STAGE_RATIO) - 1e-9))
    if reduction > GREATEST_STAGE_RATIO**count:
        raise InputError(
            f"is too few for this ratio, at {GREATEST_STAGE_RATIO} each. Use more.", "stages"
        )
    helix, angle = math.radians(duty.helix_angle), math.radians(20)
    without_undercut = fewest_without_interference(1e9, angle, helix)
    fewest = duty.fewest_teeth or math.ceil(without_undercut)

    def is_sound(train: Train) -> bool:
        return all(
            fewest_without_interference(b / a, angle, helix) <= a <= b <= GREATEST_STAGE_RATIO * a
            for a, b in train
        ) and (abs(ratio_of(train, duty) / duty.ratio - 1) <= duty.ratio_tolerance + 1e-12)

    usual = (*range(fewest, fewest + 4), fewest + 6, fewest + 9)
    for pinions in (usual, range(fewest, fewest + 30)):
        trains = {train for pinion in pinions for train in _split(reduction, count, pinion)}
        if sound := sorted(filter(is_sound, trains)):
            return sound
    raise InputError(
        "no tooth counts were found that come this close. Widen it.", "ratio_tolerance"
    )


def ratio_of(train: Train, duty: Duty) -> float:
    reduction = math.prod(wheel / pinion for pinion, wheel in train)
    return reduction if duty.ratio >= 1 else 1 / reduction


def _split(reduction: float, count: int, pinion: int) -> Iterator[Train]:
    for taper in _TAPERS:
        shares = [(1 + taper) ** -stage for stage in range(count)]
        wheels = [round(pinion * reduction ** (share / sum(shares))) for share in shares]
        yield tuple((pinion, wheel) for wheel in wheels)
        rest = pinion * reduction / math.prod(wheel / pinion for wheel in wheels[:-1])
        for last in {math.floor(rest), math.ceil(rest)}:
            yield tuple((pinion, wheel) for wheel in (*wheels[:-1], last))
