"""A whole gearbox, composed of its gear pairs, planetary sets and shafts."""
