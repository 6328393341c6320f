"""FE fields as VTK files, for ParaView and for the pictures."""

from pathlib import Path

import meshio
import numpy as np

from gearstress.fem.field import Field
from gearstress.fem.kinematics import as_matrices, von_mises


def point_values(field: Field) -> dict[str, np.ndarray]:
    """Nodal values, in mm and MPa. The tensor is in VTK's order: xx, yy, zz, xy, yz, xz."""
    principal = np.linalg.eigvalsh(as_matrices(field.stress))
    values = {
        "displacement": field.displacement.T,
        "stress": field.stress.T,
        "von_mises": von_mises(field.stress),
        "max_principal": principal[:, -1],
        "min_principal": principal[:, 0],
    }
    return {name: np.ascontiguousarray(v, dtype=np.float32) for name, v in values.items()}


def write_vtu(path: Path, field: Field) -> None:
    mesh = meshio.Mesh(
        np.ascontiguousarray(field.points.T),
        [(field.cell_type, field.cells.astype(np.int32))],
        point_data=point_values(field),
        cell_data={"element": [field.elements.astype(np.int32)]},
    )
    meshio.vtu.write(path, mesh)
