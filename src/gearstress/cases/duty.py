"""The keys of a load that varies, and its spectrum."""

from collections.abc import Iterator, Sequence
from typing import Annotated

from pydantic import Field

from gearstress import units
from gearstress.cases.values import Name, SpeedOrZero, Table, Within, first
from gearstress.errors import InputError
from gearstress.model.findings import Note, warning
from gearstress.model.spectrum import Level, Spectrum

Share = Annotated[float, Within(units.NUMBER, 1e-9, 1, 'It is a fraction, or as in "20 %".')]


class DutyInputs(Table):
    name: Name | None = None
    share: Share
    scale: Annotated[float, Within(units.NUMBER, -1000, 1000)] = 1.0
    speed: SpeedOrZero | None = None
    """0 for a part that is held."""


Duty = Annotated[tuple[DutyInputs, ...], Field(max_length=100_000)]


def spectrum_of(
    duty: Duty, speed: float | None, life: float | None, cycles: float | None = None
) -> Spectrum:
    """The spectrum of a duty. With no duty, the nominal load acts for the whole life."""
    check_shares([level.share for level in duty], "duty")
    levels = [
        Level(row.name or f"duty {n}", row.share, row.scale, speed=first(row.speed, speed))
        for n, row in enumerate(duty, 1)
    ]
    return Spectrum.of(levels or [Level(speed=speed)], life, cycles)


def check_shares(shares: Sequence[float], key: str) -> None:
    if (total := sum(shares)) > 1.005:
        raise InputError(
            f"the shares add up to {total:g}. Make them 1, or less with idle time.", key
        )


def idle_time(code: str, spectrum: Spectrum) -> Iterator[Note]:
    """A warning with this code, if the shares leave some of the life out."""
    if (total := float(spectrum.share.sum())) < 0.995:
        yield warning(code, total=total)
