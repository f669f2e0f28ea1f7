"""The long-term statistics of individual waves, after Battjes (1970)."""
