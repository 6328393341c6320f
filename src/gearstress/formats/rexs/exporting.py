"""From a gearbox to a REXS model."""

import cmath
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from gearstress.cases.gearbox.design import GearboxDesign, resolve
from gearstress.cases.gearbox.schema import GearboxCase
from gearstress.drivetrain.planetary import MEMBERS
from gearstress.errors import InputError
from gearstress.formats.rexs import remainder
from gearstress.formats.rexs.beyond import keys_of_case, plain_keys
from gearstress.formats.rexs.builder import CASING, UNIT, Builder, Place, mm, of, placed
from gearstress.formats.rexs.importing import standard_keys
from gearstress.formats.rexs.model import Component, Model, Value
from gearstress.geometry.cuts import Cut
from gearstress.model.gearbox import Gearbox, Layout, LoadedGearbox, Mount, MountedSet
from gearstress.model.pair import HANDS
from gearstress.model.planetary import PlanetarySet
from gearstress.model.shaft import LoadedShaft
from gearstress.units import power_at

Ids = Mapping[str, int]
_RIGID = {"rotational_stiffness": Value(1e20, "N mm / rad")}


def model_of(case: GearboxCase, version: str) -> Model:
    design, builder = resolve(case), Builder(version)
    box = design.joined
    if version == "1.0" and (box.planetaries or any(gear.internal for gear in box.gears)):
        raise InputError("has no rings or planetary stages. Use 1.1 or later.", "REXS 1.0")
    if not (box.meshes or box.planetaries):
        raise InputError("has no gears, which a REXS model needs.")
    weighed = next((shaft.gravity for shaft in box.shafts if shaft.own_weight), None)
    down = {
        f"direction_vector_gravity_{a}": float(f"{weighed[0]}1") * (weighed[1] == b)
        for a, b in zip("uvw", "xyz", strict=True)
        if weighed
    }
    builder.add(
        "gear_unit",
        box.name or "",
        **placed(0, 0j),
        number_of_gears=len(design.model.flows) if box.clutches else 1,
        gear_shift_index=1,
        **builder.since("1.1", account_for_gravity=bool(weighed), **down),
        **builder.since("1.3", operating_time=of(box.life, "h")),
    )
    builder.add("gear_casing", "casing", UNIT)
    if box.rating and box.rating.viscosity_40:
        viscosity = of(box.rating.viscosity_40, "mm^2 / s")
        oil = builder.add("lubricant", viscosity_at_40_degree_celsius=viscosity)
        builder.relate("reference", origin=CASING, referenced=oil)
    offsets, centres = design.model.layout.offsets, design.model.layout.centres
    driven = box.input.shaft
    shafts = {
        name: builder.shaft(name, offsets[name], centres[name], defines_speed=name == driven)
        for name in design.model.box.axes
    }
    for name in shafts:
        if loaded := design.model.shafts.get(name):
            _shaft(builder, design.model.layout, loaded, shafts)
    _meshes(builder, design.model, shafts)
    for mounted in design.model.box.sets.values():
        _planetary(builder, design.model.layout, mounted, shafts)
    _clutches(builder, design.model.box, shafts)
    load_cases = _load_cases(builder, design, shafts)
    model = Model(version, builder.components, builder.relations, load_cases)
    rest = remainder.text_of(standard_keys(model), keys_of_case(case), plain_keys(design))
    unit = replace(model.unit, values={**model.unit.values, remainder.ATTRIBUTE: Value(rest)})
    return replace(model, components={**model.components, UNIT: unit})


def _shaft(builder: Builder, layout: Layout, loaded: LoadedShaft, ids: Ids) -> None:
    shaft, offsets = ids[loaded.name], layout.offsets
    for part in loaded.shaft.sections:
        builder.section(shaft, part.start, part.end - part.start, part.diameters, part.bore)
    builder.material(shaft, loaded.material)
    for cut in loaded.shaft.cuts if builder.version >= "1.3" else ():
        _notch(builder, shaft, cut)
    takers = [support.position for support in loaded.supports if support.takes_thrust]
    takers.sort(reverse=loaded.back_to_back)
    ways = dict.fromkeys(takers, "both_directions")
    if len(takers) > 1:
        ways = {takers[0]: "negative", takers[-1]: "positive"}
    for support in loaded.supports:
        x, carrier = offsets[loaded.name] + support.position, support.carried_by
        outer = (ids[carrier], x - offsets[carrier]) if carrier else (CASING, x)
        absorbs = ways.get(support.position, "no_direction")
        builder.bearing(support.id.name, support.bearing, (shaft, support.position), outer, absorbs)


