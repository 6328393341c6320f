"""Tables, plots, PyVista pictures, HTML and field export."""
