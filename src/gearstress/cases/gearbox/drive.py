"""From the keys of a gearbox's drive to its spectrum."""

from collections.abc import Iterator

from gearstress.cases.duty import check_shares
from gearstress.cases.gearbox.parts import Parts
from gearstress.cases.gearbox.schema import Drive, GearboxCase, SpeedInputs, TakeOffInputs
from gearstress.cases.values import first, merged
from gearstress.errors import InputError
from gearstress.model.gearbox import Clutch, TakeOff
from gearstress.model.spectrum import Level, Spectrum
from gearstress.units import torque_at


def speeds_of(case: GearboxCase) -> tuple[SpeedInputs, ...]:
    return case.speeds or (merged(SpeedInputs, name="running", share=1.0),)


def drive_spectrum(parts: Parts) -> Spectrum:
    """A level for each speed, with the input's torque as its mean."""
    case, levels = parts.case, []
    check_shares([speed.share for speed in case.speeds], "speeds")
    for keys in speeds_of(case):
        sign = -1 if first(keys.reverse, case.input.reverse) else 1
        speed = keys.speed or case.input.speed
        if not speed:
            raise InputError("is missing. Give the input's speed in rpm.", "input.speed")
        drive = keys if keys.power or keys.torque else case.input
        _check_load(drive, parts.keys["speeds", keys.name] if drive is keys else "input")
        torque = drive.torque or torque_at(drive.power or 0.0, speed)
        torque *= -1 if keys.coasting else 1
        levels.append(Level(keys.name, keys.share, sign * torque, speed=sign * speed))
    return Spectrum.of(levels, case.life)


def nominal_torque(drive: Drive) -> float:
    """In N m; 0 where only the speeds have one."""
    return drive.torque or (torque_at(drive.power or 0.0, drive.speed) if drive.speed else 0.0)


def engaged_links(parts: Parts) -> Iterator[tuple[str, frozenset[str]]]:
    """For each speed, its key and its working links. A link that no speed names works in all."""
    case = parts.case
    always = set(parts.links()) - {name for speed in case.speeds for name in speed.engaged}
    for speed in speeds_of(case):
        key = parts.keys.get(("speeds", speed.name), "meshes" if case.meshes else "planetaries")
        yield key, frozenset({*always, *speed.engaged})


def clutches_of(parts: Parts) -> Iterator[tuple[str, Clutch]]:
    for keys in parts.case.clutches:
        key = parts.keys["links", keys.name]
        second = parts.mount(keys.second) if keys.second else None
        yield keys.name, Clutch(key, parts.mount(keys.first, at_right=True), second)


def take_offs_of(parts: Parts) -> Iterator[TakeOff]:
    for number, keys in enumerate(parts.case.take_offs, 1):
        _check_load(keys, f"take_offs.{number}")
        name = keys.name or "take-off"
        yield TakeOff(name, parts.mount(keys), keys.torque, keys.power, keys.duty)


def _check_load(drive: Drive | TakeOffInputs, key: str) -> None:
    if bool(drive.power) == bool(drive.torque):
        raise InputError("needs a power, or else a torque.", key)
