"""From a file of XML or JSON, zipped or not, to a model."""

import base64
import io
import json
import struct
import zipfile
import zlib
from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from gearstress.errors import InputError
from gearstress.formats.rexs.model import RENAMED, VERSIONS, Component, Model, Relation, Value
from gearstress.formats.text import decode

LARGEST_MB, MOST_COMPONENTS, MOST_LOAD_CASES = 20, 5000, 40
"""The limit on size holds both for the file and for the unpacked model."""
_NEW_NAMES = {old: new for new, (_, old) in RENAMED.items()}
_ENDINGS = (".rexs", ".rexsj", ".rexs.xml", ".rexs.json")
_AGAIN = "Export it again from the program that made it."


def parse(data: bytes) -> Model:
    """Read a model. The content tells its format, whatever the file is called."""
    data = _unpacked(data) if data.startswith(b"PK") else data
    is_json = data[:200].translate(None, b"\0 \t\r\n\xef\xbb\xbf\xff\xfe").startswith((b"{", b"["))
    try:
        return _model(_json(data) if is_json else _xml(data))
    except InputError:
        raise
    except (AttributeError, LookupError, TypeError, ValueError, OverflowError, struct.error):
        raise InputError(f"is not laid out as a REXS model. {_AGAIN}") from None


def _unpacked(data: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            listed = (name for name in archive.namelist() if "__MACOSX/" not in name)
            names = [name for name in listed if name.lower().endswith(_ENDINGS)]
            if len(names) != 1:
                raise InputError(f"holds {len(names)} REXS models. Zip one, named .rexs or .rexsj.")
            packing = archive.getinfo(names[0]).compress_type
            if packing not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError("is packed in an unusual way. Unpack it, and name the model.")
            with archive.open(names[0]) as file:
                content = file.read(LARGEST_MB * 2**20 + 1)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError):
        raise InputError(f"is a damaged or locked zip file. {_AGAIN}") from None
    if len(content) > LARGEST_MB * 2**20:
        raise InputError(
            f"unpacks to over the limit of {LARGEST_MB} MB. Export it without results."
        )
    return content


def _json(data: bytes) -> Any:
    try:
        return json.loads(decode(data).content)["model"]
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(f"is not valid JSON: {str(error)[:80]}. {_AGAIN}") from None


def _xml(data: bytes) -> dict[str, Any]:
    """Read XML into the layout that the JSON form has."""
    try:
        trimmed = data if b"\0" in data[:4] else data.lstrip(b" \t\r\n")
        root = ElementTree.fromstring(trimmed, forbid_dtd=True)
    except DefusedXmlException:
        raise InputError("has a DOCTYPE, which REXS never needs. Remove that.") from None
    except ParseError as error:
        raise InputError(f"is not valid XML: {error}. {_AGAIN}") from None

    def component(node: Element) -> dict[str, Any]:
        attributes = [each.attrib | _content(each) for each in node.iterfind("{*}attribute")]
        return node.attrib | {"attributes": attributes}

    relations = root.iterfind("{*}relations/{*}relation")
    cases = root.iterfind("{*}load_spectrum/{*}load_case")
    loads = [{"components": list(map(component, case.iterfind("{*}component")))} for case in cases]
    return {
        "version": root.attrib["version"],
        "components": list(map(component, root.iterfind("{*}components/{*}component"))),
        "relations": [node.attrib | {"refs": [ref.attrib for ref in node]} for node in relations],
        "load_spectrum": {"load_cases": loads},
    }


def _content(attribute: Element) -> dict[str, Any]:
    if (array := attribute.find("{*}array")) is None:
        return {"value": attribute.text or ""}
    if code := array.get("code"):
        return {"value": {"code": code, "value": array.text or ""}}
    return {"value": [cell.text for cell in array]}


def _model(tree: Any) -> Model:
    if (version := str(tree["version"])[:20]) not in VERSIONS:
        raise InputError(f"is REXS {version}. Export it as one of {VERSIONS[0]} to {VERSIONS[-1]}.")
    cases = (tree.get("load_spectrum") or {}).get("load_cases", [])
    for what, count, most in (
        ("components", len(tree["components"]), MOST_COMPONENTS),
        ("relations", len(tree["relations"]), 4 * MOST_COMPONENTS),
        ("load cases", len(cases), MOST_LOAD_CASES),
    ):
        if count > most:
            raise InputError(f"has {count} {what}, over the limit of {most}. Leave some out.")
    components = _components(tree["components"])
    relations = [
        Relation(str(entry["type"]), {str(ref["role"]): int(ref["id"]) for ref in entry["refs"]})
        for entry in tree["relations"]
    ]
    loads = [_components(case["components"]) for case in cases]
    named = {id for relation in relations for id in relation.roles.values()}.union(*loads)
    if unknown := named - components.keys():
        raise InputError(f"refers to a component {min(unknown)}, which it lacks. {_AGAIN}")
    return Model(version, components, relations, loads)


def _components(listed: Iterable[Any]) -> dict[int, Component]:
    components: dict[int, Component] = {}
    for entry in listed:
        values = {_NEW_NAMES.get(a["id"], a["id"]): _value(a) for a in entry.get("attributes", ())}
        kind, name = str(entry.get("type", ""))[:80], str(entry.get("name") or "")[:200]
        name = " ".join("".join(c if c.isprintable() else " " for c in name).split())
        component = Component(int(entry["id"]), _NEW_NAMES.get(kind, kind), name, values)
        if components.setdefault(component.id, component) is not component:
            raise InputError(f"has two components with the id {component.id}. {_AGAIN}")
    return components


def _value(attribute: Any) -> Value:
    """An attribute's value. JSON puts it under a key that names its type."""
    content = next((item for key, item in attribute.items() if key not in ("id", "unit")), "")
    if isinstance(content, dict) and content.get("code") in ("float32", "float64"):
        packing = "<f" if content["code"] == "float32" else "<d"
        packed = base64.b64decode(content["value"])
        content = [number for (number,) in struct.iter_unpack(packing, packed)]
    return Value("" if content is None else content, str(attribute.get("unit", "")))
