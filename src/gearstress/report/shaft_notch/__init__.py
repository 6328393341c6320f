"""How a shaft notch is shown."""
