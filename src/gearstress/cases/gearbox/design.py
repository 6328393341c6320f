"""From the keys of a gearbox to its model under load, and back."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from gearstress.assembly.gearbox import load_gearbox
from gearstress.cases.design import Design
from gearstress.cases.duty import idle_time
from gearstress.cases.gear_pair.building import rules_of
from gearstress.cases.gear_pair.design import written_back
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.cases.gear_pair.schema import GearInputs, PairKeys
from gearstress.cases.gearbox.drive import (
    clutches_of,
    drive_spectrum,
    engaged_links,
    nominal_torque,
    take_offs_of,
)
from gearstress.cases.gearbox.meshes import hands_of, meshes_of, rating_in
from gearstress.cases.gearbox.parts import Parts, couplings, parts_of
from gearstress.cases.gearbox.schema import BoxPlanetary, BoxShaft, GearboxCase, Lubrication
from gearstress.cases.gearbox.seats import GearSeat, seat_of
from gearstress.cases.gearbox.shafts import axis_of, shaft_keys, with_joints
from gearstress.cases.material import default_material
from gearstress.cases.planetary.building import SetKeys, build_set
from gearstress.cases.planetary.design import set_written_back
from gearstress.cases.planetary.schema import PlanetaryGears
from gearstress.cases.schema import Case
from gearstress.cases.shaft.advice import shaft_notes
from gearstress.cases.shaft.design import shaft_written_back
from gearstress.cases.unused import unused_keys
from gearstress.cases.values import as_model, merged, stated
from gearstress.errors import under_key
from gearstress.model.findings import Note, warning
from gearstress.model.gear import Member
from gearstress.model.gearbox import (
    Gearbox,
    LoadedGearbox,
    Mesh,
    Mount,
    MountedGear,
    MountedSet,
    Oil,
)
from gearstress.model.pair import GearPair, LoadedPair, MeshRules
from gearstress.model.spectrum import Spectrum


@dataclass(frozen=True)
class GearboxDesign(Design[GearboxCase, LoadedGearbox]):
    joined: GearboxCase
    """The case with a table for each joint that it only names."""
    mesh_keys: Mapping[str, PairKeys]
    set_keys: Mapping[str, tuple[SetKeys, tuple[PairKeys, ...]]]
    shaft_keys: Mapping[str, BoxShaft]

    @property
    def shape(self) -> Hashable:
        return tuple(pair.shape for stage in self.model.stages for pair in stage.pairs)

    def inputs(self) -> GearboxCase:
        """Each part's own result lists the rest of its defaults."""
        case, mounted = self.joined, self.model.box.gears
        gears = (gear.model_copy(update={"hand": mounted[gear.name].hand}) for gear in case.gears)
        usual = {"material": case.material or default_material(), "oil": case.oil or Lubrication()}
        return case.model_copy(update=usual | {"gears": tuple(gears)})

    def parts(self) -> Iterator[Design[Any, Any]]:
        for stage in self.model.stages:
            if isinstance(pair := stage.part, LoadedPair):
                load = {"torque": abs(stage.load) * pair.pinion.gear.teeth, "speed": pair.speed}
                yield written_back(self.mesh_keys[stage.link], pair, stage.name, **load)
            else:
                yield set_written_back(*self.set_keys[stage.link], pair, stage.name)
        for name, shaft in self.model.shafts.items():
            yield shaft_written_back(self.shaft_keys[name], self.given, self.given.catalogue, shaft)


