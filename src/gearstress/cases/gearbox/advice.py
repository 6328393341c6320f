"""Warnings about a gearbox's layout and duty."""

from collections.abc import Iterator

from gearstress.cases.gearbox.design import GearboxDesign
from gearstress.cases.gearbox.layout import collisions
from gearstress.cases.gearbox.meshes import seat_diameter


def design_warnings(design: GearboxDesign) -> Iterator[str]:
    yield from collisions(design.parts, design.layout, design.members)
    for name, member in design.members.items():
        if seat_diameter(design.parts.gears[name], design.parts) > member.gear.root_diameter > 0:
            yield f"{name}: its shaft is thicker than its root circle."
        gear = design.parts.gears[name]
        for bearing in design.parts.shafts[gear.shaft].bearings:
            if (
                abs(bearing.position - (gear.position or 0.0)) < member.face_width / 2
                and not gear.internal
            ):
                yield f"{name}: it sits on the bearing at {bearing.position:g} mm."
    for one in design.given.planetaries:
        if one.sun_shaft and (shaft := design.shafts.get(one.sun_shaft.shaft)):
            seat = shaft.shaft.section_at(design.parts.position(one.sun_shaft)).diameter
            if seat > design.sets[one.name].meshes[0].pinion.gear.root_diameter:
                yield f"{one.name}: the sun's shaft is thicker than its root circle."
    if (total := sum(case.share for case in design.load_cases)) < 0.995:
        yield f"The speeds' shares add up to {total:.0%} of the life; the rest is idle."
    if skipped := [name for name in design.parts.shafts if name not in design.shafts]:
        yield (
            f"Shafts with no sections, or that never turn under load, are not analysed: "
            f"{', '.join(skipped)}."
        )
    loaded = {stage.link for stage in design.stages}
    if idle := [name for name in (*design.pairs, *design.sets) if name not in loaded]:
        yield f"These carry no load, and are not rated: {', '.join(idle)}."
    if any(case.flow.is_split for case in design.load_cases):
        yield (
            "The power has parallel paths, which are taken to share it evenly. "
            "Real ones need a floating member for that."
        )
