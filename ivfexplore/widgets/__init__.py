"""The explorer: one state object, and one module for each panel. No mathematics."""
