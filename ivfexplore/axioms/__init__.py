"""The axioms and properties of the paper, as checks on computed values."""
