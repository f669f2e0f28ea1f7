"""What the window shows and the exports write: one `Analysis` a view."""
