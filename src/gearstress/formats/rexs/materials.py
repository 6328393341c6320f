"""The material of a model's gear or shaft, as the keys of a case."""

from typing import Any

from gearstress.cases.material_list import find_material
from gearstress.formats.rexs.assumptions import Assumption, Notes
from gearstress.formats.rexs.model import Component, Model, present
from gearstress.validation.hardness import BRINELL_PER_VICKERS

ASSUMED = "C45"
FAMILIES = {
    "normalized_wrought_low_carbon_steel": "structural steel",
    "normalized_cast_steel": "cast steel",
    "through_hardened_wrought_steel": "carbon steel",
    "through_hardened_cast_steel": "cast carbon steel",
    "case_hardened_wrought_steel": "carburised steel",
    "flame_or_induction_hardened_steel": "induction hardened steel",
    "nitrided_steel": "nitriding steel",
    "nitrided_through_hardened_steel": "nitrided steel",
    "nitrocaburized_wrought_steel": "nitrocarburised steel",
    "grey_cast_iron": "grey iron",
    "black_malleable_cast_iron": "malleable iron",
    "nodular_cast_iron_ferritic_structure": "nodular iron",
    "nodular_cast_iron_perlitic_or_bainitic_structure": "nodular iron",
}
_RIGID, _STEEL = 1.3e6, 180e3
"""Elastic moduli in MPa: over the first a part is meant as rigid; from the second it is steel."""
_LEAST_YIELD, _ULTIMATE_PER_BRINELL = 0.6, 3.4


def material_of(model: Model, part: Component, title: str) -> tuple[Any, Notes]:
    """The part's material as a name or a table, and what had to be assumed about it."""
    found = model.linked(part, "material")
    keys = _keys(found[0]) if found else {}
    modulus = keys.get("elastic_modulus", _STEEL)
    row = find_material(keys.get("name", ""))
    listed = row.keys if row and row.keys.get("treatment") else {}
    is_known = listed or keys.keys() - {"name", "elastic_modulus", "poisson_ratio", "density"}
    if modulus > _RIGID or (modulus >= _STEEL and not is_known):
        what = f"Parts with no strength in the model are of {ASSUMED}, unhardened"
        return ASSUMED, [Assumption(f"{what}, which may be far too weak", title)]
    family = listed.get("family")
    if listed and keys.get("family", family) in (family, "carbon steel"):
        if family == "alloy steel":  # the model's type does not tell it from plain
            keys.pop("family", None)
        return keys | {"name": listed["name"], "treatment": listed["treatment"]}, []
    keys.setdefault("elastic_modulus", 206_000.0)
    assumed = []
    if (ultimate := keys.get("ultimate_strength")) and modulus >= _STEEL:
        if "yield_strength" not in keys:
            keys["yield_strength"] = round(_LEAST_YIELD * ultimate, 3)
            assumed.append(f"A yield strength that is not given is {_LEAST_YIELD} of the ultimate")
        if "hardness" not in keys and part.type != "shaft":
            keys["hardness"] = max(round(ultimate / _ULTIMATE_PER_BRINELL), 100)
            assumed.append("A hardness that is not given follows from the ultimate strength")
    return keys, [Assumption(what, title) for what in assumed]


def _keys(material: Component) -> dict[str, Any]:
    """A model's material as the keys of a case. A zero stands for a value that is not known."""

    def stress(key: str) -> float | None:
        return material.number(key, "N / mm^2") or None

    def brinell(key: str) -> float | None:
        return round((material.number(key, "HV") or 0) * BRINELL_PER_VICKERS, 1) or None

    surface = material.number("surface_hardness_brinell", "HB")
    surface = surface or brinell("surface_hardness_vickers")
    core = brinell("core_hardness_vickers")
    root_limit = stress("endurance_limit_root") or (stress("basic_strength_root") or 0) / 2
    return present(
        name=material.text("material_designation")[:100],
        family=FAMILIES.get(material.text("heat_treated_material_type_iso_6336_2006")),
        elastic_modulus=stress("elastic_modulus"),
        poisson_ratio=material.number("poisson_ratio"),
        density=round(1e3 * (material.number("density", "kg / dm^3") or 0), 6) or None,
        yield_strength=stress("yield_strength"),
        ultimate_strength=stress("tensile_strength"),
        hardness=surface or core,
        core_hardness=core if core and surface and core < surface - 1 else None,
        iso_bending_limit=root_limit or None,
        iso_contact_limit=stress("endurance_limit_flank"),
    )
