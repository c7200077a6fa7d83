"""Made-up maps, as mapping programs export them."""

import numpy as np
import shapely

from plotart.geometry.paths import Paths

PAGE = shapely.box(10, 10, 200, 140)


def _path(geometry, look: str) -> str:
    close = "z" if shapely.get_dimensions(geometry) == 2 else ""
    lines = (" ".join(f"{x:.3f},{y:.3f}" for x, y in one) for one in Paths.from_geometry(geometry))
    return f'<path {look} d="{"".join(f"M{line}{close}" for line in lines)}"/>'


def _svg(parts: list[str]) -> str:
    size = 'width="210mm" height="150mm" viewBox="0 0 210 150" fill-rule="evenodd"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{"".join(parts)}</svg>'


def _bent(geometry, wavelength: float, amount: float):
    def bend(points):
        return points + amount * np.sin(points[:, ::-1] / wavelength + points / wavelength / 3)

    return shapely.transform(shapely.segmentize(geometry, wavelength / 4), bend)


def _cells(rng, count: int):
    sites = shapely.multipoints(rng.uniform([0, 0], [210, 150], (count, 2)))
    return shapely.intersection(shapely.get_parts(shapely.voronoi_polygons(sites)), PAGE)


def city(block: float = 4.0) -> str:
    """Streets as one thin grey fill, avenues as wide strokes, a river and parks."""
    rng = np.random.default_rng(1)
    districts, streets = _cells(rng, 22), []
    for district in districts:
        ticks = np.arange(-150, 350, block * rng.uniform(0.8, 1.4))
        grid = [[(at, -200), (at, 400)] for at in ticks] + [
            [(-200, at), (400, at)] for at in 1.5 * ticks
        ]
        turned = shapely.affinity.rotate(
            shapely.MultiLineString(grid), rng.uniform(0, 90), (105, 75)
        )
        streets.append(
            _bent(turned & district, 14, 3).buffer(rng.uniform(0.05, 0.14), cap_style="flat")
        )
    roads = _bent(shapely.line_merge(shapely.union_all(shapely.boundary(districts))), 14, 3)
    river = _bent(shapely.LineString([(12, 110), (198, 45)]), 11, 9).buffer(3.5)
    parks = shapely.union_all(_bent(_cells(rng, 300)[::40], 14, 3))
    network = shapely.union_all([*streets, roads.buffer(0.35)]) - river.buffer(1) - parks
    motorway = _bent(shapely.LineString([(30, 12), (150, 138)]), 25, 8)
    ring = shapely.Point(105, 75).buffer(45).exterior
    return _svg([
        _path(parks, 'fill="#9c9"'),
        _path(river, 'fill="#8bd"'),
        _path(network, 'fill="#707070"'),
        _path(ring, 'fill="none" stroke="#e5502a" stroke-width=".8"'),
        _path(motorway, 'fill="none" stroke="black" stroke-width="2"'),
        _path(motorway, 'fill="none" stroke="white" stroke-width="1.4"'),
    ])  # fmt: skip


def country() -> str:
    """Provinces in pale tints with grey borders, a wide frontier, and rivers as tapering fills."""
    rng = np.random.default_rng(2)
    land = _bent(shapely.Point(105, 75).buffer(55), 9, 6)
    land = shapely.affinity.scale(land, 1.45, 1)
    provinces = [_bent(_bent(one & land, 4, 1.5), 1.1, 0.4) for one in _cells(rng, 45)]
    tints = ["#f4f4f4", "#ececec", "#e2e2e2", "white"]
    border = 'stroke="#888" stroke-width=".3"'
    parts = [_path(one, f'fill="{rng.choice(tints)}" {border}') for one in provinces if one.area]
    for mouth in shapely.get_coordinates(land.exterior.interpolate(np.arange(7) / 7, True)):
        course = _bent(
            _bent(shapely.LineString([np.add(mouth, (210, 150)) / 3, mouth]), 5, 3), 1.3, 0.7
        )
        points = shapely.points(shapely.get_coordinates(course))
        discs = shapely.buffer(points, np.linspace(0.03, 0.45, len(points)))
        river = shapely.union_all(shapely.convex_hull(shapely.union(discs[:-1], discs[1:])))
        parts.append(_path(river, 'fill="#2a69b0"'))
    frontier = _bent(_bent(land, 4, 1.5), 1.1, 0.4).exterior
    return _svg(
        [
            *parts,
            _path(frontier, 'fill="none" stroke="#555" stroke-width="1" stroke-linejoin="round"'),
        ]
    )
