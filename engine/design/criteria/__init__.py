"""The design-criteria table: Hs, period and highest wave. Start at `assembly`."""
