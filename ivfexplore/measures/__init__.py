"""Measures weigh: they turn profiles into values."""