def resolve(as_typed: GearboxCase) -> GearboxDesign:
    places: dict[str, float] = {}
    parts = parts_of(case := with_joints(parts_of(as_typed), places))
    hands = hands_of(parts)
    meshes = meshes_of(parts, hands)
    sets, set_keys = {}, {}
    for planetary in case.planetaries:
        sets[planetary.name], set_keys[planetary.name] = _set(parts, planetary)

    # Each gear that sits on a shaft, with its table and whether it is cut on that shaft.
    hubs: dict[str, tuple[Member, Mount, GearInputs, bool | None]] = {}
    for member in (member for pair, _ in meshes.values() for member in pair.members):
        gear = parts.gears[member.name]
        hubs[gear.name] = member, parts.mount(gear), gear, gear.integral
    for planetary in case.planetaries:
        if on := planetary.sun_shaft:
            sun = sets[planetary.name].gears.meshes[0].pinion
            hubs[sun.name] = sun, parts.mount(on), planetary.sun, on.integral
    linked = [
        ({hubs[name][1].shaft for name in keys.names}, pair) for pair, keys in meshes.values()
    ]
    linked += [({m.shaft for m in s.mounts.values()}, s.gears.meshes[0]) for s in sets.values()]
    shafts = {
        name: shaft_keys(keys, case, _rules(name, linked, case))
        for name, keys in parts.shafts.items()
    }
    mounted = [hub[:2] for hub in hubs.values()]
    axes = {name: axis_of(keys, parts, mounted, places) for name, keys in shafts.items()}
    seats = {
        name: seat_of(member, keys, axes[mount.shaft].part, mount.position, integral)
        for name, (member, mount, keys, integral) in hubs.items()
    }

    def seated(pair: GearPair) -> GearPair:
        pinion, gear = (seats.get(m.name, GearSeat()).taken_by(m) for m in pair.members)
        return replace(pair, pinion=pinion, gear=gear)

    def mounted_gear(name: str) -> MountedGear:
        (member, mount, *_), seat, mass = hubs[name], seats[name], parts.gears[name].mass
        return MountedGear(seat.taken_by(member), mount, hands[name], mass, seat.is_integral)

    spectrum = drive_spectrum(parts)
    has_peak = any(keys.fatigue and keys.fatigue.peak_factor for keys in shafts.values())
    notes = _notes(case, spectrum, has_peak)
    box = Gearbox(
        input=parts.mount(case.input),
        output=parts.mount(case.output, at_right=True),
        spectrum=spectrum,
        links=parts.links(),
        engaged=tuple(engaged_links(parts)),
        axes=axes,
        gears={name: mounted_gear(name) for name in parts.gears},
        meshes={
            name: Mesh(parts.keys["links", name], seated(meshes[name][0]), keys.gears, keys.angle)
            for name, keys in parts.meshes.items()
        },
        sets={
            name: replace(s, gears=replace(s.gears, meshes=tuple(map(seated, s.gears.meshes))))
            for name, s in sets.items()
        },
        clutches=dict(clutches_of(parts)),
        take_offs=tuple(take_offs_of(parts)),
        oil=as_model(Oil, case.oil or Lubrication()),
        notes=(*notes, *(note for seat in seats.values() for note in seat.notes)),
        nominal_torque=nominal_torque(case.input),
    )
    loaded = load_gearbox(box)
    noted = {
        name: replace(shaft, notes=tuple(shaft_notes(shafts[name], shaft)))
        for name, shaft in loaded.shafts.items()
    }
    mesh_keys = {name: keys for name, (_, keys) in meshes.items()}
    return GearboxDesign(as_typed, replace(loaded, shafts=noted), case, mesh_keys, set_keys, shafts)


def _set(
    parts: Parts, table: BoxPlanetary
) -> tuple[MountedSet, tuple[SetKeys, tuple[PairKeys, ...]]]:
    case, key = parts.case, parts.keys["links", table.name]
    rating = rating_in(case, table.rating)
    edition = stated(case, table).get("iso_edition")
    gears = merged(PlanetaryGears, table, rating=rating, iso_edition=edition)
    keys = SetKeys(merged(Case, case, table), gears, case.fatigue, case.bearing_life)
    with under_key(key):
        planetary, mesh_keys = build_set(keys, table.name, lambda _: True)
    mounts = {member: parts.mount(on) for member, on in couplings(table).items()}
    return MountedSet(key, planetary, mounts), (keys, mesh_keys)


def _rules(
    shaft: str, linked: Sequence[tuple[set[str], GearPair]], case: GearboxCase
) -> list[MeshRules]:
    """The rules of the meshes on this shaft; if it has none, those of all the meshes."""
    pairs = [pair for shafts, pair in linked if shaft in shafts] or [pair for _, pair in linked]
    return [pair.settings for pair in pairs] or [rules_of(case.rating or RatingInputs())]


def _notes(case: GearboxCase, spectrum: Spectrum, has_peak: bool) -> Iterator[Note]:
    yield from (warning("gearbox.assumed", assumption=line) for line in case.assumptions)
    if speeds := case.speeds:
        has_loads = all(speed.power or speed.torque for speed in speeds) and not has_peak
        has_speeds = all(speed.speed for speed in speeds) and not (has_peak and case.input.power)
        reasons = {
            "power torque": has_loads and "each_speed_has_its_own",
            "speed": has_speeds and "each_speed_has_its_own",
        }
        yield from unused_keys(case.input, "input.", reasons)
    for number, mesh in enumerate(case.meshes, 1):
        yield from unused_keys(mesh, f"meshes.{number}.", {"reverse": "set_by_the_flow"})
    if oil := case.oil:
        yield from unused_keys(oil, "oil.", {"dip": not oil.viscosity and "needs_viscosity"})
    yield from idle_time("gearbox.idle_time", spectrum)
