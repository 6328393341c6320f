"""From the keys of a shaft to its shape, bearings and joints, and to what sits on it."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from gearstress.cases.fatigue import FatigueInputs, sized_material
from gearstress.cases.schema import Case, solving_of
from gearstress.cases.shaft.joints import check_reach, joints_of
from gearstress.cases.shaft.outline import on_shaft, shaft_of
from gearstress.cases.shaft.schema import (
    AsmeInputs,
    ListedBearing,
    LoadInputs,
    ShaftGearInputs,
    ShaftParts,
)
from gearstress.cases.shaft.seats import seats_of
from gearstress.cases.shaft.supports import supports_of
from gearstress.cases.values import as_model, stated
from gearstress.errors import InputError, under_key
from gearstress.geometry.point_load import PointLoad
from gearstress.model.modes import PartKind
from gearstress.model.parts import PartId
from gearstress.model.shaft import AsmeRules, Attachment, FatigueRules, MountedShaft, Teeth

MOST_NOTCHES = 100


def build_shaft(
    parts: ShaftParts, case: Case, catalogue: Sequence[ListedBearing], places: Mapping[str, float]
) -> MountedShaft:
    """Build a shaft on its bearings, with no load yet.

    `case` has the tolerance, solver and usual material. `places` is from `with_joint`.
    """
    shaft, notched = shaft_of(parts)
    fatigue, asme = parts.fatigue or FatigueInputs(), parts.asme or AsmeInputs()
    if len(shaft.features) > MOST_NOTCHES:
        raise InputError(
            f"has over the limit of {MOST_NOTCHES} notches. Leave some out.", "sections"
        )
    shocks = (
        stated(asme).get(key) or max(getattr(asme, key), fatigue.application_factor)
        for key in ("bending_shock", "torsion_shock")
    )
    way, axis = float(f"{parts.gravity[0]}1"), parts.gravity[1]
    down = way * {"y": 1, "z": 1j, "x": 0}[axis], way * (axis == "x")
    supports, seats = supports_of(parts, shaft, catalogue), tuple(seats_of(parts, shaft, places))
    return MountedShaft(
        name=parts.name or "",
        shaft=shaft,
        material=sized_material(parts.material or case.material, fatigue, shaft.thickest),
        rules=as_model(FatigueRules, fatigue),
        torque_ripple=fatigue.torque_ripple,
        asme=AsmeRules(next(shocks), next(shocks), asme.allowable_shear, bool(parts.asme)),
        notch_kt={key: keys.own_kt for key, keys in notched.items()},
        section_kt=tuple(
            (section.own_kt, any(section is keys for keys in notched.values()))
            for section in parts.sections
        ),
        supports=supports,
        seats=seats,
        joints=tuple(joints_of(parts, shaft, seats, places)),
        back_to_back=parts.back_to_back,
        twist_limit=parts.twist_limit,
        gravity=down if parts.own_weight else None,
        solving=solving_of(case),
    )


def attachment_of(
    keys: LoadInputs | ShaftGearInputs, key: str, part: MountedShaft, levels: Collection[str]
) -> Attachment:
    """Build a gear or a load that sits on the shaft.

    `key` is that of its table, and `levels` has the names that its duty may use.
    """
    if unknown := set(keys.duty) - set(levels):
        known = ", ".join(list(levels)[:100])
        raise InputError(f"{unknown.pop()!r} is no duty. Use {known}.", f"{key}.duty")
    if keys.torque is not None and keys.power is not None:
        raise InputError("conflicts with torque. Give one of the two.", f"{key}.power")
    x = on_shaft(keys.position, part.shaft, key)
    with under_key(key):
        check_reach(part, keys.joint, x)
    load = PointLoad(x, torque=1e3 * (keys.torque or 0.0))
    form = "load" if isinstance(keys, LoadInputs) else "gear"
    identity = PartId.placed(PartKind.LOAD, form, x, keys.name)
    common = Attachment(identity, key, load, power=keys.power or 0.0, levels=keys.duty)
    common = replace(common, mass=keys.mass, slope_limit=keys.slope_limit, joint=keys.joint)
    if isinstance(keys, LoadInputs):
        force, couple = complex(keys.force_y, keys.force_z), complex(keys.moment_z, -keys.moment_y)
        load = load._replace(force=force, couple=1e3 * couple, thrust=keys.axial_force)
        return replace(common, load=load, takes_balance=keys.balances_torque)
    return replace(
        common,
        teeth=_teeth(keys, key),
        takes_balance=keys.torque is None and keys.power is None,
        is_integral=keys.integral,
        module=keys.module or 0.0,
    )


def _teeth(gear: ShaftGearInputs, key: str) -> Teeth:
    if bool(gear.pitch_diameter) == bool(gear.module and gear.teeth):
        raise InputError("needs a pitch_diameter, or else a module and teeth.", key)
    if gear.cone_angle and gear.helix_angle:
        raise InputError(
            "only straight bevel gears are covered. Give its forces as a load.",
            f"{key}.helix_angle",
        )
    helix = math.radians(gear.helix_angle)
    return Teeth(
        gear.pitch_diameter or (gear.module or 0) * (gear.teeth or 0) / math.cos(helix),
        math.radians(gear.pressure_angle),
        helix,
        gear.hand,
        gear.double_helical,
        gear.internal,
        math.radians(gear.mesh_angle),
        math.radians(gear.cone_angle) * (1 if gear.apex == "left" else -1),
    )
