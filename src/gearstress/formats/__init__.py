"""Files in and out: cases, tables, stored results, fields and exports."""
