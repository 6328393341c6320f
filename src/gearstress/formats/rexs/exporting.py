"""From a gearbox to a REXS model."""

import cmath
from collections.abc import Iterator, Mapping
from dataclasses import replace

from gearstress.cases.gear_pair.schema import HANDS
from gearstress.cases.gearbox.design import GearboxDesign, resolve
from gearstress.cases.gearbox.load_cases import LoadCase
from gearstress.cases.gearbox.parts import couplings, train_of
from gearstress.cases.gearbox.schema import BoxPlanetary, BoxShaft, Coupling, GearboxCase
from gearstress.cases.material import default_material
from gearstress.cases.planetary.assembly import planet_centres
from gearstress.cases.shaft.supports import bearing_of
from gearstress.drivetrain.planetary import MEMBERS
from gearstress.errors import InputError
from gearstress.formats.rexs import remainder
from gearstress.formats.rexs.beyond import keys_of_case, plain_keys
from gearstress.formats.rexs.builder import CASING, UNIT, Builder, mm, of, placed, values_of
from gearstress.formats.rexs.importing import standard_keys
from gearstress.formats.rexs.model import Component, Model, Value

Ids = Mapping[str, int]
_RIGID = {"rotational_stiffness": Value(1e20, "N mm / rad")}


def model_of(case: GearboxCase, version: str) -> Model:
    design, builder = resolve(case), Builder(version)
    box = design.given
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
        number_of_gears=len(design.load_cases) if box.clutches else 1,
        gear_shift_index=1,
        **builder.since("1.1", account_for_gravity=bool(weighed), **down),
        **builder.since("1.3", operating_time=of(box.life, "h")),
    )
    builder.add("gear_casing", "casing", UNIT)
    if box.rating and box.rating.viscosity_40:
        oil = builder.add(
            "lubricant", viscosity_at_40_degree_celsius=of(box.rating.viscosity_40, "mm^2 / s")
        )
        builder.relate("reference", origin=CASING, referenced=oil)
    offsets, centres = design.layout.offsets, design.layout.centres
    shafts = {
        name: builder.shaft(
            name, offsets[name], centres[name], defines_speed=name == box.input.shaft
        )
        for name in design.parts.shafts
    }
    for shaft in box.shafts:
        _shaft(builder, design, shaft, shafts)
    _meshes(builder, design, shafts)
    for one in box.planetaries:
        _planetary(builder, design, one, shafts)
    _clutches(builder, design, shafts)
    model = Model(
        version, builder.components, builder.relations, _load_cases(builder, design, shafts)
    )
    rest = remainder.text_of(standard_keys(model), keys_of_case(case), plain_keys(design))
    unit = replace(model.unit, values={**model.unit.values, remainder.ATTRIBUTE: Value(rest)})
    return replace(model, components={**model.components, UNIT: unit})


def _shaft(builder: Builder, design: GearboxDesign, given: BoxShaft, ids: Ids) -> None:
    if not (own := design.shafts.get(given.name)):
        return
    shaft, offsets = ids[given.name], design.layout.offsets
    for one in own.shaft.sections:
        builder.section(shaft, one.start, one.end - one.start, one.diameters, one.bore)
    builder.material(shaft, own.material)
    for cut in own.shaft.cuts if builder.version >= "1.3" else ():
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
    takers = sorted(
        (s.position for s in own.supports if s.takes_thrust), reverse=given.back_to_back
    )
    ways = (
        {takers[0]: "negative", takers[-1]: "positive"}
        if len(takers) > 1
        else dict.fromkeys(takers, "both_directions")
    )
    for support, bearing in zip(own.supports, given.bearings, strict=True):
        x, carrier = offsets[given.name] + support.position, bearing.carried_by
        outer = (ids[carrier], x - offsets[carrier]) if carrier else (CASING, x)
        absorbs = ways.get(support.position, "no_direction")
        builder.bearing(support.name, support.bearing, (shaft, support.position), outer, absorbs)


def _meshes(builder: Builder, design: GearboxDesign, shafts: Ids) -> None:
    gears = {
        one.name: builder.gear(
            design.members[one.name],
            one.name,
            shafts[one.shaft],
            one.position or 0.0,
            HANDS[design.hands[one.name]],
        )
        for one in design.given.gears
    }
    for name, mesh in design.parts.meshes.items():
        first, second = (design.layout.centres[design.parts.gears[one].shaft] for one in mesh.gears)
        builder.stage(
            name,
            UNIT,
            design.pairs[name],
            [gears[one] for one in mesh.gears],
            cmath.phase(second - first),
        )


