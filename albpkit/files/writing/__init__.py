"""Writing results, reports and lines."""
