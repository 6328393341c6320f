"""Machine elements beyond the stress field."""
