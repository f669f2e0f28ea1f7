"""Live charts and the views that hold them."""
