"""Text and files in: one module for each format."""
