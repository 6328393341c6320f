"""From a REXS model to the keys of a gearbox, with a stated assumption for all that it lacks."""

from gearstress.errors import InputError
from gearstress.formats.rexs import gears, remainder, scope
from gearstress.formats.rexs.assembly import Assembly, Link, Side
from gearstress.formats.rexs.assumptions import Assumption, Notes, as_lines
from gearstress.formats.rexs.drive import drive_tables
from gearstress.formats.rexs.model import Component, Model, Table, present
from gearstress.formats.rexs.shafts import shaft_table

_COOL_OIL = 120
"""Up to this temperature, the oil bears only on scuffing, for which data is lacking."""
_ALWAYS = (
    "Bearings and the casing are rigid, with no clearance, preload or misalignment.",
    "Teeth have their nominal thickness, and the default accuracy grade. Set it in [rating].",
)


def keys_of(model: Model) -> Table:
    return remainder.restored(standard_keys(model), model.unit.text(remainder.ATTRIBUTE))


def standard_keys(model: Model) -> Table:
    """The case from the standard attributes alone, as any other program would read them."""
    model = scope.checked(model)
    assembly = Assembly(model)
    if not (model.of_type("cylindrical_stage") and assembly.shafts):
        raise InputError("has no cylindrical gear stage, so there is nothing to rate.")
    main = assembly.main
    links = [c for c in assembly.couplings if main[c.inner.part] != main.get(c.outer.part)]
    pairs = {stage: gears.gears_in(assembly, stage) for stage in model.of_type("cylindrical_stage")}
    fixed = [stage for stage in pairs if all(assembly.shaft_of(g) in main for g in pairs[stage])]
    meshing = {gear for stage in fixed for gear in pairs[stage]}
    wheels = [part for part in model.components.values() if part in meshing]
    held = _held(assembly, links, wheels)
    links = [link for link in links if main[link.inner.part] not in held]
    switched = [link for link in links if link.is_switched]
    shafts = [shaft for shaft in assembly.shafts if main[shaft] == shaft and shaft not in held]
    sets = model.of_type("planetary_stage")
    found: dict[str, list[tuple[Table, Notes]]] = {
        "shafts": [shaft_table(assembly, shaft) for shaft in shafts],
        "gears": [gears.gear_table(assembly, gear) for gear in wheels],
        "meshes": [(gears.mesh_table(assembly, stage), []) for stage in fixed],
        "planetaries": [gears.planetary_table(assembly, stage, held) for stage in sets],
        "clutches": [(_clutch(assembly, link), []) for link in links],
    }
    train = present(**{key: [table for table, _ in parts] for key, parts in found.items()})
    notes = [note for parts in found.values() for _, assumed in parts for note in assumed]
    drive, of_drive = drive_tables(assembly, train, switched)
    loads = drive.pop("loads")
    analysed = {shaft["name"]: shaft for shaft in train["shafts"] if "sections" in shaft}
    for name, shaft in analysed.items():
        shaft |= present(loads=loads[name])
    for gear in train.get("gears", ()):
        if gear["shaft"] not in analysed:
            gear.pop("joint", None)
    engaged = {name for speed in drive["speeds"] for name in speed.get("engaged", ())}
    opened = {assembly.names[link.component] for link in switched} - engaged
    train["clutches"] = [c for c in train.get("clutches", ()) if c["name"] not in opened]
    life, rating = drive.pop("life", None), _rating(model) | drive.pop("rating", {})
    for stage in fixed:
        notes += gears.narrow_to_overlap(assembly, stage, train["gears"])
    notes += of_drive if life else [*of_drive, Assumption("The life is 10,000 h.")]
    notes += [*map(Assumption, _ALWAYS), *scope.left_out(model)]
    head = present(kind="gearbox", life=life, assumptions=list(as_lines(notes)))
    return head | drive | present(rating=rating, **train)


def _held(assembly: Assembly, links: list[Link], wheels: list[Component]) -> set[Component]:
    """Members of planetary stages that are fixed to the casing for good."""
    braked = {
        assembly.main[link.inner.part]
        for link in links
        if link.outer.part.type != "shaft" and not link.is_switched
    }
    coupled = (side.part for link in links if link.outer.part.type == "shaft" for side in link[1:])
    return braked - {assembly.main[shaft] for shaft in (*coupled, *map(assembly.shaft_of, wheels))}


def _clutch(assembly: Assembly, link: Link) -> Table:
    def coupling(side: Side) -> Table | None:
        shaft = assembly.main.get(side.part)
        return assembly.coupling(shaft, assembly.position(*side)) if shaft else None

    return present(
        name=assembly.names[link.component], first=coupling(link.inner), second=coupling(link.outer)
    )


def _rating(model: Model) -> Table:
    """The keys of [rating]. A model that has ISO's endurance limits is rated by ISO."""
    lubricants, materials = model.of_type("lubricant"), model.of_type("material")
    oils = (oil.number("viscosity_at_40_degree_celsius", "mm^2 / s") for oil in lubricants)
    has_limits = any(material.number("endurance_limit_flank", "N / mm^2") for material in materials)
    heats = (part.size("temperature_lubricant", "C") for part in model.components.values())
    hottest = max(heats, default=0.0)
    return present(
        oil_temperature=hottest if hottest > _COOL_OIL else None,
        viscosity_40=min(filter(None, oils), default=None),
        standard="iso" if has_limits else None,
    )
