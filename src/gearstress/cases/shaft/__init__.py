"""A whole stepped shaft, from its loads to its life."""
