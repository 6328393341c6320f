"""`gearstress validate`: our values, computed afresh, beside exact and published ones."""
