"""From a REXS model to the keys of a gearbox, with a stated assumption for all that it lacks."""

from collections.abc import Iterable, Iterator
from typing import Any

from gearstress.cases.values import LONGEST_NAME
from gearstress.errors import InputError
from gearstress.formats.rexs import gears, remainder, scope
from gearstress.formats.rexs.assembly import Assembly, Link, Side
from gearstress.formats.rexs.drive import drive_tables
from gearstress.formats.rexs.model import Component, Model, present
from gearstress.formats.rexs.shafts import shaft_table
from gearstress.rating.findings import Finding, Found

Table = dict[str, Any]
_COOL_OIL = 120
"""Up to here, the temperature bears only on scuffing, for which a model lacks the data."""
_ALWAYS = (
    "Bearings and the casing are rigid, with no clearance, preload or misalignment.",
    "Teeth have their nominal thickness, and the default accuracy grade. Set it in [rating].",
)


def keys_of(model: Model) -> Table:
    return remainder.restored(standard_keys(model), model.unit.text(remainder.ATTRIBUTE))


def standard_keys(model: Model) -> Table:
    """From what any program reads."""
    model = scope.checked(model)
    assembly = Assembly(model)
    if not (model.of_type("cylindrical_stage") and assembly.shafts):
        raise InputError("has no cylindrical gear stage, so there is nothing to rate.")
    links = [
        one
        for one in assembly.couplings
        if assembly.main[one.inner.part] != assembly.main.get(one.outer.part)
    ]
    fixed = [
        one
        for one in gears_by_stage(assembly).items()
        if all(assembly.shaft_of(g) in assembly.main for g in one[1])
    ]
    wheels = sorted(
        {gear for _, pair in fixed for gear in pair}, key=list(model.components.values()).index
    )
    held = _held(assembly, links, wheels)
    links = [one for one in links if assembly.main[one.inner.part] not in held]
    shafts = [one for one in assembly.shafts if assembly.main[one] == one and one not in held]
    found = {
        "shafts": [shaft_table(assembly, one) for one in shafts],
        "gears": [gears.gear_table(assembly, one) for one in wheels],
        "meshes": [Found(gears.mesh_table(assembly, stage)) for stage, _ in fixed],
        "planetaries": [
            gears.planetary_table(assembly, one, held) for one in model.of_type("planetary_stage")
        ],
        "clutches": [Found(_clutch(assembly, one)) for one in links],
    }
    train = present(**{key: [one.value for one in listed] for key, listed in found.items()})
    drive, of_drive = drive_tables(assembly, train, [one for one in links if one.is_switched])
    loads, analysed = (
        drive.pop("loads"),
        {one["name"] for one in train["shafts"] if "sections" in one},
    )
    train["shafts"] = [
        one | present(loads=loads[one["name"]] if one["name"] in analysed else None)
        for one in train["shafts"]
    ]
    for gear in (one for one in train.get("gears", ()) if one["shaft"] not in analysed):
        gear.pop("joint", None)
    engaged = {name for speed in drive["speeds"] for name in speed.get("engaged", ())}
    opened = {assembly.names[one.component] for one in links if one.is_switched} - engaged
    train["clutches"] = [one for one in train.get("clutches", ()) if one["name"] not in opened]
    life, rating = drive.pop("life", None), _rating(model) | drive.pop("rating", {})
    narrowed = [
        note
        for stage, _ in fixed
        for note in gears.narrow_to_overlap(assembly, stage, train["gears"])
    ]
    notes = [note for listed in found.values() for one in listed for note in one.findings]
    notes += [*narrowed, *of_drive, None if life else "The life is 10,000 h.", *_ALWAYS]
    notes += scope.left_out(model)
    head = present(kind="gearbox", life=life, assumptions=list(_gathered(notes)))
    return head | drive | present(rating=rating, **train)


def gears_by_stage(assembly: Assembly) -> dict[Component, list[Component]]:
    return {
        one: gears.gears_in(assembly, one) for one in assembly.model.of_type("cylindrical_stage")
    }


def _held(assembly: Assembly, links: list[Link], wheels: list[Component]) -> set[Component]:
    """Members of planetary stages that are fixed to the casing for good."""
    braked = {
        assembly.main[one.inner.part]
        for one in links
        if one.outer.part.type != "shaft" and not one.is_switched
    }
    coupled = (side.part for one in links if one.outer.part.type == "shaft" for side in one[1:])
    return braked - {assembly.main[shaft] for shaft in (*coupled, *map(assembly.shaft_of, wheels))}


def _clutch(assembly: Assembly, link: Link) -> Table:
    def coupling(side: Side) -> Table | None:
        shaft = assembly.main.get(side.part)
        return assembly.coupling(shaft, assembly.position(*side)) if shaft else None

    return present(
        name=assembly.names[link.component], first=coupling(link.inner), second=coupling(link.outer)
    )


def _rating(model: Model) -> Table:
    """A model that has ISO's limits is rated by ISO."""
    oils = (
        one.number("viscosity_at_40_degree_celsius", "mm^2 / s")
        for one in model.of_type("lubricant")
    )
    has_limits = any(
        one.number("endurance_limit_flank", "N / mm^2") for one in model.of_type("material")
    )
    heats = (one.number("temperature_lubricant", "C") or 0.0 for one in model.components.values())
    hottest = max(heats, default=0.0)
    return present(
        oil_temperature=hottest if hottest > _COOL_OIL else None,
        viscosity_40=min(filter(None, oils), default=None),
        standard="iso" if has_limits else None,
    )


def _gathered(notes: Iterable[Finding]) -> Iterator[str]:
    """Each once, with all the parts that it holds for."""
    parts: dict[str, dict[str, None]] = {}
    for note in (one for one in notes if isinstance(one, str)):
        line, _, part = note.partition(": ")
        parts.setdefault(line, {})[part] = None
    for line, named in parts.items():
        text = f"{line}: {'; '.join(named)}." if any(named) else line
        yield text if len(text) <= LONGEST_NAME else f"{text[: LONGEST_NAME - 12]} and more."
