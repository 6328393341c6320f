"""A model's loads and load cases, as the input, output, speeds and outside loads of a case."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearstress.cases.gearbox.parts import parts_of
from gearstress.cases.gearbox.schema import GearboxCase
from gearstress.drivetrain.power_flow import solve_flow
from gearstress.errors import InputError
from gearstress.formats.rexs.assembly import Assembly, Link
from gearstress.formats.rexs.assumptions import Assumption, Notes
from gearstress.formats.rexs.model import Component, LoadCase, Table, as_flag, in_case, present
from gearstress.units import power_at, torque_at

_IDLING = 1e-4
"""The least torque in N m, since a gearbox case refuses a speed with none."""


@dataclass(frozen=True)
class _Running:
    """The gearbox as it runs in one load case."""

    assembly: Assembly
    case: LoadCase
    name: str
    train: Table
    clutches: Sequence[Link]

    @property
    def unit(self) -> Component:
        return in_case(self.assembly.model.unit, self.case)

    @cached_property
    def engaged(self) -> list[str]:
        index = round(self.unit.number("gear_shift_index") or 1) - 1
        states = (in_case(link.component, self.case) for link in self.clutches)
        closed = (s for s in states if any(map(as_flag, s.items("is_engaged")[index:][:1])))
        return [self.assembly.names[part] for part in closed]

    @cached_property
    def driven(self) -> tuple[Component, float]:
        """The shaft whose speed is given, and that speed about x."""
        assembly = self.assembly
        shafts = [in_case(shaft, self.case) for shaft in assembly.shafts]
        for shaft in sorted(shafts, key=lambda shaft: not shaft.flag("defines_speed")):
            if (speed := shaft.number("rotational_speed", "1 / min")) is not None:
                return assembly.main[shaft], speed * assembly.sense(shaft)
        raise InputError("no shaft has a rotational_speed. Give the input's.", self.name)

    def speed(self, load: Component) -> float:
        names, (source, speed) = self.assembly.names, self.driven
        if (shaft := self.assembly.main_of(load)) == source:
            return speed
        ends = {"input": {"shaft": names[source]}, "output": {"shaft": names[shaft]}}
        links = parts_of(GearboxCase(**self.train, **ends)).links()
        idle = {names[link.component] for link in self.clutches} - {*self.engaged}
        working = {name: link for name, link in links.items() if name not in idle}
        return speed * solve_flow(working, names[source], names[shaft]).speeds[names[shaft]]

    def power(self, load: Component) -> float:
        """The load's power in kW, positive where it enters the gearbox."""
        state = in_case(load, self.case)
        if torque := state.number("torque_around_u_axis", "N m"):
            sense = self.assembly.sense(self.assembly.shaft_of(load))
            return power_at(torque * sense, self.speed(load))
        return state.size("power", "kW")

    def torque(self, load: Component) -> float:
        """The load's torque in N m, without its sign."""
        state = in_case(load, self.case)
        torque = state.size("torque_around_u_axis", "N m")
        if not torque and (power := state.number("power", "kW")):
            torque = torque_at(power, self.speed(load) or math.inf)
        return abs(torque)


def _shares(cases: Sequence[_Running]) -> tuple[dict[str, float | None], float | None]:
    """Each load case's share of the time in percent, and the life. Hours serve as shares too."""
    unit = cases[0].assembly.model.unit
    shares = {case.name: case.unit.number("operating_time_fraction", "%") for case in cases}
    own = {running.name: running.case[unit.id] for running in cases if unit.id in running.case}
    hours = {name: changed.number("operating_time", "h") for name, changed in own.items()}
    total, life = sum(filter(None, hours.values())), unit.number("operating_time", "h") or None
    if total and not any(shares.values()):
        return {name: 100 * (hours.get(name) or 0.0) / total for name in shares}, total
    lives = (time * 100 / (shares[name] or math.inf) for name, time in hours.items() if time)
    return shares, max([life or 0.0, *lives]) or None


