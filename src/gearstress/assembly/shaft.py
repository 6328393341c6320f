"""A shaft's balanced loads, at each level of its spectrum."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace

import numpy as np

from gearstress.errors import InputError
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import section_modulus
from gearstress.geometry.point_load import PointLoad
from gearstress.model.findings import warning
from gearstress.model.shaft import Attachment, LoadedShaft, MountedShaft
from gearstress.model.spectrum import Level, Spectrum
from gearstress.units import torque_at

GRAVITY, _WEIGHED_PIECES = 9.80665, 24
BALANCE = 2e-3
"""Torques rounded to three digits may be this far out. The largest takes up the rest."""
MOST_SOLVED = 100
"""Levels that are each solved. A longer spectrum is sorted into bands."""
_LOAD_BANDS = 32


def load_shaft(
    part: MountedShaft,
    attachments: Sequence[Attachment],
    spectrum: Spectrum,
    speed: float | None = None,
    bearing_speeds: Sequence[Array] = (),
) -> LoadedShaft:
    """`speed` is that at which powers are given, if not each level's own.

    `bearing_speeds` has an array for each bearing, where they do not all sit in the housing.
    """
    if len(part.supports) < 2:
        raise InputError("the shaft is not held. Give at least two [[bearings]].", "bearings")
    weights = tuple(_weights(part, attachments))
    if not (attachments or weights):
        raise InputError("is missing. Add a [[loads]] or [[gears]] table.", "loads")
    solved = _to_solve(part, attachments, spectrum, speed)
    loads = tuple(_loads(attachments, level, speed, len(solved) > 1) for level in solved.levels)
    for acting in loads:
        thrusts = [load.thrust for load in (*acting.values(), *weights)]
        if abs(sum(thrusts)) > 1e-9 * sum(map(abs, thrusts)) and part.thrust_taker(1) is None:
            raise InputError(
                f"the shaft is not held against its thrust of {sum(thrusts):.4g} N. "
                "Set takes_thrust = true on a ball or taper bearing.",
                "bearings",
            )
    kept = {item.name: getattr(part, item.name) for item in fields(part)}
    if len(solved) < len(spectrum):
        banded = warning("shaft.banded", part.id, levels=len(spectrum), bands=len(solved))
        kept["notes"] += (banded,)
    return LoadedShaft(
        **kept,
        spectrum=solved,
        attachments=tuple(attachments),
        loads=loads,
        weights=weights,
        bearing_speeds=tuple(bearing_speeds) or (solved.speed,) * len(part.supports),
    )


def _to_solve(
    part: MountedShaft, attachments: Sequence[Attachment], spectrum: Spectrum, speed: float | None
) -> Spectrum:
    """The spectrum with its load patterns numbered, and merged into few enough levels to solve."""
    named = {level for attachment in attachments for level in attachment.levels}
    keys = np.where([name in named for name in spectrum.name], spectrum.name, "")
    pattern = np.unique(keys, return_inverse=True)[1]
    if not speed and any(attachment.power for attachment in attachments):
        pattern = np.unique(np.c_[pattern, spectrum.speed], axis=0, return_inverse=True)[1]
    amplitude = part.torque_ripple * np.abs(spectrum.mean)
    spectrum = replace(spectrum, pattern=pattern, amplitude=amplitude)
    solved = spectrum.merged(spectrum.bands(MOST_SOLVED, _LOAD_BANDS, 1))
    if len(solved) > 2 * MOST_SOLVED:
        raise InputError(
            f"its levels have over {2 * MOST_SOLVED} different sets of loads. Name fewer of them "
            "in the loads; or where a load is a power, give the speed at the top.",
            "duty",
        )
    return solved


def _weights(part: MountedShaft, attachments: Sequence[Attachment]) -> Iterator[PointLoad]:
    """The weights of the masses given, and of the shaft in short pieces."""
    if not part.gravity:
        return
    masses = [(attachment.position, attachment.mass) for attachment in attachments]
    for section in part.shaft.sections:
        count = math.ceil(_WEIGHED_PIECES * (section.end - section.start) / part.shaft.ends[1])
        length = (section.end - section.start) / count
        for x in (section.start + (piece + 0.5) * length for piece in range(count)):
            area = section_modulus("tension", section.cylinder_at(x).diameter, section.bore)
            masses.append((round(x, 9), area * length * part.material.density / 1e9))
    across, along = part.gravity
    for x, mass in masses:
        if mass:
            yield PointLoad(x, complex(across * GRAVITY * mass), thrust=along * GRAVITY * mass)


def _loads(
    attachments: Sequence[Attachment], level: Level, speed: float | None, is_one_of_many: bool
) -> dict[int, PointLoad]:
    acting = {n: it for n, it in enumerate(attachments) if not it.levels or level.name in it.levels}
    torques = _torques(acting, speed or level.speed, f" in {level.name}" * is_one_of_many)
    return {
        index: attachment.teeth.load(attachment.position, torques[index] * level.mean)
        if attachment.teeth
        else attachment.load._replace(torque=torques[index]).scaled(level.mean)
        for index, attachment in acting.items()
    }


def _torques(acting: Mapping[int, Attachment], speed: float | None, when: str) -> dict[int, float]:
    """In N mm. The attachment that takes the balance gets the rest, or else the largest."""
    torques = {}
    for index, attachment in acting.items():
        if attachment.power and not speed:
            message = f"is missing. The power of {attachment.key} needs it, in rpm."
            raise InputError(message, "speed")
        torques[index] = attachment.load.torque or 1e3 * torque_at(attachment.power, speed or 1.0)
    balancing = [index for index, attachment in acting.items() if attachment.takes_balance]
    if len(balancing) > 1:
        first, second = (acting[index].key for index in balancing[:2])
        message = f"is missing, and {first} already takes the balance. Give it."
        raise InputError(message, f"{second}.torque")
    if not torques:
        return {}
    total, largest = sum(torques.values()), max(torques, key=lambda index: abs(torques[index]))
    if not balancing and abs(total) > BALANCE * abs(torques[largest]):
        sizes = (f"{acting[n].key} {size / 1e3:.5g}" for n, size in torques.items() if size)
        listed = ", ".join(sizes)
        raise InputError(
            f"the torques do not balance{when}: {listed} N m. What leaves the shaft is negative; "
            "or leave one gear's out, or set balances_torque = true on a load.",
            f"{acting[largest].key}.torque",
        )
    torques[balancing[0] if balancing else largest] -= total
    return torques
