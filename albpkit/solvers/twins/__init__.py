"""Compiled twins of the lesson's functions. Property tests hold each to the same answers."""
