"""Running from a checkout, and building the self-contained application."""
