"""One notch on a round shaft."""
