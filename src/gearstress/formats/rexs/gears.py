"""A model's gears, meshes and planetary stages, as the keys of a case."""

import math
from collections.abc import Collection

from gearstress.drivetrain.planetary import Epicyclic
from gearstress.errors import InputError
from gearstress.formats.rexs.assembly import BEARINGS, JOINTS, Assembly
from gearstress.formats.rexs.assumptions import Assumption, Notes
from gearstress.formats.rexs.materials import material_of
from gearstress.formats.rexs.model import Component, Table, present
from gearstress.formats.rexs.shafts import ratings_of

_OF_THE_SET = ("module", "pressure_angle", "helix_angle", "hand")
_TOOLS = ("rack_shaped_tool", "cutter_wheel_tool")
_TOOL_ADDENDUM = "addendum_coefficient_reference_profile"
_ROUGHNESS = {
    "flank_roughness": "averaged_peak_to_valley_height_flank",
    "root_roughness": "averaged_peak_to_valley_height_root",
    "flank_ra": "arithmetic_average_roughness_flank",
}


def gears_in(assembly: Assembly, stage: Component) -> list[Component]:
    for roles in assembly.model.roles("stage", "stage", stage):
        if {"gear_1", "gear_2"} <= roles.keys():
            return [roles["gear_1"], roles["gear_2"]]
    raise InputError("joins no two gears. Add its stage relation.", stage.title)


def gear_table(assembly: Assembly, gear: Component) -> tuple[Table, Notes]:
    shaft, (teeth, notes) = assembly.shaft_of(gear), _teeth(assembly, gear)
    place = {"shaft": assembly.names[assembly.main[shaft]], "position": assembly.middle(gear)}
    links = (link for link in assembly.couplings if shaft in (link.inner.part, link.outer.part))
    joints = (JOINTS.get(link.component.type) for link in links)
    joint = next(filter(None, joints), None) if assembly.main[shaft] != shaft else None
    joint = joint or next((JOINTS[fit.type] for fit in assembly.model.linked(gear, *JOINTS)), None)
    return present(name=assembly.names[gear], **place, **teeth, joint=joint), notes


def mesh_table(assembly: Assembly, stage: Component) -> Table:
    gears = gears_in(assembly, stage)
    first, second = (assembly.frame(assembly.shaft_of(gear)).origin for gear in gears)
    _, y, z = second - first
    turned = stage.number("rotating_angle_around_neg_u_axis", "deg")
    angle = None if turned is None else 90 - turned % 360
    if y or z:
        angle = math.degrees(math.atan2(z, y))
    return present(
        name=assembly.names[stage],
        gears=[assembly.names[gear] for gear in gears],
        centre_distance=abs(stage.size("center_distance")) or round(math.hypot(y, z), 6) or None,
        angle=angle and round(angle, 9),
        rating=_rating([stage, assembly.model.unit]),
    )


def planetary_table(
    assembly: Assembly, stage: Component, held: Collection[Component]
) -> tuple[Table, Notes]:
    model, notes = assembly.model, Notes()
    planets, pins = model.shafts_of(stage, "planet_shaft"), model.shafts_of(stage, "planet_pin")
    carriers = model.shafts_of(stage, "planet_carrier_shaft")
    chain, meshes = _from_sun_to_ring(assembly, stage, planets)
    owners = [stage, model.unit]
    owners += [mesh for gear in chain for mesh in model.linked(gear, "cylindrical_stage")]
    _check_alike(assembly, planets, chain[1:-1])
    roles = ("sun", "planet", "outer_planet")[: len(chain) - 1]
    table: Table = {"name": assembly.names[stage]}
    for role, gear in zip((*roles, "ring"), chain, strict=True):
        keys, found = _teeth(assembly, gear)
        shared = {key: keys.pop(key) for key in (*_OF_THE_SET, "internal") if key in keys}
        table |= (shared if role == "sun" else {}) | {role: keys}
        notes += found
        to_match = ("module", "pressure_angle")
        if not all(math.isclose(shared[key], table[key], rel_tol=1e-4) for key in to_match):
            raise InputError(
                "cannot mesh with the sun. Check its module and pressure angle.", gear.title
            )
    table |= present(
        planets=len(planets) // (len(chain) - 2),
        centre_distance=meshes[0].number("center_distance", "mm"),
        load_sharing=_greatest(owners, "mesh_load_factor_iso_6336_2019"),
        rating=_rating(owners),
    )
    places = Epicyclic(table["sun"]["teeth"], table["ring"]["teeth"], len(chain) == 4).places
    if places % max(table["planets"], 1):
        table["equal_spacing"] = False
    sun_place = assembly.middle(chain[0])
    for member, gear in (("sun", chain[0]), ("ring", chain[-1])):
        if (shaft := assembly.main_of(gear)) not in held:
            table[f"{member}_shaft"] = assembly.coupling(shaft, assembly.middle(gear))
    if not carriers or carriers[0] not in assembly.main:
        raise InputError("has no carrier. Add its planet_carrier_shaft relation.", stage.title)
    if (carrier := assembly.main[carriers[0]]) not in held:
        sun = assembly.main_of(chain[0])
        shift = assembly.left_end(sun) - assembly.left_end(carrier)
        table["carrier_shaft"] = assembly.coupling(carrier, sun_place + shift)
    of_pin, found = _pin(assembly, planets[0], pins, table["planet"]["face_width"])
    if bore := of_pin.pop("planet_bore", None):
        table["planet"]["bore"] = bore
    return table | of_pin, notes + found


