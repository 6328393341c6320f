"""Cuts through a field that is swept around the x axis."""

from typing import Any

import numpy as np
import pyvista as pv

_NEAR_FACE = [0, 1, 2, 6, 7, 8]


def cut_away(grid: Any) -> Any:
    """Without the quarter between +y and +z."""
    _, y, z = grid.points[grid.cell_connectivity.reshape(-1, 18)].mean(axis=1).T
    return grid.extract_cells(np.flatnonzero((y < 0) | (z < 0)))


def meridian_section(grid: Any) -> Any:
    """The half plane through +y, as quadratic triangles."""
    faces = grid.cell_connectivity.reshape(-1, 18)[:, _NEAR_FACE]
    _, y, z = grid.points[faces].mean(axis=1).T
    kept = (y > 0) & (np.abs(z) < 1e-3 * y)
    section = pv.UnstructuredGrid({pv.CellType.QUADRATIC_TRIANGLE: faces[kept]}, grid.points)
    section.point_data.update(grid.point_data)
    section.cell_data["element"] = grid.cell_data["element"][kept]
    return section
