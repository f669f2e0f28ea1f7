"""Joint models of Hs and period: a marginal for Hs times a conditional for the period."""
