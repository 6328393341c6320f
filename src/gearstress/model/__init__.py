"""The parts and their loads, as frozen values in mm, N, MPa, rpm and radians."""
