"""Files for other programs: outlines as DXF, and models as CalculiX or Abaqus input."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from gearstress.fem.deck import Deck
from gearstress.geometry.curves import Drawing


def write_export(path: Path, content: Drawing | Deck) -> None:
    if isinstance(content, Deck):
        path.write_text("\n".join(_deck_lines(content)) + "\n", encoding="ascii")
        return
    import ezdxf

    document = ezdxf.new("R2010", units=ezdxf.units.MM)
    space = document.modelspace()
    for outline in content.outlines:
        space.add_lwpolyline(outline.T.tolist(), format="xy", close=True)
    for diameter in content.circles:
        space.add_circle((0, 0), diameter / 2)
    document.saveas(path)


def _deck_lines(deck: Deck) -> Iterator[str]:
    yield from ("*HEADING", "gearstress model, in mm, N and MPa", "*NODE, NSET=NALL")
    for number, point in enumerate(deck.points.tolist(), 1):
        yield f"{number}, " + ", ".join(f"{value:.11g}" for value in point)
    thickness = np.zeros(len(deck.cells)) if deck.thickness is None else deck.thickness
    sections = dict(enumerate(np.unique(thickness).tolist(), 1))
    for section, value in sections.items():
        yield f"*ELEMENT, TYPE={deck.element_type}, ELSET=PART{section}"
        for index in np.flatnonzero(thickness == value).tolist():
            yield _numbers([index, *deck.cells[index].tolist()])
    for name, nodes in (("HELD", deck.held), ("FILLET", deck.fillet)):
        yield from (f"*NSET, NSET={name}", _numbers(nodes.tolist()))
    yield from ("*MATERIAL, NAME=GEAR", "*ELASTIC")
    yield f"{deck.elastic_modulus:.9g}, {deck.poisson_ratio:.9g}"
    for section, value in sections.items():
        yield f"*SOLID SECTION, ELSET=PART{section}, MATERIAL=GEAR"
        if value:
            yield f"{value:.9g}"
    yield from ("*BOUNDARY", f"HELD, 1, {deck.points.shape[1]}")
    for forces in deck.loads:
        yield from ("*STEP", "*STATIC", "*CLOAD, OP=NEW")
        for node, axis in np.argwhere(forces).tolist():
            yield f"{node + 1}, {axis + 1}, {forces[node, axis]:.9e}"
        yield from ("*NODE FILE", "U", "*EL FILE", "S", "*END STEP")


def _numbers(indices: Iterable[int]) -> str:
    """The indices as text: counted from 1, and at most sixteen to a line."""
    words = [str(index + 1) for index in indices]
    return ",\n".join(", ".join(words[i : i + 16]) for i in range(0, len(words), 16))
