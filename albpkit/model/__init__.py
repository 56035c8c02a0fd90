"""Lines, plans, the objectives, the constraints and the bounds. NumPy only."""
