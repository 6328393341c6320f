"""The rating of a shaft and its bearings: a module for each method."""
