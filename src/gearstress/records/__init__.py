"""The frozen results of each kind, as `result.json` stores them."""
