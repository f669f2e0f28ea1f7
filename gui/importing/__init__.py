"""Bringing files and pasted tables into the project."""
