"""A better shape for a part: a module for each thing that can be optimised."""
