"""A part as the faces that bound it: a box with round holes, or a cylinder.

Seen from outside the solid, a face's outline runs anticlockwise and the edge of a hole in it clockwise.
"""

import math
from itertools import product
from typing import NamedTuple

from app.drawings.geometry import Part, Point
from app.drawings.step_text import Entities, flag, listed, real, string

_PLANAR = (
    "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('2D SPACE',''))"
)
_INTO = {"x": (0, 1), "z": (2, -1)}
"""The axis along which a hole runs, and which way."""
_TOUCHING_MM = 1e-6

Side = tuple[int, int]
"""An axis, and +1 or −1 for the way along it."""
Run = tuple[str, bool]
"""An edge, and whether a loop follows it forwards."""


class _Tube(NamedTuple):
    faces: list[str]
    first_circle: list[Run]
    last_circle: list[Run]


def solid(out: Entities, part: Part, name: str) -> str:
    faces = _cylinder(out, part) if part.id == "shaft_end" else _drilled_box(out, part)
    shell = out.add(f"CLOSED_SHELL('',{listed(faces)})")
    return out.add(f"MANIFOLD_SOLID_BREP({string(name)},{shell})")


def _step(start: Point, side: Side, length: float = 1) -> Point:
    x, y, z = (value + side[1] * length if axis == side[0] else value for axis, value in enumerate(start))
    return x, y, z


def _towards(side: Side) -> Point:
    return _step((0, 0, 0), side)


def _across(side: Side) -> Side:
    return (side[0] + 1) % 3, 1


def _frame(out: Entities, origin: Point, side: Side) -> str:
    return out.frame(origin, _towards(side), _towards(_across(side)))


def _backwards(runs: list[Run]) -> list[Run]:
    return [(edge, not way) for edge, way in reversed(runs)]


def _bound(out: Entities, runs: list[Run], outer: bool = True) -> str:
    edges = [out.add(f"ORIENTED_EDGE('',*,*,{edge},{flag(way)})") for edge, way in runs]
    loop = out.add(f"EDGE_LOOP('',{listed(edges)})")
    return out.add(f"{'FACE_OUTER_BOUND' if outer else 'FACE_BOUND'}('',{loop},.T.)")


def _flat_face(out: Entities, at: Point, outwards: Side, bounds: list[str]) -> str:
    plane = out.add(f"PLANE('',{_frame(out, at, outwards)})")
    return out.add(f"ADVANCED_FACE('',{listed(bounds)},{plane},.T.)")


def _tube(out: Entities, start: Point, side: Side, radius: float, length: float, is_hole: bool) -> _Tube:
    """In two halves, as readers disagree about the seam of a whole one. Its circles run anticlockwise about `side`."""
    centres = start, _step(start, side, length)
    frames = [_frame(out, centre, side) for centre in centres]
    circles = [out.add(f"CIRCLE('',{frame},{real(radius)})") for frame in frames]
    surfaces = [out.add(f"CYLINDRICAL_SURFACE('',{frames[0]},{real(radius)})") for _half in range(2)]

    def edge(first: str, last: str, curve: str, *unrolled: tuple[int, tuple[float, float], tuple[int, int]]) -> str:
        """`unrolled` is the line that it makes on each half, by angle and length: where it starts, and which way."""
        traces = []
        for half, at, towards in unrolled:
            line = out.shared(f"DEFINITIONAL_REPRESENTATION('',({out.line(at, towards)}),{out.shared(_PLANAR)})")
            traces.append(out.add(f"PCURVE('',{surfaces[half]},{line})"))
        on_surface = out.add(f"SURFACE_CURVE('',{curve},{listed(traces)},.CURVE_3D.)")
        return out.add(f"EDGE_CURVE('',{first},{last},{on_surface},.T.)")

    points = [[_step(centre, _across(side), reach) for reach in (radius, -radius)] for centre in centres]
    corners = [[out.add(f"VERTEX_POINT('',{out.point(at)})") for at in end] for end in points]
    first, last = (
        [edge(ends[half], ends[1 - half], circle, (half, (0, height), (1, 0))) for half in range(2)]
        for ends, circle, height in zip(corners, circles, (0, length), strict=True)
    )
    joints = [
        edge(
            corners[0][joint],
            corners[1][joint],
            out.line(points[0][joint], _towards(side)),
            *((half, (angle, 0), (0, 1)) for half, angle in enumerate(angles)),
        )
        for joint, angles in enumerate([(0, math.tau), (math.pi, math.pi)])
    ]
    faces = []
    for half, surface in enumerate(surfaces):
        runs = [(first[half], True), (joints[1 - half], True), (last[half], False), (joints[half], False)]
        bound = _bound(out, _backwards(runs) if is_hole else runs)
        faces.append(out.add(f"ADVANCED_FACE('',({bound}),{surface},{flag(not is_hole)})"))
    return _Tube(faces, [(arc, True) for arc in first], [(arc, True) for arc in last])


