# %% A shoulder. In a notebook, a result shows as its tables.
from pathlib import Path

import gearstress

shoulder = gearstress.ShaftNotchCase(large_diameter=30, small_diameter=20, radius=2)
result = gearstress.run(shoulder)
print(f"Kt in bending: {result.kt.bending.fe:.3f}; Peterson has {result.kt.bending.peterson:.3f}")

# %% Its field, at a nominal stress of 100 MPa. section.plot() opens a window on it.
mesh = gearstress.field(result, "bending")
section = mesh.slice(normal="z")
print(f"Greatest principal stress: {section['max_principal'].max():.0f} MPa")

# %% A spreadsheet of fillets, and back as a pandas frame.
sheet = Path("results/fillets.csv")
sheet.parent.mkdir(exist_ok=True)
rows = "".join(f"R{radius},30,20,{radius}\n" for radius in (0.5, 1, 2, 4))
sheet.write_text("name,large_diameter,small_diameter,radius\n" + rows)
frame = gearstress.run_batch(sheet, "results/fillets").to_pandas()
print(frame[["radius", "kt.bending.fe", "kt.bending.peterson"]])
