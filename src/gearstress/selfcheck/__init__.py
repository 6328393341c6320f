"""The suites that `gearstress validate` and the tests share."""
