"""Picking sites to compare, and combining their tables."""
