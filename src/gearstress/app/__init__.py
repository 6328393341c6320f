"""The local page. It holds no engineering of its own."""
