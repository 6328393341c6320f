"""REXS, the industry's exchange format for gearboxes."""
