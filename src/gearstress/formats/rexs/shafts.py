"""A model's shaft with its notches and bearings, as the keys of a case."""

import re
from collections.abc import Iterator
from itertools import pairwise

from gearstress.drivetrain.bearings import TAKE_THRUST, deep_groove_bearings
from gearstress.drivetrain.standard_sizes import usual_relief
from gearstress.errors import InputError
from gearstress.formats.rexs.assembly import BEARINGS, Assembly, Link
from gearstress.formats.rexs.assumptions import Assumption, Notes
from gearstress.formats.rexs.materials import material_of
from gearstress.formats.rexs.model import Component, Table, present

_TYPES = {
    "radial_grooved_ball_bearing": "ball",
    "radial_roller_bearing": "roller",
    "radial_needle_roller_bearing": "needle",
    "radial_tapered_roller_bearing": "taper",
}
BEARING_TYPES = {ours: theirs for theirs, ours in _TYPES.items()}
_SAME, _SLIGHT, _NARROW = 0.01, 1e-3, 0.15
"""Places within `_SAME` mm are one. In diameters, a step under `_SLIGHT` is too slight to model,
and a sunken section under `_NARROW` is a groove."""
_GROOVE_RADIUS = 0.1


def shaft_table(assembly: Assembly, shaft: Component) -> tuple[Table, Notes]:
    name, model = assembly.names[shaft], assembly.model
    sections, of_sections = _sections(assembly, shaft)
    bearings, of_bearings = _bearings(assembly, shaft)
    hubs = [assembly.names[hub] for hub, main in assembly.main.items() if main == shaft != hub]
    notes = [Assumption(f"These are part of {name}, and are not analysed", hub) for hub in hubs]
    if not (sections and (bearings or assembly.parts_on(shaft, "cylindrical_gear"))):
        what = "Shafts with no sections, or no bearing or gear, only carry torque"
        return {"name": name}, [*notes, Assumption(what, name)]
    if len(bearings) < 2:
        bearings = _propped(assembly, shaft, bearings, sum(part["length"] for part in sections))
        what = "Shafts with under two bearings get supports as far apart as they can be"
        notes.append(Assumption(what, name))
    if [bearing["way"] for bearing in bearings if bearing["takes_thrust"]] in ([1], [-1]):
        what = "A lone bearing that takes thrust one way takes it both ways"
        notes.append(Assumption(what, name))
    material, of_material = material_of(model, shaft, name)
    outline, of_outline = _outline(assembly, shaft, sections)
    ways = {b.pop("way"): b["position"] for b in bearings}
    table = present(
        name=name,
        material=material,
        **outline,
        bearings=bearings,
        back_to_back=ways.get(1, float("inf")) < ways.get(-1, float("-inf")) or None,
        **_gravity(assembly),
    )
    return table, notes + of_material + of_sections + of_outline + of_bearings


def _propped(
    assembly: Assembly, shaft: Component, bearings: list[Table], length: float
) -> list[Table]:
    """Add supports until there are two. They have no rating, so the verdict stays incomplete."""
    gears = assembly.parts_on(shaft, "cylindrical_gear")
    faces = [(assembly.middle(gear), gear.needed("face_width", "mm") / 2) for gear in gears]
    places = [length * step / 20 for step in range(21)]
    free = [x for x in places if all(abs(x - middle) >= half for middle, half in faces)]
    free = free if len(free) > 2 else places
    while len(bearings) < 2:
        x = max(free, key=lambda x: abs(x - bearings[0]["position"])) if bearings else free[0]
        name, kind = f"assumed support at {x:g} mm", "roller" if bearings else "taper"
        support = {"name": name, "type": kind, "position": round(x, 6)}
        bearings = [*bearings, support | {"takes_thrust": not bearings, "way": 0}]
    return bearings


def _gravity(assembly: Assembly) -> Table:
    unit = assembly.model.unit
    if not unit.flag("account_for_gravity"):
        return {}
    vector = [unit.number(f"direction_vector_gravity_{axis}") or 0.0 for axis in "uvw"]
    down = assembly.in_first_frame(vector if any(vector) else [0, -1, 0])
    axis = int(abs(down).argmax())
    return {"own_weight": True, "gravity": "-+"[int(down[axis] > 0)] + "xyz"[axis]}


