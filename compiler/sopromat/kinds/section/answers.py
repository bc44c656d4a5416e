"""The answers of a figure that one marks by."""

from sopromat.steps.headings import (
    AREA,
    CENTROID,
    INERTIA,
    PRINCIPAL_ANGLE,
    PRINCIPAL_INERTIA,
    PRODUCT_OF_INERTIA,
    RADIUS,
)

MARKS = (AREA, CENTROID, INERTIA, PRODUCT_OF_INERTIA, PRINCIPAL_INERTIA, PRINCIPAL_ANGLE, RADIUS)