def drive_tables(assembly: Assembly, train: Table, clutches: Sequence[Link]) -> tuple[Table, Notes]:
    """`train` has the gearbox's parts; `clutches` are those that are switched."""
    cases = assembly.model.load_cases or [{}]
    named = {f"load case {number}": case for number, case in enumerate(cases, 1)}
    every = [_Running(assembly, case, name, train, clutches) for name, case in named.items()]
    external = assembly.model.of_type("external_load")
    loads = [load for load in external if assembly.shaft_of(load) in assembly.main]
    stated, free = _torque_loads(loads, cases)
    shares, life = _shares(every)
    turning = [case for case in every if shares[case.name] != 0 and case.driven[1]]
    working = [case for case in turning if any(map(case.power, stated))]
    if not working:
        raise InputError("has no load case with both a torque and a speed. Add one.")
    stated.sort(key=working[0].power, reverse=True)
    free = free or stated.pop()
    source, sink = (stated[0], free) if working[0].power(stated[0]) > 0 else (free, stated[-1])
    torques = {case.name: max(map(case.torque, stated)) for case in every}
    peak = max(torques.values()) / max(torques[case.name] for case in working)
    peaks_only = "Load cases with no time or no speed count only by their torque, as a peak"
    notes = [Assumption(peaks_only, case.name) for case in every if case not in turning]
    unshared = max(100 - sum(filter(None, shares.values())), 0.0)
    rest = unshared / max([*shares.values()].count(None), 1)
    if len(every) > 1 and None in shares.values():
        notes.append(Assumption("Load cases with no share of the time share the rest evenly."))
    speeds, take_offs = [], list[Table]()
    for running in turning:
        power = running.power(source) if source != free else -sum(map(running.power, stated))
        speed = running.speed(source)
        speeds.append(
            present(
                name=running.name,
                share=round((shares[running.name] or rest) / 100, 9),
                speed=round(abs(speed), 9),
                torque=max(round(abs(torque_at(power, speed)), 9), _IDLING),
                reverse=speed < 0 or None,
                coasting=power < 0 or None,
                engaged=running.engaged,
            )
        )
        take_offs += _take_offs(running, [load for load in stated if load not in (source, sink)])
    ends = {"input": _place(assembly, source), "output": _place(assembly, sink)}
    sideways = {assembly.names[s]: [*_side_loads(turning, loads, s)] for s in assembly.shafts}
    rating = {"peak_factor": round(peak, 6)} if peak > 1 else None
    keys = present(**ends, speeds=speeds, take_offs=take_offs, life=life, rating=rating)
    return keys | {"loads": sideways}, notes


def _torque_loads(
    loads: Sequence[Component], cases: Sequence[LoadCase]
) -> tuple[list[Component], Component | None]:
    """The loads whose torque is stated, and the load that takes the balance, if any."""
    stated, free = [], []
    for load in loads:
        states = [in_case(load, case) for case in cases]
        values = (s.numbers(key) for s in states for key in ("torque_around_u_axis", "power"))
        has_value = any(value not in ([], [0]) for value in values)
        if has_value and load.flag("defines_torque") is not False:
            stated.append(load)
        elif load.flag("transmits_torque") and not load.flag("defines_torque"):
            free.append(load)
    if len(free) > 1 or not stated or len(stated) + len(free) < 2:
        raise InputError(
            f"has {len(stated)} external loads with a torque, and {len(free)} that take the "
            "balance. Give it at least one of the first, and one of the second."
        )
    return stated, free[0] if free else None


def _place(assembly: Assembly, load: Component) -> Table:
    shaft = assembly.shaft_of(load)
    position = assembly.position(shaft, load.size("u_coordinate_on_shaft"))
    return assembly.coupling(assembly.main[shaft], position)


def _take_offs(running: _Running, loads: Sequence[Component]) -> Iterator[Table]:
    for load in loads:
        if (power := running.power(load)) > 0:
            raise InputError("is a second input of power, which is not covered.", load.title)
        if power:
            name, place = running.assembly.names[load], _place(running.assembly, load)
            yield {"name": name, **place, "power": round(-power, 9), "duty": [running.name]}


def _side_loads(
    cases: Sequence[_Running], loads: Sequence[Component], shaft: Component
) -> Iterator[Table]:
    """A shaft's outside loads. One on a hub beyond its end is moved there, with its moment."""
    assembly = cases[0].assembly
    for load in (load for load in loads if assembly.main_of(load) == shaft):
        seat, position = assembly.shaft_of(load), _place(assembly, load)["position"]
        arm = assembly.position(seat, load.size("u_coordinate_on_shaft")) - position
        tables: dict[str, Table] = {}
        for running in cases:
            state, axes = in_case(load, running.case), assembly.frame(seat).axes
            force = axes @ [state.size(f"force_{axis}_direction", "N") for axis in "uvw"]
            bending = [state.size(f"torque_around_{axis}_axis", "N m") for axis in "vw"]
            moment = axes @ [0, *bending] + np.cross([arm / 1e3, 0, 0], force)
            keys = ("axial_force", "force_y", "force_z", "moment_y", "moment_z")
            sizes = zip(keys, (*force, *moment[1:]), strict=True)
            rounded = ((key, round(float(size), 6)) for key, size in sizes if round(size, 6))
            tables[running.name] = dict(rounded)
        is_steady = all(table == tables[cases[0].name] for table in tables.values())
        for name, table in list(tables.items())[: 1 if is_steady else None]:
            duty = {} if is_steady else {"duty": [name]}
            if table:
                yield {"name": assembly.names[load], "position": position, **table, **duty}
