"""Extremes of a series: storm peaks over a threshold, and annual maxima."""