def _notch(builder: Builder, shaft: int, cut: Cut) -> None:
    place = {"u_coordinate_on_shaft": mm(cut.position), "notch_radius": mm(cut.radius)}
    if cut.form == "shoulder":
        builder.add("shaft_shoulder", cut.name, shaft, **place)
    elif cut.form == "groove":
        kind = "rectangular_groove" if cut.is_flat_groove else "round_groove"
        builder.add(kind, cut.name, shaft, **place, notch_depth=mm(cut.depth))
    elif cut.form == "undercut":
        builder.add(
            "shaft_shoulder_with_undercut",
            cut.name,
            shaft,
            **place,
            shape_of_undercut="form_f" if cut.face_depth else "form_e",
            depth_of_insert_radial=mm(cut.depth),
            depth_of_insert_axial=mm(cut.face_depth),
            undercut_width_axial=mm(cut.width),
        )


def _meshes(builder: Builder, loaded: LoadedGearbox, shafts: Ids) -> None:
    box = loaded.box
    gears = {}
    for name, gear in box.gears.items():
        shaft, position = shafts[gear.mount.shaft], gear.mount.position
        gears[name] = builder.gear(gear.member, name, shaft, position, HANDS[gear.hand])
    for name, mesh in box.meshes.items():
        first, second = (loaded.layout.centres[box.gears[gear].mount.shaft] for gear in mesh.order)
        numbers = [gears[gear] for gear in mesh.order]
        builder.stage(name, UNIT, mesh.pair, numbers, cmath.phase(second - first))


def _planetary(builder: Builder, layout: Layout, mounted: MountedSet, shafts: Ids) -> None:
    """Add a set. A member that is held gets a shaft of its own, coupled to the casing."""
    planetary, coupled, title = mounted.gears, mounted.mounts, mounted.gears.id.name
    first, meshes = next(iter(coupled.values())), planetary.meshes
    x, centre = layout.offsets[first.shaft] + first.position, layout.centres[first.shaft]
    stage, places = builder.add("planetary_stage", title, UNIT), {}
    for member in MEMBERS:
        if on := coupled.get(member):
            places[member] = shafts[on.shaft], on.position
        else:
            places[member] = builder.shaft(f"{title}: held {member}", x, centre), 0.0
            name = f"{title}: holds the {member}"
            builder.between("coupling", name, places[member], (CASING, x), **_RIGID)
        kind = "planet_carrier_shaft" if member == "carrier" else "central_shaft"
        builder.relate(kind, planetary_stage=stage, shaft=places[member][0])
    carrier = builder.add("planet_carrier", f"{title}: carrier")
    builder.relate("assembly", assembly=carrier, part=places["carrier"][0])
    hand, inmost, outmost = HANDS[meshes[0].hand], meshes[0].pinion, meshes[-1].gear
    sun = builder.gear(inmost, inmost.name, *places["sun"], hand)
    ring = builder.gear(outmost, outmost.name, *places["ring"], hand * (-1) ** (len(meshes) - 1))
    roles = (*("sun", "planet", "outer planet")[: len(meshes)], "ring")
    sharing = {"mesh_load_factor_iso_6336_2019": float(planetary.load_sharing)}
    for number, angle in enumerate(planetary.train.angles(planetary.planets), 1):
        axes = [0j, *(cmath.rect(1, angle) * place for place in planetary.centres), 0j]
        gears = [sun]
        for index, mesh in enumerate(meshes[:-1], 1):
            name, face = f"{mesh.gear.name} {number}", mesh.gear.face_width
            shaft = builder.shaft(name, x - face / 2, centre + axes[index])
            builder.relate("planet_shaft", planetary_stage=stage, shaft=shaft)
            gears.append(builder.gear(mesh.gear, name, shaft, face / 2, hand * (-1) ** index))
            if pin := planetary.pin:
                span = pin.span_under(face)
                held = builder.shaft(f"{name}: pin", x - span / 2, centre + axes[index])
                builder.relate("planet_pin", planetary_stage=stage, shaft=held)
                builder.relate("assembly", assembly=carrier, part=held)
                builder.section(held, 0, span, (pin.diameter, pin.diameter), pin.bore)
                builder.material(held, pin.material)
                _planet_bearings(builder, planetary, name, (held, span / 2), (shaft, face / 2))
        gears.append(ring)
        for index, (inner, outer) in enumerate(pairwise(roles)):
            name = f"{title}: {inner} and {outer} {number}"
            way = cmath.phase(axes[index + 1] - axes[index])
            builder.stage(name, stage, meshes[index], gears[index : index + 2], way, **sharing)


