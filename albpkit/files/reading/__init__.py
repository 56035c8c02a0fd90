"""From a file to a line."""
