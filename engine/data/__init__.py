"""Immutable inputs: tables, series, sites and projects. Heights are in metres."""