def _planetary(builder: Builder, design: GearboxDesign, given: BoxPlanetary, shafts: Ids) -> None:
    """A member that is held gets a shaft of its own, which is coupled to the casing."""
    planetary, coupled = design.sets[given.name], couplings(given)
    first, meshes = next(iter(coupled.values())), planetary.meshes
    x, centre = (
        design.layout.offsets[first.shaft] + design.parts.position(first),
        design.layout.centres[first.shaft],
    )
    stage, places = builder.add("planetary_stage", given.name, UNIT), {}
    for member in MEMBERS:
        if on := coupled.get(member):
            places[member] = shafts[on.shaft], design.parts.position(on)
        else:
            places[member] = builder.shaft(f"{given.name}: held {member}", x, centre), 0.0
            builder.between(
                "coupling",
                f"{given.name}: holds the {member}",
                places[member],
                (CASING, x),
                **_RIGID,
            )
        kind = "planet_carrier_shaft" if member == "carrier" else "central_shaft"
        builder.relate(kind, planetary_stage=stage, shaft=places[member][0])
    carrier = builder.add("planet_carrier", f"{given.name}: carrier")
    builder.relate("assembly", assembly=carrier, part=places["carrier"][0])
    hand = HANDS[given.hand]
    sun = builder.gear(meshes[0].pinion, meshes[0].pinion.name, *places["sun"], hand)
    ring = builder.gear(
        meshes[-1].gear, meshes[-1].gear.name, *places["ring"], hand * (-1) ** (len(meshes) - 1)
    )
    for number, angle in enumerate(train_of(given).angles(given.planets), 1):
        axes = [0j, *(cmath.rect(1, angle) * one for one in planet_centres(meshes)), 0j]
        gears = [sun]
        for index, mesh in enumerate(meshes[:-1], 1):
            name, face = f"{mesh.gear.name} {number}", mesh.gear.face_width
            shaft = builder.shaft(name, x - face / 2, centre + axes[index])
            builder.relate("planet_shaft", planetary_stage=stage, shaft=shaft)
            gears.append(builder.gear(mesh.gear, name, shaft, face / 2, hand * (-1) ** index))
            if pin := given.pin:
                span = pin.span or 1.3 * face
                held = builder.shaft(f"{name}: pin", x - span / 2, centre + axes[index])
                builder.relate("planet_pin", planetary_stage=stage, shaft=held)
                builder.relate("assembly", assembly=carrier, part=held)
                builder.section(held, 0, span, (pin.diameter, pin.diameter), pin.bore)
                builder.material(
                    held, pin.material or planetary.given.material or default_material()
                )
                _planet_bearings(builder, given, name, (held, span / 2), (shaft, face / 2))
        for index, mesh in enumerate(meshes):
            pair, way = (
                [*gears, ring][index : index + 2],
                cmath.phase(axes[index + 1] - axes[index]),
            )
            builder.stage(
                f"{mesh.given.name} {number}",
                stage,
                mesh,
                pair,
                way,
                mesh_load_factor_iso_6336_2019=float(planetary.load_sharing),
            )


def _planet_bearings(
    builder: Builder,
    given: BoxPlanetary,
    name: str,
    pin: tuple[int, float],
    planet: tuple[int, float],
) -> None:
    if not (bearing := given.planet_bearing):
        builder.between("concept_bearing", f"{name}: bearing", pin, planet)
        return
    reach = (bearing.spacing or planet[1]) / 2
    for shift in (-reach, reach) if bearing.count == 2 else (0.0,):
        inner, outer = ((part, middle + shift) for part, middle in (pin, planet))
        builder.bearing(
            f"{name}: bearing", bearing_of(bearing, ""), inner, outer, "both_directions"
        )


def _clutches(builder: Builder, design: GearboxDesign, shafts: Ids) -> None:
    """Each speed is a gear to shift to."""
    parts = design.parts
    for clutch in design.given.clutches:
        engaged = [clutch.name in speed.engaged for speed in design.given.speeds]
        first, second = clutch.first, clutch.second
        builder.between(
            "switchable_coupling",
            clutch.name,
            (shafts[first.shaft], parts.position(first, at_right=True)),
            (shafts[second.shaft], parts.position(second)) if second else (CASING, 0.0),
            is_engaged=engaged if any(engaged) else [True] * len(design.load_cases),
            **builder.since("1.1", **_RIGID),
        )


def _load_cases(builder: Builder, design: GearboxDesign, shafts: Ids) -> list[dict[int, Component]]:
    box = design.given

    def torque(name: str, at: Coupling, is_given: bool, at_right: bool = False) -> int:
        u = mm(design.parts.position(at, at_right))
        return builder.add(
            "external_load",
            name,
            shafts[at.shaft],
            u_coordinate_on_shaft=u,
            transmits_torque=True,
            defines_torque=is_given,
        )

    source, _ = torque("input", box.input, True), torque("output", box.output, False, True)
    taken = [(one, torque(one.name or "take-off", one, True)) for one in box.take_offs]
    sideways = [
        (
            one,
            builder.add(
                "external_load",
                one.name or "load",
                shafts[shaft.name],
                u_coordinate_on_shaft=mm(one.position),
                transmits_torque=False,
            ),
        )
        for shaft in box.shafts
        for one in shaft.loads
    ]

    def values(index: int, case: LoadCase) -> Iterator[tuple[int, dict[str, object]]]:
        yield (
            UNIT,
            {
                "operating_time_fraction": of(100 * case.share, "%"),
                "gear_shift_index": index if box.clutches else None,
            },
        )
        yield shafts[box.input.shaft], {"rotational_speed": of(case.input_speed, "1 / min")}
        yield source, {"torque_around_u_axis": of(case.input_torque, "N m")}
        for one, number in taken:
            size = next((own for other, own in case.taken if other is one), 0.0)
            yield number, {"power": of(-abs(size * case.speed(one.shaft)) * cmath.pi / 3e4, "kW")}
        for load, number in sideways:
            acts = not load.duty or case.name in load.duty
            forces = zip("uvw", (load.axial_force, load.force_y, load.force_z), strict=True)
            moments = zip("vw", (load.moment_y, load.moment_z), strict=True)
            yield (
                number,
                {
                    **{f"force_{axis}_direction": of(size * acts, "N") for axis, size in forces},
                    **{
                        f"torque_around_{axis}_axis": of(size * acts, "N m")
                        for axis, size in moments
                    },
                },
            )

    return [
        {
            number: replace(builder.components[number], values=values_of(own))
            for number, own in values(index, case)
        }
        for index, case in enumerate(design.load_cases, 1)
    ]
