"""What a result says: tables, plots, PyVista pictures and HTML."""
