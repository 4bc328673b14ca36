"""A network as SVG, for a notebook."""

import math
from collections.abc import Sequence
from html import escape
from typing import Any

from dagboot._core import PlacedVariable

BOX_HEIGHT = 24
MARGIN = 12
# As in the report, each sign has a mark besides its colour.
SIGNS = {"+": ("#1d5fa8", "+"), "-": ("#d1620a", "&#8722;"), "mixed": ("#5b6675", "~")}
DASHES = {"likely": "8 4", "doubtful": "2 4"}


def _on_border(box: PlacedVariable, other: PlacedVariable) -> complex:
    step = complex(other.x - box.x, other.y - box.y)
    reach = max(abs(step.real) / (box.width / 2), abs(step.imag) / (BOX_HEIGHT / 2), 1)
    return complex(box.x, box.y) + step / reach


def _points(*points: complex) -> str:
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def _edge(edge: dict[str, Any], tail: PlacedVariable, head: PlacedVariable) -> str:
    start, end = _on_border(tail, head), _on_border(head, tail)
    effect = edge.get("effect")
    colour, mark = SIGNS[effect["sign"] if effect else "mixed"]
    dashes = DASHES.get(edge.get("verdict", ""), "none")
    shapes = [f'<polyline points="{_points(start, end)}" stroke-dasharray="{dashes}" fill="none"/>']
    if edge["directed"]:
        back = 9 * (start - end) / (abs(start - end) or 1)
        corners = _points(end, end + back * (1 + 0.4j), end + back * (1 - 0.4j))
        shapes.append(f'<polygon points="{corners}"/>')
    if effect:
        x, y = (start + end).real / 2, (start + end).imag / 2
        shapes += [
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="6.5" fill="#fff" stroke-width="1"/>',
            f'<text x="{x:.1f}" y="{y + 4:.1f}" stroke="none" font-weight="bold">{mark}</text>',
            f"<title>{edge['verdict']}: {escape(effect['words'])}</title>",
        ]
    return f'<g stroke="{colour}" fill="{colour}" stroke-width="2">{"".join(shapes)}</g>'


def _box(box: PlacedVariable) -> str:
    return (
        f'<rect x="{box.x - box.width / 2:.1f}" y="{box.y - BOX_HEIGHT / 2:.1f}" rx="6" '
        f'width="{box.width}" height="{BOX_HEIGHT}" fill="#f5f7fa" stroke="#5b6675"/>'
        f'<text x="{box.x:.1f}" y="{box.y + 4:.1f}" fill="#1b2430">{escape(box.label)}</text>'
    )


def picture(boxes: Sequence[PlacedVariable], edges: Sequence[dict[str, Any]]) -> str:
    by_name = {box.name: box for box in boxes}
    width = math.ceil(max(box.x + box.width / 2 for box in boxes)) + 2 * MARGIN
    height = math.ceil(max(box.y for box in boxes) + BOX_HEIGHT / 2) + 2 * MARGIN
    shapes = [_edge(edge, by_name[edge["from"]], by_name[edge["to"]]) for edge in edges]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-MARGIN} {-MARGIN} {width} {height}" '
        f'width="{width}" style="max-width:100%;background:#fff" font-family="sans-serif" '
        f'font-size="12" text-anchor="middle">{"".join([*shapes, *map(_box, boxes)])}</svg>'
    )
