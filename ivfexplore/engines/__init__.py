"""Engines count: they turn a function into profiles."""
