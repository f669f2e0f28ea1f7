"""Environmental contours and confidence domains. A path is an array of (Hs, period) rows."""
