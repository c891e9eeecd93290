"""Why a value is what it is: its sum, and the rows, critical sets and coalitions behind it."""
