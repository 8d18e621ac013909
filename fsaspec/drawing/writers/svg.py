"""A scene as SVG.

Each state and arrow is a group with its id and classes. Looks are attributes, which any CSS rule overrides:
lines, heads and text follow `color`, and the white sheet has the class `background`.
"""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from fsaspec.drawing.scene import RING_GAP, Move, Scene, StartArrow, State
from fsaspec.drawing.writers.looks import FONT, PIXELS, PLAIN, Look, look_of
from fsaspec.drawing.writers.numbers import number
from fsaspec.text.quoting import printable

_DASHES = {"dashed": "5 3", "dotted": "1.5 3"}
# From the middle of a line of text down to its baseline, in font sizes.
_BASELINE = 0.33
_MOST_DESCRIBED = 100


def to_svg(scene: Scene, *, id_prefix: str | None = "") -> str:
    """It can be saved as a file or put inside HTML. An `id_prefix` of None leaves the ids out."""
    left, top, width, height = (_pixels(value) for value in scene.box)
    title = escape(f"State diagram of {printable(scene.name)}")
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" class="fsa-diagram" role="img" aria-label="{title}"'
        f' width="{width}" height="{height}" viewBox="{left} {top} {width} {height}" color="{PLAIN.colour}"'
        f' font-family="{FONT}" font-size="{_pixels(scene.font_size)}" text-anchor="middle"'
        f' stroke-width="{PLAIN.width}">',
        f"<title>{title}</title>",
        f"<desc>{escape(_description(scene))}</desc>",
        f'<rect class="background" x="{left}" y="{top}" width="{width}" height="{height}" fill="#ffffff"/>',
    ]
    for start in scene.starts:
        lines.append(_group(start, id_prefix, _stroke(start)))
    for arrow in scene.arrows:
        label = _text(scene, arrow.label.lines, arrow.label.centre, "label")
        lines.append(_group(arrow, id_prefix, _stroke(arrow) + label))
    for state in scene.states:
        lines.append(_group(state, id_prefix, _state(scene, state)))
    if scene.caption is not None:
        lines.append(_text(scene, scene.caption.lines, scene.caption.centre, "caption"))
    return "\n".join([*lines, "</svg>\n"])


def _description(scene: Scene) -> str:
    """For a reader who cannot see the picture."""
    if len(scene.states) + len(scene.arrows) > _MOST_DESCRIBED:
        return f"States: {len(scene.states)}. Arrows: {len(scene.arrows)}."
    names = [printable(state.name) for state in scene.states]
    accepting = [_named(state) for state in scene.states if "accepting" in state.classes]
    sentences = [
        f"Start: {', '.join(names[start.state] for start in scene.starts)}.",
        f"Accepting: {', '.join(accepting) or 'none'}.",
        *(f"{names[a.source]} to {names[a.target]} on {' '.join(a.label.lines)}." for a in scene.arrows),
    ]
    return " ".join(sentences)


def _named(state: State) -> str:
    name = printable(state.name)
    return name if state.note is None else f"{name} ({''.join(state.note.text.lines)})"


def _group(part: State | Move | StartArrow, id_prefix: str | None, content: str) -> str:
    attributes = [] if id_prefix is None else [f'id="{escape(id_prefix)}{part.id}"']
    attributes += [f'class="{" ".join(part.classes)}"', *_look_attributes(look_of(part.classes))]
    return f"<g {' '.join(attributes)}>{content}</g>"


def _look_attributes(look: Look) -> list[str]:
    attributes = []
    if look.colour != PLAIN.colour:
        attributes.append(f'color="{look.colour}"')
    if look.width != PLAIN.width:
        attributes.append(f'stroke-width="{look.width}"')
    if look.dashes != PLAIN.dashes:
        attributes.append(f'stroke-dasharray="{_DASHES[look.dashes]}"')
    return attributes


def _state(scene: Scene, state: State) -> str:
    parts = [_ellipse(state.centre, state.size / 2, "outline", look_of(state.classes).fill)]
    if "accepting" in state.classes:
        parts.append(_ellipse(state.centre, state.size / 2 - RING_GAP * (1 + 1j), "ring", "none"))
    parts.append(_text(scene, state.lines, state.centre, "name"))
    if state.note is not None:
        parts.append(_text(scene, state.note.text.lines, state.note.text.centre, "note"))
    return "".join(parts)


def _ellipse(centre: complex, half: complex, role: str, fill: str) -> str:
    return (
        f'<ellipse class="{role}" cx="{_pixels(centre.real)}" cy="{_pixels(centre.imag)}"'
        f' rx="{_pixels(half.real)}" ry="{_pixels(half.imag)}" fill="{fill}" stroke="currentColor"/>'
    )


def _stroke(arrow: Move | StartArrow) -> str:
    tail, *others = map(_point, arrow.curve)
    return (
        f'<path class="line" d="M{tail} C{" ".join(others)}" fill="none" stroke="currentColor"/>'
        f'<polygon class="head" points="{" ".join(map(_point, arrow.head))}" fill="currentColor"/>'
    )


def _text(scene: Scene, lines: Sequence[str], centre: complex, role: str) -> str:
    first = centre.imag - (len(lines) - 1) * scene.line_height / 2 + _BASELINE * scene.font_size
    return "".join(
        f'<text class="{role}" x="{_pixels(centre.real)}" y="{_pixels(first + index * scene.line_height)}"'
        f' fill="currentColor" xml:space="preserve">{escape(line)}</text>'
        for index, line in enumerate(lines)
    )


def _point(point: complex) -> str:
    return f"{_pixels(point.real)},{_pixels(point.imag)}"


def _pixels(length: float) -> str:
    return number(length * PIXELS, 1)
