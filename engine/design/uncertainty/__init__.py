"""Sampling uncertainty of anything that follows from a fitted model. Start at `refitting`."""
