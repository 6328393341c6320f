"""From a shaft's keys to its balanced loads, for each part of its duty cycle."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from gearstress.cases.duty import DutyInputs
from gearstress.cases.shaft.outline import on_shaft
from gearstress.cases.shaft.schema import (
    Applied,
    LoadInputs,
    ShaftCase,
    ShaftGearInputs,
)
from gearstress.drivetrain.gear_forces import gear_load
from gearstress.errors import InputError
from gearstress.geometry.notch import section_modulus
from gearstress.geometry.point_load import PointLoad
from gearstress.geometry.shaft import Shaft
from gearstress.units import torque_at

GRAVITY, _WEIGHED_PIECES = 9.80665, 24
BALANCE = 2e-3
"""Torques rounded to three digits may be this far out. The largest takes up the rest."""


@dataclass(frozen=True)
class Duty:
    name: str
    share: float
    speed: float | None
    loads: dict[str, PointLoad]
    """By their keys, such as gears.1."""
    scale: float = 1.0

    @property
    def is_held(self) -> bool:
        return self.speed == 0

    @property
    def turns_per_hour(self) -> float:
        return 60 * self.share * (self.speed or 0.0)


def applied(case: ShaftCase) -> dict[str, Applied]:
    return {
        f"{table}.{number}": item
        for table in ("gears", "loads")
        for number, item in enumerate(getattr(case, table), 1)
    }


def duties_of(case: ShaftCase, shaft: Shaft, density: float) -> tuple[Duty, ...]:
    given = case.duty or (DutyInputs(name="load", share=1),)
    names = [duty.name or f"duty {number}" for number, duty in enumerate(given, 1)]
    if (total := sum(duty.share for duty in given)) > 1.005:
        raise InputError(
            f"the shares add up to {total:g}. Make them 1, or less with idle time.", "duty"
        )
    items = applied(case)
    weights = dict(_weights(case, shaft, density)) if case.own_weight else {}
    if not (items or weights):
        raise InputError("is missing. Add a [[loads]] or [[gears]] table.", "loads")
    for key, item in items.items():
        if unknown := set(item.duty) - set(names):
            raise InputError(
                f"{unknown.pop()!r} is no duty. Use {', '.join(names)}.", f"{key}.duty"
            )
    duties = []
    for name, duty in zip(names, given, strict=True):
        present = {key: item for key, item in items.items() if not item.duty or name in item.duty}
        speed = case.speed if duty.speed is None else duty.speed
        if speed is None and (case.life or any(one.speed is not None for one in given)):
            raise InputError("is missing. A life, or a duty with speeds, needs it in rpm.", "speed")
        torques = _torques(present, case.speed or speed, f" in {name}" if case.duty else "")
        loads = {
            key: _load(key, item, torques[key], duty.scale, shaft) for key, item in present.items()
        }
        duties.append(Duty(name, duty.share, speed, loads | weights, duty.scale))
    return tuple(duties)


def _weights(case: ShaftCase, shaft: Shaft, density: float) -> Iterator[tuple[str, PointLoad]]:
    """Of the masses given, and of the shaft in short pieces."""
    masses = [(on_shaft(one.position, shaft, k), one.mass) for k, one in applied(case).items()]
    for section in shaft.sections:
        count = math.ceil(_WEIGHED_PIECES * (section.end - section.start) / shaft.ends[1])
        length = (section.end - section.start) / count
        for x in (section.start + (piece + 0.5) * length for piece in range(count)):
            area = section_modulus("tension", section.cylinder_at(x).diameter, section.bore)
            masses.append((round(x, 9), area * length * density / 1e9))
    way, axis = GRAVITY * float(f"{case.gravity[0]}1"), case.gravity[1]
    across, along = way * {"y": 1, "z": 1j, "x": 0}[axis], way * (axis == "x")
    for number, (x, mass) in enumerate(one for one in masses if one[1]):
        yield f"weight.{number}", PointLoad(x, complex(across * mass), thrust=along * mass)


def _torques(items: dict[str, Applied], speed: float | None, when: str) -> dict[str, float]:
    """In N mm. A gear with none, or a load that balances torque, takes the rest."""
    torques, open_keys = {}, []
    for key, item in items.items():
        if item.torque is not None and item.power is not None:
            raise InputError("conflicts with torque. Give one of the two.", f"{key}.power")
        if item.power and not speed:
            raise InputError(f"is missing. The power of {key} needs it, in rpm.", "speed")
        torques[key] = 1e3 * (item.torque or torque_at(item.power or 0.0, speed or 1.0))
        is_unstated = item.torque is None and item.power is None
        if item.balances_torque if isinstance(item, LoadInputs) else is_unstated:
            open_keys.append(key)
    if len(open_keys) > 1:
        raise InputError(
            f"is missing, and {open_keys[0]} already takes the balance. Give it.",
            f"{open_keys[1]}.torque",
        )
    total = sum(torques.values())
    largest = max(torques, key=lambda key: abs(torques[key]), default="")
    if not open_keys and largest and abs(total) > BALANCE * abs(torques[largest]):
        listed = ", ".join(f"{key} {torque / 1e3:.5g}" for key, torque in torques.items() if torque)
        raise InputError(
            f"the torques do not balance{when}: {listed} N m. What leaves the shaft is negative; "
            "or leave one gear's out, or set balances_torque = true on a load.",
            f"{largest}.torque",
        )
    if largest:
        torques[open_keys[0] if open_keys else largest] -= total
    return torques


def pitch_diameter(gear: ShaftGearInputs, key: str) -> float:
    if bool(gear.pitch_diameter) == bool(gear.module and gear.teeth):
        raise InputError("needs a pitch_diameter, or else a module and teeth.", key)
    if gear.cone_angle and gear.helix_angle:
        raise InputError(
            "only straight bevel gears are covered. Give its forces as a load.",
            f"{key}.helix_angle",
        )
    by_teeth = (gear.module or 0) * (gear.teeth or 0) / math.cos(math.radians(gear.helix_angle))
    return gear.pitch_diameter or by_teeth


def _load(key: str, item: Applied, torque: float, scale: float, shaft: Shaft) -> PointLoad:
    position = on_shaft(item.position, shaft, key)
    if isinstance(item, LoadInputs):
        force = complex(item.force_y, item.force_z)
        couple = 1e3 * complex(item.moment_z, -item.moment_y)
        return PointLoad(position, force, couple, item.axial_force, torque).scaled(scale)
    assert isinstance(item, ShaftGearInputs)
    helix = math.radians(item.helix_angle)
    return gear_load(
        position,
        torque * scale,
        pitch_diameter(item, key) / 2,
        math.radians(item.mesh_angle),
        math.tan(math.radians(item.pressure_angle))
        / math.cos(helix)
        * (-1 if item.internal else 1),
        0.0 if item.double_helical else math.tan(helix) * (1 if item.hand == "right" else -1),
        math.radians(item.cone_angle) * (1 if item.apex == "left" else -1),
    )
