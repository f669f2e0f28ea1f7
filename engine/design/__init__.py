"""Design values derived from tables, series and fitted models."""
