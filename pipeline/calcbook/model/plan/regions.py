"""Plan shapes as the regions of surface loads."""

from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.model import Ring
from calcbook.model.plan.shapes import polygons, ring_of

NOTICEABLE_AREA = 1.0  # ft²


def rings(shape: BaseGeometry) -> Iterator[Ring]:
    """A shape as polygons without holes."""
    for polygon in polygons(shape):
        pieces = polygons(shapely.constrained_delaunay_triangles(polygon)) if polygon.interiors else [polygon]
        yield from map(ring_of, pieces)
