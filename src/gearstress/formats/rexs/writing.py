"""From a model to the bytes of a file."""

import io
import json
import zipfile
from collections.abc import Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from gearstress._version import __version__
from gearstress.formats.rexs.model import RENAMED, Component, Model, Value

_ENUMS = (
    "axial_force_absorption",
    "bearing_type",
    "kind",
    "shape_of_undercut",
    "heat_treated_material_type_iso_6336_2006",
)
_TYPES = {bool: "boolean", int: "integer", float: "floating_point", str: "string"}


def file_of(model: Model, name: str) -> bytes:
    """The model as XML, as JSON or zipped, by the ending of the file's name."""
    tree = _tree(model)
    if name.lower().endswith((".rexsj", ".json")):
        return json.dumps({"model": tree}, indent=1).encode()
    if not name.lower().endswith((".rexsz", ".zip")):
        return _xml(tree)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"{Path(name).stem.removesuffix('.rexs')}.rexs", _xml(tree))
    return packed.getvalue()


def _tree(model: Model) -> dict[str, Any]:
    def named(name: str) -> str:
        since, before = RENAMED.get(name, ("", ""))
        return before if model.version < since else name

    def attribute(key: str, value: Value) -> dict[str, Any]:
        content, unit = value
        unit = "\u00b0" if unit == "deg" and model.version < "1.4" else unit
        return {"id": named(key), "unit": unit, _type_of(key, content): content}

    def component(part: Component) -> dict[str, Any]:
        attributes = [attribute(key, value) for key, value in part.values.items()]
        head = {"id": part.id, "type": named(part.type), "name": part.name}
        return head | {"attributes": attributes}

    def relation(number: int, kind: str, roles: Mapping[str, int]) -> dict[str, Any]:
        order = {"order": 1} if kind in ("ordered_reference", "manufacturing_step") else {}
        refs = [
            {"id": id, "role": role, "hint": named(model.components[id].type)}
            for role, id in roles.items()
        ]
        return {"id": number, "type": kind, **order, "refs": refs}

    cases = [
        {"id": number, "components": list(map(component, case.values()))}
        for number, case in enumerate(model.load_cases, 1)
    ]
    return {
        "version": model.version,
        "applicationId": "gearstress",
        "applicationVersion": __version__,
        "date": datetime.now(UTC).isoformat(timespec="seconds"),
        "relations": [relation(number, *each) for number, each in enumerate(model.relations, 1)],
        "components": list(map(component, model.components.values())),
    } | ({"load_spectrum": {"id": 1, "load_cases": cases}} if cases else {})


def _type_of(key: str, content: Any) -> str:
    if key in _ENUMS:
        return "enum"
    if key == "reference_component_for_position":
        return "reference_component"
    is_array = isinstance(content, list)
    return f"{_TYPES[type(content[0])]}_array" if is_array else _TYPES[type(content)]


def _xml(tree: dict[str, Any]) -> bytes:
    def element(parent: Element, tag: str, table: dict[str, Any]) -> Element:
        plain = {key: _text(value) for key, value in table.items() if not isinstance(value, list)}
        return SubElement(parent, tag, plain)

    def add(parent: Element, components: list[dict[str, Any]]) -> None:
        for table in components:
            component = element(parent, "component", table)
            for attribute in table["attributes"]:
                key, unit, content = attribute.values()
                node = SubElement(component, "attribute", id=key, unit=unit)
                if isinstance(content, list):
                    array = SubElement(node, "array")
                    for item in content:
                        SubElement(array, "c").text = _text(item)
                else:
                    node.text = _text(content)

    root = Element("model", {key: value for key, value in tree.items() if isinstance(value, str)})
    relations = SubElement(root, "relations")
    for table in tree["relations"]:
        relation = element(relations, "relation", table)
        for ref in table["refs"]:
            element(relation, "ref", ref)
    add(SubElement(root, "components"), tree["components"])
    if spectrum := tree.get("load_spectrum"):
        parent = element(root, "load_spectrum", spectrum)
        for case in spectrum["load_cases"]:
            add(element(parent, "load_case", case), case["components"])
    indent(root)
    return bytes(tostring(root, "UTF-8", xml_declaration=True))


def _text(value: object) -> str:
    text = str(value).lower() if isinstance(value, bool) else str(value)
    return "".join(c if c.isprintable() else " " for c in text)
