"""Programs that the suites run beside wordgf."""
