"""An isometric view of boxes whose edges run along X, Y and Z."""

import math
from collections.abc import Sequence

import numpy as np

from app.drawings.machine_units import Box
from app.sizing.arrays import Array

_ACROSS, _DEEP, _UP = math.sqrt(1 / 2), math.sqrt(1 / 6), math.sqrt(2 / 3)
_TOUCHING_MM = 0.01
# The three faces that show, as corners of a box: 1 is the side nearer to the viewer.
_FACES = np.array(
    [
        [(1, 0, 0), (1, 1, 0), (1, 1, 1), (1, 0, 1)],
        [(0, 1, 0), (1, 1, 0), (1, 1, 1), (0, 1, 1)],
        [(0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)],
    ],
    dtype=bool,
)


class View:
    def __init__(self, boxes: Sequence[Box], eye: Sequence[int]) -> None:
        """`eye` is the side from which the boxes are seen: +1 or −1 for each of X, Y and Z."""
        x, y, z = self.eye = np.array(eye)
        self.projection = np.array([[-y * _ACROSS, x * z * _DEEP], [x * _ACROSS, y * z * _DEEP], [0, -_UP]])
        """From millimetres in the machine to millimetres on the page, right and down."""
        corners = np.array([box[1:] for box in boxes], dtype=float) * self.eye
        self._far, self._near = corners.min(axis=1), corners.max(axis=1)
        # A box's outline is a hexagon: a range of each of x − y, y − z and z − x.
        self._least, self._most = self._far - self._near[:, [1, 2, 0]], self._near - self._far[:, [1, 2, 0]]

    def faces(self) -> Array:
        """On the page, by box, face (across X, Y and Z) and corner."""
        return np.asarray(
            (np.where(_FACES, self._near[:, None, None], self._far[:, None, None]) * self.eye) @ self.projection
        )

    def covers(self, spots: Array) -> Array:
        """For each point on the page, whether a box is drawn there."""
        x, y = (spots @ np.linalg.inv(self.projection[:2]) * self.eye[:2]).T
        a, b, c = ((self._least[:, k, None] < v) & (v < self._most[:, k, None]) for k, v in enumerate((x - y, y, -x)))
        return np.asarray((a & b & c).any(axis=0))

    def back_to_front(self) -> list[int]:
        """Of two boxes that overlap on the page, the plane between them says which is behind.

        Where they run into each other, the plane that comes nearest to parting them does.
        """
        overlap = (self._least[:, None] < self._most[None] - _TOUCHING_MM).all(axis=2)
        gap = (self._far[:, None] - self._near[None]).max(axis=2)
        hides = overlap & overlap.T & (gap > gap.T)
        behind: list[list[int]] = [[] for _box in hides]
        for front, back in np.argwhere(hides).tolist():
            behind[front].append(back)
        order: list[int] = []
        seen: set[int] = set()

        def draw(indices: Sequence[int]) -> None:
            for index in indices:
                if index not in seen:
                    seen.add(index)
                    draw(behind[index])
                    order.append(index)

        draw(range(len(behind)))
        return order