def _sections(assembly: Assembly, shaft: Component) -> tuple[list[Table], Notes]:
    """The shaft's sections from the left. Neighbours of the same diameters are merged."""
    listed, sections, notes = assembly.sections(shaft), list[Table](), Notes()
    for (start, part), (following, _) in pairwise(listed):
        if abs(start + part.needed("length", "mm") - following) > _SAME:
            raise InputError("its sections leave a gap, or overlap. Correct them.", shaft.title)
    for _, part in listed[:: assembly.sense(shaft)]:
        begin = part.needed("outer_diameter_begin", "mm")
        end = part.number("outer_diameter_end", "mm") or begin
        first, last = (begin, end)[:: assembly.sense(shaft)]
        bores = [part.size(f"inner_diameter_{side}") for side in ("begin", "end")]
        if bores[0] != bores[1]:
            notes.append(Assumption("A conical bore is taken at its widest", assembly.names[shaft]))
        length = part.needed("length", "mm")
        section = {"length": length, "diameter": first, "end_diameter": last, "bore": max(bores)}
        before = sections[-1] if sections else {}
        if abs(before.get("end_diameter", 0) - first) < _SLIGHT * first * 1.01:
            section["diameter"] = before["end_diameter"]
            if first == last:
                section["end_diameter"] = before["end_diameter"]
        sizes = ("diameter", "end_diameter", "bore")
        if first == last and all(before.get(key) == section[key] for key in sizes):
            before["length"] = round(before["length"] + section["length"], 6)
        elif section["length"]:
            sections.append(section)
    return sections, notes


def _outline(assembly: Assembly, shaft: Component, sections: list[Table]) -> tuple[Table, Notes]:
    assumed = []

    def notches(*types: str) -> Iterator[tuple[float, Component]]:
        for part in assembly.parts_on(shaft, *types):
            yield assembly.position(shaft, part.needed("u_coordinate_on_shaft", "mm")), part

    grooves = []
    for x, part in notches("round_groove"):
        depth, radius = part.needed("notch_depth", "mm"), part.needed("notch_radius", "mm")
        grooves.append({"position": x, "depth": depth, "radius": radius})
    for x, part in notches("rectangular_groove"):
        depth = part.needed("notch_depth", "mm")
        radius = part.number("notch_radius", "mm") or _GROOVE_RADIUS
        width = round(depth + 2 * radius, 6)
        grooves.append({"position": x, "depth": depth, "radius": radius, "width": width})
        assumed.append("A rectangular groove's floor is as wide as it is deep")
    shoulders = dict(notches("shaft_shoulder", "shaft_shoulder_with_undercut"))
    sections, narrow = _without_grooves(sections, list(shoulders))
    if narrow:
        assumed.append(f"A narrow, sunken section is a ring groove, of radius {_GROOVE_RADIUS} mm")
    undercuts, x = [], 0.0
    for left, right in pairwise(sections):
        x = round(x + left["length"], 6)
        rises = left["end_diameter"] < right["diameter"]
        small, side = (left, "right") if rises else (right, "left")
        usual = usual_relief(min(left["end_diameter"], right["diameter"]))
        if left["bore"] != right["bore"]:
            wider = max(left, right, key=lambda section: section["bore"])
            radius = min(usual.radius, 0.45 * wider["length"], wider["bore"] / 4)
            wider["bore_fillet"] = round(radius, 3)
            assumed.append("A step in a bore has the radius of a usual DIN 509 relief")
        if left["end_diameter"] == right["diameter"]:
            continue
        notch = shoulders.pop(next((at for at in shoulders if abs(at - x) <= _SAME), -1.0), None)
        if notch and notch.type.endswith("undercut"):
            undercuts.append(_undercut(notch, x))
        elif notch and notch.number("notch_radius", "mm"):
            small[f"{side}_fillet"] = notch.number("notch_radius", "mm")
        else:
            small[f"{side}_fillet"] = round(min(usual.radius, 0.45 * small["length"]), 3)
            assumed.append(
                "A shoulder with no radius has that of a usual DIN 509 relief, without its depth"
            )
    for at, part in shoulders.items():
        raise InputError(f"lies at {at:g} mm, where its shaft has no step. Move it.", part.title)
    for section in sections:
        if section["end_diameter"] == section["diameter"]:
            del section["end_diameter"]
    tidy = [{key: size for key, size in section.items() if size} for section in sections]
    table = present(sections=tidy, grooves=[*grooves, *narrow], undercuts=undercuts)
    return table, [Assumption(what, assembly.names[shaft]) for what in assumed]


def _undercut(notch: Component, x: float) -> Table:
    """An undercut's keys. DIN 509 fills in the sizes that the model leaves out."""
    return present(
        position=x,
        standard="DIN 509",
        radius=notch.number("notch_radius", "mm") or None,
        depth=notch.number("depth_of_insert_radial", "mm") or None,
        width=notch.number("undercut_width_axial", "mm") or None,
    )


