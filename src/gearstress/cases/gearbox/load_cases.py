"""Each selectable speed of a gearbox, with the power flow in it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from gearstress.cases.gearbox.parts import Parts
from gearstress.cases.gearbox.schema import Drive, SpeedInputs, TakeOff
from gearstress.drivetrain.power_flow import Flow, solve_flow
from gearstress.errors import InputError, under_key
from gearstress.units import torque_at


@dataclass(frozen=True)
class LoadCase:
    """Speeds are in rpm and torques in N m, both about +x."""

    name: str
    share: float
    input_speed: float
    input_torque: float
    flow: Flow
    taken: tuple[tuple[TakeOff, float], ...] = ()
    """Each take-off that works, with its torque."""

    @property
    def power(self) -> float:
        return abs(self.input_speed * self.input_torque) * math.pi / 3e4

    def speed(self, shaft: str) -> float:
        return self.input_speed * self.flow.speeds.get(shaft, 0.0)

    def load(self, link: str) -> float:
        """The torque that a link applies, per unit of its weights."""
        return self.input_torque * self.flow.loads.get(link, 0.0)


def load_cases_of(parts: Parts) -> tuple[LoadCase, ...]:
    case, links = parts.case, parts.links()
    if (total := sum(speed.share for speed in case.speeds)) > 1.005:
        raise InputError(
            f"the shares add up to {total:g}. Make them 1, or less with idle time.", "speeds"
        )
    selectable = {name for speed in case.speeds for name in speed.engaged}
    cases = []
    for given in case.speeds or (SpeedInputs(name="running", share=1),):
        engaged = {
            name: link
            for name, link in links.items()
            if name in given.engaged or name not in selectable
        }
        with under_key(
            parts.keys.get(("speeds", given.name), "meshes" if case.meshes else "planetaries")
        ):
            flow = solve_flow(engaged, case.input.shaft, case.output.shaft)
        is_reversed = case.input.reverse if given.reverse is None else given.reverse
        sign, speed = -1 if is_reversed else 1, given.speed or case.input.speed
        if not speed:
            raise InputError("is missing. Give the input's speed in rpm.", "input.speed")
        own = given.power or given.torque
        with under_key(parts.keys["speeds", given.name] if own else "input"):
            torque = _torque(given if own else case.input, speed)
        torque *= -sign if given.coasting else sign
        alone = LoadCase(given.name, given.share, sign * speed, torque, flow)
        if taken := tuple(_taken(parts, alone)):
            others = [(one.shaft, own / torque) for one, own in taken]
            flow = solve_flow(engaged, case.input.shaft, case.output.shaft, others)
        if flow.output_torque * alone.flow.output_torque < 0:
            raise InputError(
                f"they take more than the input's {alone.power:.4g} kW. Check them.", "take_offs"
            )
        cases.append(replace(alone, flow=flow, taken=taken))
    return tuple(cases)


def _taken(parts: Parts, case: LoadCase) -> Iterator[tuple[TakeOff, float]]:
    """Each resists the turning of its shaft."""
    for number, one in enumerate(parts.case.take_offs, 1):
        with under_key(f"take_offs.{number}"):
            torque = _torque(one, abs(speed := case.speed(one.shaft)) or 1.0)
        if speed and (not one.duty or case.name in one.duty):
            yield one, -math.copysign(torque, speed)


def _torque(drive: Drive | TakeOff, speed: float) -> float:
    if bool(drive.power) == bool(drive.torque):
        raise InputError("needs a power, or else a torque.")
    return drive.torque or torque_at(drive.power or 0.0, speed)
