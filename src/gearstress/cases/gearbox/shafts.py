"""The shafts of a gearbox as cases of their own, under the forces of its meshes."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import Any

from gearstress.cases.gear_pair.design import PairDesign, overload_factor
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.cases.gearbox.layout import Layout
from gearstress.cases.gearbox.load_cases import LoadCase
from gearstress.cases.gearbox.parts import Parts, couplings, find, stated, train_of
from gearstress.cases.gearbox.schema import BoxShaft, Coupling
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

    def designs(self) -> dict[str, shafts.ShaftDesign]:
        """Of the shafts that have sections and a load. Each comes after those that it carries."""
        inner: dict[str, set[str]] = {name: set() for name in self.parts.shafts}
        for shaft in self.parts.case.shafts:
            for number, bearing in enumerate(shaft.bearings, 1):
                if bearing.carried_by:
                    with under_key(
                        f"{self.parts.keys['shafts', shaft.name]}.bearings.{number}.carried_by"
                    ):
                        self._check_carrier(shaft.name, bearing.carried_by, bearing.position)
                    inner[bearing.carried_by].add(shaft.name)
        try:
            order = list(TopologicalSorter(inner).static_order())
        except CycleError:
            raise InputError("they carry each other, which is not covered.", "shafts") from None
        found: dict[str, shafts.ShaftDesign] = {}
        for name in order:
            carried = [
                load
                for one in sorted(inner[name])
                if one in found
                for load in self._carried(one, found[one], name)
            ]
            if design := self._design(self.parts.shafts[name], carried):
                found[name] = design
        return {name: found[name] for name in self.parts.shafts if name in found}

    def _check_carrier(self, shaft: str, carrier: str, position: float) -> None:
        find(carrier, self.parts.shafts.keys() - {shaft}, "shaft", "this bearing", "")
        x = position + self.layout.offsets[shaft] - self.layout.offsets[carrier]
        length, gap = (
            self.parts.length(carrier),
            self.layout.centres[shaft] - self.layout.centres[carrier],
        )
        if abs(gap) > 0.01 or (length and not -1e-6 <= x <= length + 1e-6):
            raise InputError(
                f"the bearing does not lie in {carrier!r}. Check the positions of both shafts' "
                "gears."
            )

    def _carried(self, name: str, design: shafts.ShaftDesign, carrier: str) -> Iterator[_Table]:
        """What the bearings of one shaft put on the shaft that they sit in."""
        shift = self.layout.offsets[name] - self.layout.offsets[carrier]
        for index, bearing in enumerate(self.parts.shafts[name].bearings):
            for case in self.load_cases if bearing.carried_by == carrier else ():
                if statics := design.statics_in(case.name):
                    held = statics.reactions[index]
                    yield self._named(f"bearing of {name}"[:400], case) | {
                        "position": bearing.position + shift,
                        "force_y": -held.force.real,
                        "force_z": -held.force.imag,
                        "axial_force": -held.thrust,
                    }

    def _bearings(self, shaft: BoxShaft) -> Iterator[_Table]:
        """One between shafts wears by their relative speed, where that is the higher."""
        for bearing in shaft.bearings:
            table = stated(bearing)
            if carrier := table.pop("carried_by", None):
                speeds = [(c.speed(shaft.name), c.speed(carrier)) for c in self.load_cases]
                shares = [abs(own / (own - other)) for own, other in speeds if own and own != other]
                table["life_factor"] = max(bearing.life_factor * min([1.0, *shares]), 0.01)
            yield table

    def _with_hubs(self, shaft: BoxShaft, table: str) -> Iterator[_Table]:
        """A joint's hub is by default the gear that lies on it."""
        members = {m.name: m for stage in self.stages for m in stage.pairs[0].members}
        gears = [(g.name, g.shaft, g.position) for g in self.parts.case.gears]
        gears += [
            (f"{p.name}: sun", p.sun_shaft.shaft, self.parts.position(p.sun_shaft))
            for p in self.parts.case.planetaries
            if p.sun_shaft
        ]
        for joint in getattr(shaft, table):
            hub: _Table = {}
            for name, on, x in gears:
                member = members.get(name)
                if (
                    on == shaft.name
                    and member
                    and not member.gear.is_ring
                    and abs((x or 0) - joint.position) <= joint.length / 2
                ):
                    hub["hub_material"] = member.material
                    if table == "press_fits" and not member.given.rim_thickness:
                        hub["hub_diameter"] = member.gear.root_diameter
                    elif table == "press_fits" and member.given.spokes:
                        hub["hub_diameter"] = member.given.spokes.hub_diameter
            is_rated = table == "keyseats" or joint.fit or joint.interference is not None
            yield (hub if is_rated else {}) | stated(joint)

    def _design(self, shaft: BoxShaft, carried: list[_Table]) -> shafts.ShaftDesign | None:
        box, key = self.parts.case, self.parts.keys["shafts", shaft.name]
        if not shaft.sections:
            return None
        working = [
            case
            for case in self.load_cases
            if case.speed(shaft.name)
            or shaft.loads
            or any(case.name in load["duty"] for load in carried)
            or [*self._gears(shaft.name, [case]), *self._couplings(shaft.name, case)]
        ]
        table = box.model_dump(
            include={"material", "tolerance", "solver", "life", "catalogue"}
        ) | stated(shaft)
        for name in ("fatigue", "asme", "bearing_life"):
            if getattr(box, name) or getattr(shaft, name):
                table[name] = stated(getattr(box, name), getattr(shaft, name))
        table["bearings"] = list(self._bearings(shaft))
        table |= {name: list(self._with_hubs(shaft, name)) for name in ("keyseats", "press_fits")}
        ratings = self._ratings(shaft.name)
        if peak := max(rating.peak_factor or 0.0 for rating in ratings):
            table["fatigue"] = {"peak_factor": peak, **table.get("fatigue", {})}
        if (shock := max(map(overload_factor, ratings))) > 1:
            for name in ("fatigue", "bearing_life"):
                table[name] = {"application_factor": shock, **table.get(name, {})}
        names = [case.name for case in working]
        for number, load in enumerate(table.get("loads", ()), 1):
            if load.get("torque") or load.get("power") or load.get("balances_torque"):
                message = (
                    "an outside load has only forces and moments. Power leaves by [output], "
                    "and by any [[take_offs]]."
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
            *carried,
            *(a for c in working for a in self._couplings(shaft.name, c)),
        ]
        if not table["gears"] and not table["loads"]:
            return None
        with under_key(key):
            return shafts.resolve(ShaftCase(**table))

    def _ratings(self, shaft: str) -> list[RatingInputs]:
        """Those of the shaft's own gears, or else of any."""
        links = self.parts.links()
        own = [stage for stage in self.stages if shaft in links[stage.link]]
        ratings = [stage.pairs[0].rating for stage in own or self.stages] or [
            self.parts.case.rating
        ]
        return [rating or RatingInputs() for rating in ratings]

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
                    "joint": gear.joint,
                    "mesh_angle": math.degrees(cmath.phase(way * outward)),
                    "torque": stage.load * shape.teeth,
                    "mass": 0.0 if gear.name in weighed else mass,
                }
                weighed.add(gear.name)

    def _couplings(self, shaft: str, case: LoadCase) -> Iterator[_Table]:
        """All but the gears: they put a side load on the shaft only by uneven planets."""
        box = self.parts.case
        acting: list[tuple[str, Coupling, bool, float, float]] = [
            ("input", box.input, False, case.input_torque, 0.0),
            ("output", box.output, True, case.input_torque * case.flow.output_torque, 0.0),
        ]
        acting += [(one.name or "take-off", one, False, torque, 0.0) for one, torque in case.taken]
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
                    "joint": coupling.joint,
                    "torque": torque,
                    "axial_force": axial,
                    "force_y": sideways.get(name, 0.0),
                }