def _from_sun_to_ring(
    assembly: Assembly, stage: Component, planets: list[Component]
) -> tuple[list[Component], list[Component]]:
    """The gears from the sun through one planet to the ring, and the meshes between them."""
    if any(len(assembly.parts_on(planet, "cylindrical_gear")) > 1 for planet in planets):
        raise InputError("has stepped planets, which are not covered.", stage.title)
    stages = assembly.model.of_type("cylindrical_stage")
    meshes = {mesh: gears_in(assembly, mesh) for mesh in stages}
    shaft_of = assembly.shaft_of
    meshes = {m: gears for m, gears in meshes.items() if any(shaft_of(g) in planets for g in gears)}
    central = {g for gears in meshes.values() for g in gears if shaft_of(g) in assembly.main}
    chain, path = [gear for gear in central if gear.type == "cylindrical_gear"], list[Component]()
    while len(central) == 2 and len(chain) == len(path) + 1 and chain[-1].type != "ring_gear":
        onward = (mesh for mesh, gears in meshes.items() if chain[-1] in gears and mesh not in path)
        if (step := next(onward, None)) is None:
            break
        chain.append(meshes[step][meshes[step][0] == chain[-1]])
        path.append(step)
    if len(chain) not in (3, 4) or chain[-1].type != "ring_gear":
        raise InputError(
            "is not one sun, its planets and one ring, which is all that is covered.", stage.title
        )
    return chain, path


def _pin(
    assembly: Assembly, planet: Component, pins: list[Component], face: float
) -> tuple[Table, Notes]:
    model = assembly.model
    bearings = model.linked(planet, *BEARINGS)
    borne = (shaft for bearing in bearings for shaft in model.linked(bearing, "shaft"))
    pin = next((shaft for shaft in borne if shaft in pins), None)
    if not (pin and (sections := [section for _, section in assembly.sections(pin)])):
        return {}, []
    held = [link.size("u_coordinate_on_shaft_inner_side") for link in model.linked(pin, "coupling")]
    material, notes = material_of(model, pin, "planet pins")
    table = present(
        diameter=min(section.needed("outer_diameter_begin", "mm") for section in sections),
        bore=max(section.size("inner_diameter_begin") for section in sections) or None,
        span=max(max(held) - min(held) if len(held) > 1 else assembly.length(pin), face),
        overhung=len(held) == 1 or None,
        material=material,
    )
    ratings, of_bearing = ratings_of(bearings[0], "planet bearings")
    places = [bearing.size("u_coordinate_on_shaft_outer_side") for bearing in bearings]
    layout = present(count=min(len(places), 2), spacing=max(places) - min(places) or None)
    ratings = {"type": "roller", **ratings, **layout}
    keys = present(pin=table, planet_bearing=ratings, planet_bore=assembly.widest(planet))
    return keys, notes + of_bearing


def _greatest(owners: list[Component], key: str) -> float | None:
    return max(owner.number(key) or 0.0 for owner in owners) or None


def _rating(owners: list[Component]) -> Table:
    face = _greatest(owners, "face_load_factor_flank_din_3990_1987")
    iso = present(ka=_greatest(owners, "application_factor_iso_6336_2006"), kh_beta=face)
    return present(ko=_greatest(owners, "overload_factor_agma_2101_c95"), kh=face, iso=iso)


def _check_alike(assembly: Assembly, planets: list[Component], first: list[Component]) -> None:
    known = [_teeth(assembly, gear)[0] for gear in first]
    for gear in (g for shaft in planets for g in assembly.parts_on(shaft, "cylindrical_gear")):
        if _teeth(assembly, gear)[0] not in known:
            raise InputError(
                "differs from the other planets, which is not covered. Make them alike.", gear.title
            )


