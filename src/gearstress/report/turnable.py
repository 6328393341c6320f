"""A field as the data that `templates/viewer.js` turns, zooms and probes in a browser."""

import base64
from collections.abc import Callable
from typing import Any

import numpy as np

from gearstress.report.gear_pair.document import fillet_peak
from gearstress.report.gearbox.assembly import Piece, pieces, viewpoint
from gearstress.report.grids import cut_away, skin
from gearstress.results.common import Result, owner_of
from gearstress.results.gear_pair import GearPairResult
from gearstress.results.gearbox import GearboxResult
from gearstress.results.shaft_notch import ShaftNotchResult
from gearstress.units import LENGTH, STRESS, UnitSystem

_NEARNESS = {"shaft": 0.6, "shaft_notch": 0.75, "gearbox": 1.1}
"""A slender part is seen from closer than its bounding sphere would need."""


def turnable_names(result: Result) -> tuple[str, ...]:
    return (*(["assembly"] if result.kind == "gearbox" else ()), *result.fields)


def turnable(
    result: Result, name: str, read: Callable[[str], Any], units: UnitSystem
) -> dict[str, Any]:
    """The viewer's data for one picture. `read` gives a field's mesh."""
    owner = owner_of(result, name)
    eye: tuple[float, ...] = (0.3, 0.45, 1)
    up: tuple[float, ...] = (0, 1, 0)
    if isinstance(owner, GearboxResult):
        parts, (eye, up) = list(pieces(owner, read, detail=1)), viewpoint(owner)
    else:
        grid = read(name)
        is_revolved_notch = isinstance(owner, ShaftNotchResult) and owner.inputs.model == "2d"
        surface = skin(cut_away(grid) if is_revolved_notch else grid)
        parts = [Piece("", surface, float(grid["von_mises"].max()))]
    points = np.vstack([part.surface.points for part in parts])
    focus = (points.min(axis=0) + points.max(axis=0)) / 2
    reach = float(np.linalg.norm(points - focus, axis=1).max()) * _NEARNESS.get(owner.kind, 1)
    top = max(part.peak or 1e-6 for part in parts)
    if isinstance(owner, GearPairResult):
        index = owner.fields.index(name)
        gear = (owner.pinion, owner.gear)[index % 2]
        stress = gear.root_stress
        # The scale ends at the fillets' peaks, which leaves the load's own peak off it.
        top = 1.1 * stress.fe_3d if index > 1 and stress.fe_3d else fillet_peak(stress)
        if index < 2:
            focus = np.array([0.0, gear.load_point.root_y + 0.3 * gear.whole_depth, 0.0])
            eye, reach = (0, 0, 1), 1.1 * gear.whole_depth
    length, per_mpa = LENGTH.shown(1, units), STRESS.shown(1, units)
    return {
        "name": name,
        "parts": [_packed(part, length, per_mpa) for part in parts],
        "top": top * per_mpa,
        "focus": (focus * length).tolist(),
        "reach": reach * length,
        "extent": float(np.abs(points - focus).max()) * length,
        "eye": eye,
        "up": up,
        "stressUnit": STRESS.label(units),
        "lengthUnit": LENGTH.label(units),
    }


def _packed(part: Piece, length: float, per_mpa: float) -> dict[str, Any]:
    """A piece under Plotly's names, and in its form of a typed array."""

    def array(values: Any, dtype: str) -> dict[str, str]:
        data = np.ascontiguousarray(values, dtype=f"<{dtype}").tobytes()
        return {"dtype": dtype, "bdata": base64.b64encode(data).decode()}

    surface = part.surface
    packed: dict[str, Any] = {"name": part.name}
    packed |= {key: array(v * length, "f4") for key, v in zip("xyz", surface.points.T, strict=True)}
    packed |= {key: array(v, "u4") for key, v in zip("ijk", surface.regular_faces.T, strict=True)}
    if part.peak is not None:
        packed["intensity"] = array(surface["von_mises"] * per_mpa, "f4")
    return packed
