"""From a case file to checked inputs, through the analysis, to a result."""