def _planet_bearings(
    builder: Builder, gears: PlanetarySet, name: str, pin: Place, planet: Place
) -> None:
    name = f"{name}: bearing"
    if not (bearings := gears.bearings):
        builder.between("concept_bearing", name, pin, planet)
        return
    reach = bearings.spacing_in(2 * planet[1]) / 2
    for shift in (-reach, reach) if bearings.count_each == 2 else (0.0,):
        inner, outer = ((part, middle + shift) for part, middle in (pin, planet))
        builder.bearing(name, bearings.support.bearing, inner, outer, "both_directions")


def _clutches(builder: Builder, box: Gearbox, shafts: Ids) -> None:
    """Add the clutches. To REXS, each speed of the case is a gear to shift to."""
    for name, (_, first, second) in box.clutches.items():
        inner = shafts[first.shaft], first.position
        outer = (shafts[second.shaft], second.position) if second else (CASING, 0.0)
        engaged = [name in links for _, links in box.engaged]
        stiffness = builder.since("1.1", **_RIGID)
        builder.between("switchable_coupling", name, inner, outer, is_engaged=engaged, **stiffness)


def _load_cases(builder: Builder, design: GearboxDesign, shafts: Ids) -> list[dict[int, Component]]:
    box = design.model.box

    def add(name: str, shaft: str, position: float, **flags: bool) -> int:
        u = mm(position)
        return builder.add("external_load", name, shafts[shaft], u_coordinate_on_shaft=u, **flags)

    def torque(name: str, at: Mount, is_stated: bool) -> int:
        return add(name, at.shaft, at.position, transmits_torque=True, defines_torque=is_stated)

    source = torque("input", box.input, True)
    torque("output", box.output, False)
    take_offs = {torque(t.name, t.mount, True): t for t in box.take_offs}
    side_loads = {
        add(load.name or "load", shaft.name, load.position, transmits_torque=False): load
        for shaft in design.joined.shafts
        for load in shaft.loads
    }
    cases = []
    for index, flow in enumerate(design.model.flows, 1):
        level = flow.level
        values = {
            UNIT: {"operating_time_fraction": of(100 * level.share, "%")},
            shafts[box.input.shaft]: {"rotational_speed": of(level.speed, "1 / min")},
            source: {"torque_around_u_axis": of(level.mean, "N m")},
        }
        if box.clutches:
            values[UNIT]["gear_shift_index"] = Value(index)
        for number, take_off in take_offs.items():
            size = next((found for other, found in flow.taken if other is take_off), 0.0)
            power = power_at(size, flow.speed(take_off.mount.shaft))
            values[number] = {"power": of(-abs(power), "kW")}
        for number, load in side_loads.items():
            acts = not load.duty or level.name in load.duty
            values[number] = {
                "force_u_direction": of(load.axial_force * acts, "N"),
                "force_v_direction": of(load.force_y * acts, "N"),
                "force_w_direction": of(load.force_z * acts, "N"),
                "torque_around_v_axis": of(load.moment_y * acts, "N m"),
                "torque_around_w_axis": of(load.moment_z * acts, "N m"),
            }
        cases.append({number: builder.changed(number, found) for number, found in values.items()})
    return cases
