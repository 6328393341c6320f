"""A whole stepped shaft."""
