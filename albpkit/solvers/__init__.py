"""The solvers. Each takes a `Line` and returns the same `Result`."""
