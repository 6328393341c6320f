"""FE fields as PyVista meshes. Nothing here needs OpenGL."""

from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv

from gearstress.errors import InputError
from gearstress.fem.field import Field
from gearstress.fem.kinematics import von_mises
from gearstress.formats.vtu import point_values
from gearstress.geometry.curves import Array

_CELLS = {
    "triangle6": pv.CellType.QUADRATIC_TRIANGLE,
    "wedge18": pv.CellType.BIQUADRATIC_QUADRATIC_WEDGE,
    "tetra10": pv.CellType.QUADRATIC_TETRA,
}


def grid_of(field: Field, only_von_mises: bool = False) -> Any:
    """The mesh that the field's .vtu file holds. The principal stresses take most of the time."""
    cells = {_CELLS[field.cell_type]: field.cells}
    grid = pv.UnstructuredGrid(cells, np.ascontiguousarray(field.points.T))
    values = {"von_mises": von_mises(field.stress)} if only_von_mises else point_values(field)
    grid.point_data.update(values)
    grid.cell_data["element"] = field.elements.astype(np.int32)
    grid.set_active_scalars("von_mises")
    return grid


def stored_grid(folder: Path, name: str) -> Any:
    file = folder / f"{name}.vtu"
    try:
        grid = pv.read(file)
        grid.set_active_scalars("von_mises")
    except (OSError, KeyError, ValueError, RuntimeError):
        raise InputError("is missing or damaged. Run the case again.", source=str(file)) from None
    return grid


def skin(grid: Any, detail: int = 1) -> Any:
    """The surface as triangles, with curved faces subdivided."""
    surface = grid.extract_surface(nonlinear_subdivision=detail, algorithm="dataset_surface")
    return surface.triangulate()


def sheet(points: Array) -> Any:
    """The surface through a grid of points, with x, y and z along the last axis."""
    grid = pv.StructuredGrid(*np.moveaxis(points, -1, 0))
    return grid.extract_surface(algorithm="dataset_surface")


def cut_away(grid: Any) -> Any:
    """The grid without its quarter between +y and +z."""
    _, y, z = grid.points[grid.cell_connectivity.reshape(-1, 18)].mean(axis=1).T
    return grid.extract_cells(np.flatnonzero((y < 0) | (z < 0)))