def narrow_to_overlap(assembly: Assembly, stage: Component, tables: list[Table]) -> Notes:
    """Cut the narrower face in `tables` to the overlap, as a case has no offset between faces."""
    pair = gears_in(assembly, stage)
    mine = [table for table in tables if table["name"] in [assembly.names[gear] for gear in pair]]
    shafts = [assembly.main_of(gear) for gear in pair]
    middles = [assembly.left_end(assembly.main_of(gear)) + assembly.middle(gear) for gear in pair]
    apart = abs(middles[0] - middles[1]) if all(map(assembly.sections, shafts)) else 0.0
    overlap = sum(gear.needed("face_width", "mm") for gear in pair) / 2 - apart
    overlap = min(overlap, stage.number("common_face_width", "mm") or overlap)
    if overlap <= 0:
        raise InputError("its gears do not meet along the axis. Move one.", stage.title)
    if overlap < 0.98 * min(table["face_width"] for table in mine):
        min(mine, key=lambda table: table["face_width"])["face_width"] = round(overlap, 6)
        what = "Where faces meet only in part, the narrower is cut to that width"
        return [Assumption(what, assembly.names[stage])]
    return []


def _teeth(assembly: Assembly, gear: Component) -> tuple[Table, Notes]:
    model, name, is_ring = assembly.model, assembly.names[gear], gear.type == "ring_gear"
    flanks = model.linked(gear, "cylindrical_gear_flank") or [Component(-1, "flank")]
    angles = {flank.number("normal_pressure_angle", "deg") for flank in flanks} - {None}
    if len(angles) > 1:
        raise InputError("has flanks of two pressure angles, which is not covered.", gear.title)
    helix = gear.size("helix_angle_reference_diameter", "deg")
    module, teeth = gear.needed("normal_module", "mm"), abs(gear.needed("number_of_teeth"))
    material, notes = material_of(model, gear, name)
    tip = abs(gear.size("tip_diameter"))
    is_sound = abs(tip - module * teeth / math.cos(math.radians(helix))) < 8 * module
    tools = [tool for owner in (gear, *flanks) for tool in model.linked(owner, *_TOOLS)]
    tool = max(tools, key=lambda tool: tool.number(_TOOL_ADDENDUM) or 0.0, default=flanks[0])
    roughness = {key: gear.size(theirs, "mum") / 1e3 for key, theirs in _ROUGHNESS.items()}
    crowns = (
        crown.size(f"helix_crowning_amount_{side}_face")
        for crown in model.linked(flanks[0], "helix_crowning")
        for side in ("datum", "non_datum")
    )
    reliefs = (relief.size("tip_relief_depth") for relief in model.linked(flanks[0], "tip_relief"))
    table = present(
        module=module,
        teeth=round(teeth) if teeth == round(teeth) else teeth,
        internal=is_ring or None,
        face_width=gear.needed("face_width", "mm"),
        pressure_angle=next(iter(angles), 20.0),
        helix_angle=abs(helix) or None,
        hand=("right" if helix > 0 else "left") if helix else None,
        shift=flanks[0].number("addendum_modification_coefficient"),
        tip_diameter=tip if tip and is_sound else None,
        dedendum=tool.number(_TOOL_ADDENDUM) or None,
        tool_tip_radius=tool.number("tip_radius_factor"),
        cutter_teeth=round(tool.number("number_of_teeth") or 0) or None if is_ring else None,
        crowning=max(crowns, default=0.0) or None,
        tip_relief=max(reliefs, default=0.0) or None,
        material=material,
        rating={key: size for key, size in roughness.items() if size},
    )
    if root := abs(gear.size("root_diameter")):
        table.pop("dedendum", None)
        table["root_diameter"] = root
    settings = model.linked(flanks[0], "cylindrical_gear_manufacturing_settings")
    generated = (s.number("generated_addendum_modification_coefficient") for s in settings)
    least = min((shift for shift in generated if shift is not None), default=math.inf)
    if (lacking := table.get("shift", 0.0) - least) > 0:
        slope = math.tan(math.radians(table["pressure_angle"]))
        table["thinning"] = round(2 * lacking * module * slope, 6)
    outside = assembly.widest(assembly.shaft_of(gear)) or 0.0
    if is_ring and outside > module * (teeth / math.cos(math.radians(helix)) + 5):
        table["outer_diameter"] = outside
    has_tool = table.keys() & {"dedendum", "root_diameter"} and "tool_tip_radius" in table
    is_wrong = tip and not is_sound
    assumed = {
        "Gears with no tool are cut by the standard rack, 1.25 and 0.38 modules": not has_tool,
        "Gears with no tip diameter have an addendum of one module": not tip,
        "A tip diameter that cannot be is replaced by an addendum of one module": is_wrong,
        "Gears with no pressure angle have 20 degrees": not angles,
        "A ring's shift thickens its teeth where it is positive": is_ring and table.get("shift"),
    }
    return table, notes + [Assumption(what, name) for what, holds in assumed.items() if holds]