def _cylinder(out: Entities, part: Part) -> list[str]:
    (first, left, bottom), (last, right, top) = part.low, part.high
    y, z = (left + right) / 2, (bottom + top) / 2
    tube = _tube(out, (first, y, z), (0, 1), (right - left) / 2, last - first, is_hole=False)
    return [
        *tube.faces,
        _flat_face(out, (first, y, z), (0, -1), [_bound(out, _backwards(tube.first_circle))]),
        _flat_face(out, (last, y, z), (0, 1), [_bound(out, tube.last_circle)]),
    ]


def _drilled_box(out: Entities, part: Part) -> list[str]:
    bounds, faces = _outlines(out, part), []
    for hole in part.holes:
        axis, way = into = _INTO[hole.axis]
        thickness = part.high[axis] - part.low[axis]
        blind_mm = hole.depth_mm if hole.depth_mm and hole.depth_mm < thickness - _TOUCHING_MM else None
        tube = _tube(out, hole.at, into, hole.diameter_mm / 2, blind_mm or thickness, is_hole=True)
        faces += tube.faces
        bounds[axis, -way].append(_bound(out, tube.first_circle, outer=False))
        end = _bound(out, _backwards(tube.last_circle), outer=blind_mm is not None)
        if blind_mm:
            faces.append(_flat_face(out, _step(hole.at, into, blind_mm), (axis, -way), [end]))
        else:
            bounds[into].append(end)
    return [_flat_face(out, part.high if side[1] > 0 else part.low, side, on) for side, on in bounds.items()] + faces


def _outlines(out: Entities, part: Part) -> dict[Side, list[str]]:
    """The outline of each of the six faces. A corner is 0 (low) or 1 (high) for each axis."""
    corners = {
        corner: [(part.low, part.high)[end][axis] for axis, end in enumerate(corner)]
        for corner in product((0, 1), repeat=3)
    }
    vertices = {corner: out.add(f"VERTEX_POINT('',{out.point(at)})") for corner, at in corners.items()}
    edges: dict[tuple[tuple[int, ...], tuple[int, ...]], Run] = {}
    for start, axis in product(corners, range(3)):
        if not start[axis]:
            stop = (*start[:axis], 1, *start[axis + 1 :])
            line = out.line(corners[start], _towards((axis, 1)))
            edge = out.add(f"EDGE_CURVE('',{vertices[start]},{vertices[stop]},{line},.T.)")
            edges[start, stop], edges[stop, start] = (edge, True), (edge, False)
    outlines = {}
    for axis, way in product(range(3), (-1, 1)):
        square = [(int(way > 0), *others) for others in ((0, 0), (1, 0), (1, 1), (0, 1))][::way]
        ring = [tuple(corner[(n - axis) % 3] for n in range(3)) for corner in square]
        outlines[axis, way] = [_bound(out, [edges[ring[n - 1], ring[n]] for n in range(4)])]
    return outlines
