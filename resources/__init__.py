"""Examples, icons and help that ship with the product."""

from pathlib import Path

FOLDER = Path(__file__).parent
