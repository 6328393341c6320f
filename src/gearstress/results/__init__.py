"""The frozen results: the figures of `records`, beside the case that they answer."""
