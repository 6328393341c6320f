"""The picture of an assembled gearbox, with a label for each gear and shaft."""

import numpy as np

from gearstress.report.gearbox.assembly import Piece, pieces, viewpoint
from gearstress.report.stage import Stage
from gearstress.results.gearbox import GearboxResult

_MOST_LABELS = 20


def draw(stage: Stage, result: GearboxResult, _: str) -> None:
    parts = list(pieces(result, stage.read, detail=2))
    stage.widen(with_colour_bar=True)
    stage.colour_scale(max(part.peak or 1e-6 for part in parts))
    stage.titles(result.name[:80])
    stage.panel(0)
    for part in parts:
        if part.peak is None:
            stage.solid(part.surface, "#aeb8c4" if part.name else "#69727d")
        else:
            stage.painted(part.surface, part.surface["von_mises"], lit=True)
    stage.frame(*viewpoint(result), aspect=1.35)
    named = {part.name: part for part in parts if part.name}
    _label(stage, sorted(named.values(), key=lambda part: -(part.peak or 0))[:_MOST_LABELS], parts)


def _label(stage: Stage, named: list[Piece], parts: list[Piece]) -> None:
    """Label the parts in a column on each side, with a line to a point that is in view."""
    camera = stage.plotter.camera
    middle, half = np.array(camera.focal_point), camera.parallel_scale
    towards, up = -np.array(camera.direction), np.array(camera.up)
    axes = np.array([np.cross(up, towards), up, towards])
    spots = {part.name: _in_view(part, parts, middle, axes, half) for part in named}
    across = sorted(named, key=lambda part: spots[part.name][0])
    front = max(((part.surface.points - middle) @ towards).max() for part in parts)
    reach = max(np.abs((part.surface.points - middle) @ axes[0]).max() for part in parts)
    for side, column in ((-1, across[: len(across) // 2]), (1, across[len(across) // 2 :])):
        for row, part in enumerate(sorted(column, key=lambda part: spots[part.name][1])):
            height = (2 * row + 1 - len(column)) / len(column) * 0.92 * half
            x, y, _ = spots[part.name]
            at = np.array([[x, y, front], [side * (reach + 0.55 * half), height, front]])
            stress = f"peak {stage.stress(part.peak)}" if part.peak else "no load"
            point, label_at = middle + at @ axes
            stage.callout(point, label_at, f"{part.name[:20]}: {stress}")
    stage.plotter.reset_camera_clipping_range()


def _in_view(
    part: Piece, parts: list[Piece], middle: np.ndarray, axes: np.ndarray, half: float
) -> np.ndarray:
    """The part's nearest point that no other part hides: across, up and towards the eye."""
    spots = (part.surface.points - middle) @ axes.T
    spots = spots[np.argsort(-spots[:, 2])][:: max(len(spots) // 60, 1)]
    for spot in spots:
        start, eye = middle + spot @ axes, middle + (spot + np.array([0, 0, 99 * half])) @ axes
        others = (other.surface for other in parts if other is not part)
        if not any(len(surface.ray_trace(start, eye)[1]) for surface in others):
            return np.asarray(spot)
    return np.asarray(spots[0])
