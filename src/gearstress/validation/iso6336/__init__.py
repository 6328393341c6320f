"""ISO 6336, editions 2006 and 2019: a module for each part. It is restated from transcriptions.

Units are mm, N, MPa and m/s. Deviations and roughness are in um, and stiffness in N/(mm um).
"""
