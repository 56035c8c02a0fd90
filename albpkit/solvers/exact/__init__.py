"""The solver that proves a front. Start at `exact`."""