def _without_grooves(
    sections: list[Table], shoulders: list[float]
) -> tuple[list[Table], list[Table]]:
    """The sections and the ring grooves apart, since models draw such a groove as a section."""
    kept, grooves = list[Table](), list[Table]()
    for section in sections:
        kept.append(dict(section))
        if len(kept) < 3:
            continue
        left, middle, right = kept[-3:]
        start, top = sum(s["length"] for s in kept[:-2]), left["diameter"]
        is_level = {left["end_diameter"], right["diameter"], right["end_diameter"]} == {top}
        is_sunk = middle["diameter"] == middle["end_diameter"] < top
        is_narrow = 2 * _GROOVE_RADIUS < middle["length"] < _NARROW * top
        is_free = not any(abs(at - start) <= middle["length"] + _SAME for at in shoulders)
        has_one_bore = left["bore"] == middle["bore"] == right["bore"]
        if is_level and is_sunk and is_narrow and is_free and has_one_bore:
            width, depth = middle["length"], (top - middle["diameter"]) / 2
            sizes = {"position": start + width / 2, "depth": depth, "width": width}
            grooves.append({k: round(v, 6) for k, v in sizes.items()} | {"radius": _GROOVE_RADIUS})
            kept[-3:] = [left | {"length": round(sum(s["length"] for s in kept[-3:]), 6)}]
    return kept, grooves


def _bearings(assembly: Assembly, shaft: Component) -> tuple[list[Table], Notes]:
    """The shaft's bearings. One between two shafts carries the shaft with fewer in the casing."""
    links, tables, notes = list(assembly.links(*BEARINGS)), [], Notes()
    housed = [assembly.main[link.inner.part] for link in links if link.outer.part.type != "shaft"]
    for link in links:
        inner, outer = (assembly.main.get(side.part) for side in link[1:])
        if outer and inner and housed.count(outer) < min(housed.count(inner), 2):
            link, inner, outer = Link(link.component, link.outer, link.inner), outer, inner
        if inner != shaft or outer == shaft:
            continue
        bearing, name = link.component, assembly.names[link.component]
        is_radial = bearing.flag("radial_force_absorption") is not False
        if not is_radial or bearing.text("bearing_type").startswith("axial"):
            what = "Thrust bearings are not rated, and a radial one takes their load"
            notes.append(Assumption(what, name))
            continue
        table, found = _bearing(bearing, name)
        table["position"] = assembly.position(*link.inner)
        table["way"] *= assembly.sense(link.inner.part)
        tables.append(table | present(carried_by=outer and assembly.names[outer]))
        notes += found
    if tables and not any(table["takes_thrust"] for table in tables):
        first = next((table for table in tables if table["type"] in TAKE_THRUST), tables[0])
        first["takes_thrust"] = True
        first["type"] = first["type"] if first["type"] in TAKE_THRUST else "taper"
        what = "Where no bearing takes thrust, the first is rated as if it did"
        notes.append(Assumption(what, first["name"]))
    return sorted(tables, key=lambda table: table["position"]), notes


def _bearing(bearing: Component, name: str) -> tuple[Table, Notes]:
    """A bearing's keys, and its `way`: 1 or -1 if it takes thrust only along or against u."""
    absorbs = bearing.text("axial_force_absorption")
    way = {"positive": 1, "negative": -1}.get(absorbs, 0)
    takes = absorbs not in ("", "no_direction")
    ratings, notes = ratings_of(bearing, name)
    kind = ratings.pop("type", "taper" if way else "ball" if takes else "roller")
    if takes and kind not in TAKE_THRUST:
        kind = "taper"
        notes.append(Assumption("A roller bearing that takes thrust is rated as a taper", name))
    return {"name": name, "type": kind, **ratings, "takes_thrust": takes, "way": way}, notes


def ratings_of(bearing: Component, name: str) -> tuple[Table, Notes]:
    stated, notes = bearing.text("bearing_type"), Notes()
    kind = _TYPES.get(stated) or ("ball" if "ball" in stated else "roller" if stated else None)
    if stated and stated not in _TYPES:
        what = "Other types of bearing are rated as deep groove or cylindrical ones"
        notes.append(Assumption(what, name))
    dynamic, static = (
        round(1e3 * (bearing.number(f"radial_{key}_load_rating", "kN") or 0), 3)
        for key in ("dynamic", "static")
    )
    designation = bearing.text("catalogue_designation")[:100]
    if not dynamic:
        number = re.split(r"\D", designation)[0]
        is_listed = kind == "ball" and any(b.designation == number for b in deep_groove_bearings())
        designation = number if is_listed else ""
        fate = "take that of the built-in table" if designation else "are sized, not verified"
        notes.append(Assumption(f"Bearings with no rating {fate}", name))
    sizes: Table = {"dynamic_rating": dynamic, "static_rating": static}
    if kind == "taper":
        sizes |= {"e": bearing.number("catalogue_value_e"), "y": bearing.number("axial_factor_y_2")}
    known = {key: size for key, size in sizes.items() if size}
    return present(type=kind, designation=designation, **known), notes
