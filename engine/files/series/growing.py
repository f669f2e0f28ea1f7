"""A column that is filled a batch of rows at a time."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


class GrowingColumn:
    """Keeping the batches and joining them at the end would need twice the memory, and time."""

    def __init__(self, expected_rows: int) -> None:
        self._expected_rows = expected_rows
        self._room: NDArray[Any] = np.empty(0)
        self.rows = 0

    @property
    def values(self) -> NDArray[Any]:
        return self._room[..., : self.rows]

    def extend(self, batch: NDArray[Any]) -> None:
        """The rows run along the last axis."""
        end = self.rows + batch.shape[-1]
        if not self.rows or end > self._room.shape[-1]:
            length = self._expected_rows if end <= self._expected_rows else 2 * end
            room = np.empty((*batch.shape[:-1], length), batch.dtype)
            room[..., : self.rows] = self.values
            self._room = room
        self._room[..., self.rows : end] = batch
        self.rows = end
