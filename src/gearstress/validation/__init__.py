"""The analytic methods, a module per source. They never see the finite elements."""


class OutOfRange(Exception):  # noqa: N818
    """A method does not cover this case. The message says why."""
