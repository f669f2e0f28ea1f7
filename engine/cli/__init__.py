"""The `waveclimate` commands."""
