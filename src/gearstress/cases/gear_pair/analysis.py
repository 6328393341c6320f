"""A gear pair by finite elements and by the handbooks, side by side."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from gearstress.cases import fe_records
from gearstress.cases.gear_pair import result as records
from gearstress.cases.gear_pair.advice import geometry_warnings
from gearstress.cases.gear_pair.design import Member, PairDesign
from gearstress.cases.result import Analysis, Warnings
from gearstress.fem.field import Field, plane_field
from gearstress.fem.tooth import ToothModel, ToothStress, solve_tooth
from gearstress.validation import agma908, hertz, iso6336, lewis


def analyse(design: PairDesign) -> Analysis:
    warnings = Warnings()
    warnings.add(*geometry_warnings(design))
    pair, force = design.pinion.pair, design.tangential_force
    normal_force = force / math.cos(pair.pinion.pressure_angle)
    pinion, pinion_field = _analyse_member(design, design.pinion, warnings)
    gear, gear_field = _analyse_member(design, design.gear, warnings)
    result = records.GearPairResult(
        name=design.given.name or "Gear pair",
        inputs=design.inputs(),
        defaults=design.defaults(),
        warnings=warnings.all(),
        fields=("pinion", "gear"),
        tangential_force=force,
        normal_force=normal_force,
        torque=force * pair.pinion.reference_diameter / 2e3,
        contact_ratio=pair.contact_ratio,
        centre_distance=pair.centre_distance,
        operating_pressure_angle=math.degrees(pair.operating_pressure_angle),
        pinion=pinion,
        gear=gear,
        agma=records.AgmaPairFactors(i=agma908.pitting_geometry(pair)),
        contact=records.Contact(hertz_pitch=_pitch_point_pressure(design, normal_force)),
    )
    return Analysis(result, {"pinion": pinion_field, "gear": gear_field})


def _pitch_point_pressure(design: PairDesign, normal_force: float) -> float:
    pair = design.pinion.pair
    return hertz.line_contact_pressure(
        normal_force / design.contact_width,
        pair.curvature_radius(pair.pinion.roll_at(pair.operating_diameter)),
        hertz.contact_modulus(
            *((m.material.elastic_modulus, m.material.poisson_ratio) for m in design.members)
        ),
    )


def _analyse_member(
    design: PairDesign, member: Member, warnings: Warnings
) -> tuple[records.GearResult, Callable[[], Field]]:
    gear, module, force = member.gear, member.gear.module, design.tangential_force
    width = design.effective_face_width(member)
    unit_stress = force / (width * module)
    model = ToothModel(
        gear.tooth,
        gear.in_modules(member.bore) / 2,
        member.load_radius,
        member.material.poisson_ratio,
    )
    fe = solve_tooth(model, design.given.tolerance)
    warnings.check_error(member.name, fe.error, design.given.tolerance)

    lewis_factors = _lewis_factors(member, warnings)
    agma = warnings.within_range(
        f"{member.name}: AGMA 908",
        lambda: agma908.bending_geometry(
            gear.tooth, member.load_radius, member.pair.operating_pressure_angle
        ),
    )
    iso = warnings.within_range(f"{member.name}: ISO 6336", partial(_iso_factors, member))
    operating_force = force * gear.reference_diameter / member.pair.operating_diameter
    by_fit, by_table = (
        lewis.bending_stress(force, width, module, y) if y else None
        for y in (lewis_factors.y, lewis_factors.y_table)
    )
    root_stress = records.RootStress(
        fe=fe.tension.value * unit_stress,
        fe_error=fe.error,
        fe_compression=-fe.compression.value * unit_stress,
        fe_von_mises=float(fe.loaded.von_mises.max()) * unit_stress,
        lewis=by_fit,
        lewis_table=by_table,
        agma=agma908.bending_stress(operating_force, design.contact_width, module, agma.j)
        if agma
        else None,
        iso=iso6336.root_stress(force, width, module, iso) if iso else None,
    )
    from_root = fe_records.path_length(fe.loaded.points) * module
    to_root = fe_records.path_length(fe.opposite.points) * module
    load_x, load_y = model.load_point
    result = records.GearResult(
        root_stress=root_stress,
        peak=_peak(fe, module),
        lewis=lewis_factors,
        agma=records.AgmaBendingFactors(
            j=agma.j if agma else None, kf=agma.stress_correction if agma else None
        ),
        iso=records.IsoFactors(yf=iso.yf if iso else None, ys=iso.ys if iso else None),
        reference_diameter=gear.reference_diameter,
        base_diameter=gear.base_diameter,
        root_diameter=gear.root_diameter,
        form_diameter=gear.form_diameter,
        tip_diameter=gear.tip_diameter,
        load_diameter=member.load_diameter,
        tip_thickness=gear.tooth.tip_thickness * module,
        effective_face_width=width,
        undercut=gear.tooth.is_undercut,
        load_point=records.LoadPoint(
            x=load_x * module,
            y=load_y * module,
            angle=math.degrees(gear.tooth.load_line(member.load_radius).angle),
        ),
        loaded_fillet=fe_records.profile(from_root, fe.loaded.along * unit_stress),
        opposite_fillet=fe_records.profile(to_root[-1] - to_root, fe.opposite.along * unit_stress),
        convergence=fe_records.convergence(fe.steps, unit_stress),
    )
    modulus = member.material.elastic_modulus
    return result, lambda: plane_field(fe.solution).scaled(module, unit_stress, modulus)


def _lewis_factors(member: Member, warnings: Warnings) -> records.LewisFactors:
    gear = member.gear
    system = gear.teeth, gear.pressure_angle, member.addendum
    y = warnings.within_range(f"{member.name}: Lewis", lambda: lewis.form_factor_fit(*system))
    if y is None:
        return records.LewisFactors(y=None, y_table=None)
    if gear.shift:
        warnings.add(f"{member.name}: Lewis takes no account of the profile shift.")
    y_table = warnings.within_range("The Lewis table", lambda: lewis.form_factor_table(*system))
    return records.LewisFactors(y=y, y_table=y_table)


def _iso_factors(member: Member) -> iso6336.RootFactors:
    factors = iso6336.root_factors(member.gear.tooth, member.load_radius)
    return replace(factors, yf=factors.yf * iso6336.load_sharing_factor(member.pair.contact_ratio))


def _peak(fe: ToothStress, module: float) -> records.RootPeak:
    x, y = fe.loaded.points[:, fe.tension.index] * module
    along_x, along_y = fe.loaded.tangents[:, fe.tension.index]
    return records.RootPeak(
        diameter=2 * math.hypot(x, y),
        tangent_angle=float(np.degrees(np.arctan2(-along_x, along_y))),
        x=x,
        y=y,
    )
