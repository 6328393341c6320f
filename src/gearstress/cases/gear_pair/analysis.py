"""A gear pair by finite elements and by the handbooks, side by side."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from gearstress.cases.gear_pair import exports, handbooks, root_fe, running, verdict
from gearstress.cases.gear_pair import result as records
from gearstress.cases.gear_pair.advice import geometry_warnings, input_warnings
from gearstress.cases.gear_pair.beam_strength import rate_by_buckingham
from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.mesh_factors import rate_mesh
from gearstress.cases.gear_pair.rating import GearRater, checks_of, is_fully_rated
from gearstress.cases.gear_pair.root_fe import RootFe
from gearstress.cases.result import Analysis, Check, Warnings
from gearstress.cases.working import Working
from gearstress.fem.field import Field, plane_field
from gearstress.validation import agma908


def analyse(
    design: PairDesign,
    fields: tuple[str, str] = ("pinion", "gear"),
    other_flanks: tuple[RootFe | None, RootFe | None] = (None, None),
) -> Analysis:
    """In a larger case, a gear may have a second mesh on its other flanks."""
    warnings, work = Warnings(), Working("mesh")
    faults = list(running.faults(design))
    warnings.add(*(fault.warning for fault in faults))
    warnings.add(*geometry_warnings(design), *input_warnings(design))
    pair, force, given = design.pair, design.tangential_force, design.rating
    solved = [root_fe.solve_root(design, member) for member in design.members]
    gears: list[records.GearResult] = []
    checks: list[Check] = [fault.check for fault in faults]
    unrated = []
    solid = None
    if design.given.model == "3d":
        from gearstress.cases.gear_pair.solid import solve_solid

        solid = solve_solid(design, warnings)
    in_3d = solid.contact_record() if solid else {}
    contact = records.Contact(hertz_pitch=handbooks.pitch_point_pressure(design), **in_3d)
    mesh = rate_mesh(design, given, work, warnings, contact) if given else None
    for index, (fe, other) in enumerate(zip(solved, other_flanks, strict=True)):
        gear, name = _gear_result(design, fe, other, warnings), fe.member.name
        if solid:
            stress = gear.root_stress.model_copy(update=solid.root_stress(index))
            gear = gear.model_copy(
                update={"root_stress": stress, "solid": solid.gear_record(index)}
            )
        if given and mesh:
            rater = GearRater(design, given, mesh, fe.member, work.of(name), warnings)
            rating = rater.rate(gear.agma.j, fe, other, gear.root_stress.fe_3d)
            gear = gear.model_copy(update={"rating": rating})
            checks += checks_of(name, rating, given)
            unrated += [] if is_fully_rated(fe.member, rating) else [name]
        for part, reason in verdict.beyond_the_model(fe):
            unrated += [part] if given else []
            warnings.add(reason)
        checks += verdict.body_checks(design, fe.member, gear, mesh)
        gears.append(gear)
    older = None
    if given and mesh:
        older, more = rate_by_buckingham(design, given, mesh, work.of("Lewis and Buckingham"))
        checks += more
        if given.buckingham and len(more) < len(design.members) + 1:
            warnings.add(
                f"{design.both}: Lewis needs a yield_strength or lewis_strength and an external, "
                "standard tooth, and Buckingham's wear load the hardness of steel or iron. What "
                "lacks them is rated by AGMA and FE alone."
            )
    solid_fields, solid_files = solid.files(fields) if solid else ({}, {})
    result = records.GearPairResult(
        name=design.given.name or "Gear pair",
        inputs=design.inputs(),
        defaults=design.defaults(),
        warnings=warnings.all(),
        fields=(*fields, *solid_fields),
        views=(f"{fields[0]}_cycle",) if solid else (),
        checks=tuple(checks),
        unrated=tuple(unrated),
        not_checked=tuple(dict.fromkeys(verdict.not_checked(design))),
        working=work.all(),
        tangential_force=force,
        radial_force=design.operating_force * math.tan(pair.operating_pressure_angle),
        axial_force=force * math.tan(pair.pinion.helix_angle),
        normal_force=force
        / math.cos(pair.pinion.pressure_angle)
        / math.cos(pair.pinion.helix_angle),
        torque=force * pair.pinion.reference_diameter / 2e3,
        contact_ratio=pair.contact_ratio,
        overlap_ratio=design.overlap_ratio,
        centre_distance=abs(pair.centre_distance),
        backlash=round(pair.backlash, 8) + 0.0,
        operating_pressure_angle=math.degrees(pair.operating_pressure_angle),
        pinion=gears[0],
        gear=gears[1],
        agma=records.AgmaPairFactors(i=agma908.pitting_geometry(pair, design.contact_width)),
        contact=contact,
        rating=mesh,
        buckingham=older,
    )
    named = dict(zip(fields, solved, strict=True))
    files: dict[str, Callable[[], Any]] = {**solid_files}
    for name, fe in named.items():
        files[f"{name}.dxf"] = partial(exports.outline, fe.member)
        files[f"{name}.inp"] = partial(exports.deck, fe)
    return Analysis(
        result, {name: partial(_field, fe) for name, fe in named.items()} | solid_fields, files
    )


def _field(fe: RootFe) -> Field:
    module, modulus = fe.member.gear.module, fe.member.material.elastic_modulus
    return plane_field(fe.stress.solution).scaled(module, fe.unit_stress, modulus)


def _gear_result(
    design: PairDesign, fe: RootFe, other_flank: RootFe | None, warnings: Warnings
) -> records.GearResult:
    member, gear, stress = fe.member, fe.member.gear, fe.stress
    warnings.check_error(member.name, stress.error, design.given.tolerance)
    books = handbooks.by_handbooks(design, member, warnings)
    diameters = ("reference", "base", "root", "form", "tip")
    return records.GearResult(
        name=member.name,
        root_stress=records.RootStress(
            fe=fe.peak,
            fe_error=stress.error,
            fe_compression=-stress.compression.value * fe.unit_stress,
            fe_von_mises=float(stress.loaded.von_mises.max()) * fe.unit_stress,
            **books.stresses,
        ),
        lewis=books.lewis,
        agma=books.agma,
        iso=books.iso,
        cycle=root_fe.cycle_record(fe, other_flank),
        spoke_stress=root_fe.spoke_stress(design, member),
        shift=gear.shift,
        virtual_teeth=abs(gear.virtual_tooth.teeth),
        tip_thickness=gear.tooth.tip_thickness * gear.module,
        effective_face_width=fe.width,
        undercut=gear.tooth.is_undercut,
        **{f"{name}_diameter": abs(getattr(gear, f"{name}_diameter")) for name in diameters},
        **root_fe.field_records(fe),
    )
