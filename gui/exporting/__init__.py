"""The dialog that styles and exports charts."""
