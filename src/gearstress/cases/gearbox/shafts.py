"""The shafts of a gearbox as cases of their own, under the forces of its meshes."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from gearstress.cases.gear_pair.design import PairDesign, overload_factor
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.cases.gearbox.layout import Layout
from gearstress.cases.gearbox.load_cases import LoadCase
from gearstress.cases.gearbox.parts import Parts, couplings, find, stated, train_of
from gearstress.cases.gearbox.schema import BoxShaft
from gearstress.cases.gearbox.seats import GearSeat
from gearstress.cases.gearbox.stages import Stage
from gearstress.cases.shaft import design as shafts
from gearstress.cases.shaft.schema import ShaftCase
from gearstress.errors import InputError, under_key

_Table = dict[str, Any]


@dataclass(frozen=True)
class ShaftLoader:
    parts: Parts
    layout: Layout
    hands: Mapping[str, str]
    load_cases: tuple[LoadCase, ...]
    stages: tuple[Stage, ...]
    seats: Mapping[str, GearSeat]

    def design(self, shaft: BoxShaft) -> shafts.ShaftDesign | None:
        """None for a shaft that has no sections, or no load."""
        box, key = self.parts.case, self.parts.keys["shafts", shaft.name]
        if not shaft.sections:
            return None
        working = [
            case
            for case in self.load_cases
            if case.speed(shaft.name)
            or shaft.loads
            or [*self._gears(shaft.name, [case]), *self._couplings(shaft.name, case)]
        ]
        table = box.model_dump(
            include={"material", "tolerance", "solver", "life", "catalogue"}
        ) | stated(shaft)
        for name in ("fatigue", "asme", "bearing_life"):
            if getattr(box, name) or getattr(shaft, name):
                table[name] = stated(getattr(box, name), getattr(shaft, name))
        if (shock := self._shock(shaft.name)) > 1:
            for name in ("fatigue", "bearing_life"):
                table[name] = {"application_factor": shock, **table.get(name, {})}
        names = [case.name for case in working]
        for number, load in enumerate(table.get("loads", ()), 1):
            if load.get("torque") or load.get("power") or load.get("balances_torque"):
                message = (
                    "an outside load cannot take power: all of it leaves by [output]. "
                    "Give only forces and moments."
                )
                raise InputError(message, f"{key}.loads.{number}")
            for name in load.get("duty", ()):
                find(name, names, "speed of this shaft", "this load", f"{key}.loads.{number}.duty")
        table["duty"] = [
            {"name": c.name, "share": c.share, "speed": abs(c.speed(shaft.name))} for c in working
        ]
        table["gears"] = list(self._gears(shaft.name, working))
        table["loads"] = [
            *table.get("loads", ()),
            *(a for c in working for a in self._couplings(shaft.name, c)),
        ]
        if not table["gears"] and not table["loads"]:
            return None
        with under_key(key):
            return shafts.resolve(ShaftCase(**table))

    def _shock(self, shaft: str) -> float:
        """The greatest Ko of the shaft's own gears, or else of any."""
        links = self.parts.links()
        own = [stage for stage in self.stages if shaft in links[stage.link]]
        ratings = [stage.pairs[0].rating for stage in own or self.stages] or [
            self.parts.case.rating
        ]
        return max(overload_factor(rating or RatingInputs()) for rating in ratings)

    def _named(self, name: str, case: LoadCase) -> _Table:
        return {
            "name": f"{name}, in {case.name}"[:500] if len(self.load_cases) > 1 else name,
            "duty": [case.name],
        }

    def _gears(self, shaft: str, cases: list[LoadCase]) -> Iterator[_Table]:
        weighed = set()
        for stage in self.stages:
            if not isinstance(design := stage.design, PairDesign) or stage.load_case not in cases:
                continue
            given = [self.parts.gears[member.name] for member in design.members]
            outward = self.layout.centres[given[1].shaft] - self.layout.centres[given[0].shaft]
            for member, gear, way in zip(
                design.members, given, (-1 if given[1].internal else 1, -1), strict=True
            ):
                if gear.shaft != shaft:
                    continue
                diameter, shape = abs(member.pair.operating_diameter), member.gear
                helix = math.atan(
                    math.tan(shape.helix_angle) * diameter / abs(shape.reference_diameter)
                )
                pressure = math.atan(
                    math.tan(member.pair.operating_pressure_angle) * math.cos(helix)
                )
                disc = math.pi / 4 * abs(diameter**2 - member.held_diameter**2) * member.face_width
                mass = disc * member.material.density / 1e9 if gear.mass is None else gear.mass
                yield self._named(gear.name, stage.load_case) | {
                    "position": gear.position,
                    "pitch_diameter": diameter,
                    "pressure_angle": math.degrees(pressure),
                    "helix_angle": math.degrees(helix),
                    "hand": self.hands[gear.name],
                    "double_helical": gear.double_helical,
                    "internal": gear.internal,
                    "integral": self.seats[gear.name].is_integral,
                    "mesh_angle": math.degrees(cmath.phase(way * outward)),
                    "torque": stage.load * shape.teeth,
                    "mass": 0.0 if gear.name in weighed else mass,
                }
                weighed.add(gear.name)

    def _couplings(self, shaft: str, case: LoadCase) -> Iterator[_Table]:
        """All but the gears: they put a side load on the shaft only by uneven planets."""
        box = self.parts.case
        acting = [
            ("input", box.input, False, case.input_torque, 0.0),
            ("output", box.output, True, case.input_torque * case.flow.output_torque, 0.0),
        ]
        for clutch in box.clutches:
            acting.append((clutch.name, clutch.first, True, case.load(clutch.name), 0.0))
            acting += [
                (clutch.name, c, False, -case.load(clutch.name), 0.0) for c in [clutch.second] if c
            ]
        sideways = {}
        for stage in self.stages:
            if isinstance(stage.design, PairDesign) or stage.load_case is not case:
                continue
            one = next(p for p in box.planetaries if p.name == stage.link)
            sun = stage.pairs[0].pinion.gear
            lead = math.tan(sun.helix_angle) * (1 if one.hand == "right" else -1)
            thrust = 0.0 if one.double_helical else -2e3 * stage.load / sun.transverse_module * lead
            mesh = stage.pairs[0]
            force = mesh.operating_force / math.cos(mesh.pair.operating_pressure_angle)
            side = force * train_of(one).imbalance(one.planets)
            for member, coupling in couplings(one).items():
                sideways[f"{one.name}: {member}"] = 2 * side if member == "carrier" else side
                axial = {"sun": thrust, "ring": -thrust, "carrier": 0.0}[member]
                acting.append(
                    (
                        f"{one.name}: {member}",
                        coupling,
                        False,
                        stage.load * train_of(one).weights[member],
                        axial,
                    )
                )
        for name, coupling, at_right, torque, axial in acting:
            if coupling.shaft == shaft and torque:
                place = self.parts.position(coupling, at_right)
                yield self._named(name, case) | {
                    "position": place,
                    "torque": torque,
                    "axial_force": axial,
                    "force_y": sideways.get(name, 0.0),
                }
