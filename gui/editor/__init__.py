"""The spreadsheet-like editor of a table."""
