"""Reading series of sea states from text, workbooks and NetCDF."""
