"""The rating of a gear pair: a module for each method."""
