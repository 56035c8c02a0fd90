"""Keeps the import paths of earlier releases working. Nothing new belongs here."""
