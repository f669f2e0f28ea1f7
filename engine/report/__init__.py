"""Charts and result tables as plain data, the analyses that make them, and their export."""
