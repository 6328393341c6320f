"""The 3D models.

A gear pair: `gear` sweeps the plane mesh, and `swept` gives its stiffness. `influence` finds how it
answers the strip loads of `patches`, `contact` shares out the load, and `cycle` rolls the pair on.
A notch: `bar_mesh` makes tetrahedra, `tetrahedra` gives their stiffness, and `bar` loads them.
Both read stress by `fem.surface`.
"""
