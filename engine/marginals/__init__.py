"""Distributions of one variable: a family a file, their estimators, and probability paper."""
