"""The default solver. Start at `search`."""
