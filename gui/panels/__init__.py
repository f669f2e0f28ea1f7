"""The panels beside the plot and the editor."""
