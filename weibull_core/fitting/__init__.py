"""Likelihood, estimators, bounds, checks, and the layers for groups, modes and stress."""
