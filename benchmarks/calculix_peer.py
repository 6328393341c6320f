"""A shoulder in bending as a 3D quarter model: Gmsh's ten-node tetrahedra, solved by CalculiX."""

import math
import os
import subprocess
import tempfile
from itertools import pairwise
from pathlib import Path

import gmsh
import numpy as np

from gearstress.geometry.curves import Array
from gearstress.geometry.notch import Notch, section_modulus


def run_calculix(deck: str) -> dict[int, list[float]]:
    """The nodal stresses of the last step: xx, yy, zz, xy, yz, zx."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text(deck)
        threads = {"OMP_NUM_THREADS": str(os.cpu_count())}
        subprocess.run(
            ["ccx", "job"], cwd=folder, env=os.environ | threads, check=True, capture_output=True
        )
        block = (
            Path(folder, "job.frd").read_text().rpartition(" -4  STRESS")[2].partition("\n -3")[0]
        )
    lines = (line for line in block.splitlines() if line.startswith(" -1"))
    return {int(s[3:13]): [float(s[i : i + 12]) for i in range(13, 85, 12)] for s in lines}


def _quarter(notch: Notch, fillet_size: float) -> tuple[Array, Array]:
    small, large, r = notch.small_diameter / 2, notch.large_diameter / 2, notch.radius
    if not gmsh.isInitialized():
        gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.model.add("quarter")
    occ = gmsh.model.occ
    left, right = -r - 2 * large, 2 * small
    outline = [(-r, small + r), (-r, large), (left, large), (left, 0), (right, 0), (right, small)]
    points = [occ.addPoint(x, y, 0) for x, y in (*outline, (0, small))]
    curves = [occ.addLine(a, b) for a, b in pairwise(points)]
    curves.append(occ.addCircleArc(points[-1], occ.addPoint(0, small + r, 0), points[0]))
    face = occ.addPlaneSurface([occ.addCurveLoop(curves)])
    occ.revolve([(2, face)], 0, 0, 0, 1, 0, 0, math.pi / 2)
    occ.synchronize()

    def size(_dim: int, _tag: int, x: float, y: float, z: float, _size: float) -> float:
        from_fillet = math.hypot(x + r / 4, math.hypot(y, z) - small)
        return min(fillet_size + 0.2 * from_fillet + 0.03 * z, small / 3)

    gmsh.model.mesh.setSizeCallback(size)
    gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
    gmsh.model.mesh.generate(3)
    gmsh.model.mesh.setOrder(2)
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    cells = gmsh.model.mesh.getElementsByType(11)[1].reshape(-1, 10)[:, [*range(8), 9, 8]]
    gmsh.model.remove()
    nodes = np.zeros((int(tags.max()) + 1, 3))
    nodes[tags] = coordinates.reshape(-1, 3)
    return nodes, cells


def shoulder_in_bending(notch: Notch, fillet_size: float) -> float:
    """Loaded to a nominal stress of 1, so the peak is Kt."""
    nodes, cells = _quarter(notch, fillet_size)
    used = np.unique(cells)
    x, y, z = nodes[used].T
    deck = ["*NODE", *(f"{n},{nodes[n, 0]:.9g},{nodes[n, 1]:.9g},{nodes[n, 2]:.9g}" for n in used)]
    deck.append("*ELEMENT,TYPE=C3D10,ELSET=ALL")
    deck += [",".join(map(str, (number, *cell))) for number, cell in enumerate(cells, 1)]
    deck += ["*MATERIAL,NAME=M", "*ELASTIC", "1,0.3", "*SOLID SECTION,ELSET=ALL,MATERIAL=M"]
    deck += ["*STEP", "*STATIC", "*BOUNDARY"]
    deck += [f"{n},3,3" for n in used[(np.abs(z) < 1e-9) | (np.abs(y) < 1e-9)]]
    deck += [f"{n},1,1" for n in used[(np.abs(y) < 1e-9) | (x < x.min() + 1e-9)]]
    deck += [f"{used[np.hypot(x - x.min(), np.hypot(y, z)).argmin()]},2,2", "*CLOAD"]
    # A linear traction on each flat six-node face of the end.
    loads = np.zeros(len(nodes))
    for face in ([0, 1, 2, 4, 5, 6], [0, 1, 3, 4, 8, 7], [1, 2, 3, 5, 9, 8], [0, 2, 3, 6, 9, 7]):
        faces = cells[:, face]
        for six in faces[(nodes[faces, 0] > x.max() - 1e-9).all(axis=1)]:
            a, b, c = nodes[six[:3]]
            loads[six[3:]] += np.linalg.norm(np.cross(b - a, c - a)) * nodes[six[3:], 1]
    loads *= section_modulus("bending", notch.small_diameter, 0) / 4 / (loads @ nodes[:, 1])
    deck += [f"{n},1,{loads[n]:.9g}" for n in np.flatnonzero(loads)]
    stress = run_calculix("\n".join([*deck, "*EL FILE", "S", "*END STEP", ""]))
    near = np.array([stress[n] for n in used[np.abs(x) < 2 * notch.radius]])
    return float(np.linalg.eigvalsh(near[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]).max())
