"""A scene as a TikZ picture for the `automata` library, in the words that one would write by hand.

One diameter of a plain state is 1 cm, at which 10 pt type has the size of the scene's text.
"""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Callable, Sequence

from fsaspec.drawing import shapes
from fsaspec.drawing.layout.plane import bounds
from fsaspec.drawing.scene import Move, Scene, State, Text
from fsaspec.drawing.writers.looks import BLOCK_FILLS
from fsaspec.drawing.writers.numbers import number
from fsaspec.text.latex import escape

_POINTS_PER_CM = 28.453
# The text block of LaTeX's article class, less a paragraph's indent and a little for wide type.
_TEXT_WIDTH = 325
_TEXT_HEIGHT = 520
_SMALLEST_LEGIBLE = 0.5
# TeX fails on a length past 575 cm, and TikZ adds lengths up.
_LARGEST_CM = 250
MOST_STATES = (_LARGEST_CM // 2) ** 2
"""No more fit, with room for an arrow between every two."""
# TikZ's arithmetic for `bend` overflows at 36 cm, whatever the scale.
_LONGEST_BEND_CM = 30
_SIDES = {0: "right", 90: "above", 180: "left", 270: "below"}
_INDEXED = re.compile(r"([A-Za-z])([0-9]*)('*)")
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9]*")
_SET_MARKS = re.compile(r"([{},()])")
_COMMA = re.compile(r"(, |,$)")
_PLAIN_REGEX = re.compile(r"[A-Za-z0-9()|*+?ε]+")
_REGEX_SIGNS = {"*": "{}^*", "+": "{}^+", "?": "{?}", "ε": r"{\varepsilon}"}
_LOOKS = {"unreachable": "gray, dashed", "dead": "gray", "marked": "blue, very thick"}


class TooLargeForTex(ValueError):
    """The picture has lengths that TeX cannot hold."""

    def __init__(self, name: str) -> None:
        super().__init__(f"{name} is too large for TeX to draw. Use fsa render, or export as dot.")


def to_tikz(scene: Scene, *, scale: float | None = None) -> str:
    """It is scaled down as far as it must be to fit a page, and a comment says so if that is very far.

    With a `scale`, it takes exactly the room of the scene's box, for a document that does its own fitting.
    """
    box, is_fitted = scene.box, scale is not None
    corner = complex(box.left, box.top)
    opposite = corner + complex(box.width, box.height)
    # TikZ counts the control points of a curve as part of the picture.
    low, high = bounds([corner, opposite, *(point for arrow in scene.arrows for point in arrow.curve)])
    width, height = (high - low).real, (high - low).imag
    if max(width, height) > _LARGEST_CM:
        raise TooLargeForTex(scene.name)
    if scale is None:
        fitting = min(1, _TEXT_WIDTH / _POINTS_PER_CM / width, _TEXT_HEIGHT / _POINTS_PER_CM / height)
        scale = math.floor(fitting * 100) / 100
    # The coordinates are the places, unless those are too far from the origin for TeX.
    far = max(abs(box.left), abs(box.top)) > _LARGEST_CM / 5
    origin = scene.states[0].centre if far else 0j
    start_angles = {start.state: start.angle for start in scene.starts}

    lines = [r"% Needs \usepackage{tikz} and \usetikzlibrary{automata} in the preamble."]
    if scale < _SMALLEST_LEGIBLE:
        lines.append("% To fit the page, the text is very small. On a larger page, raise the scale.")
    lines += [r"\begin{tikzpicture}[", *(f"    {style}," for style in _styles(scene, scale)), "  ]"]
    if not all(map(_is_round, scene.states)):
        lines.append(r"  \usetikzlibrary{shapes.geometric} % For the ellipses. It may move to the preamble.")
    if is_fitted:
        lines.append(
            rf"  \useasboundingbox ({_point(corner - origin)}) rectangle ({_point(opposite - origin)});"
        )
    for index, state in enumerate(scene.states):
        lines.append(_node(state, start_angles.get(index), origin))
    for start in scene.starts:
        if start.angle not in _SIDES:
            tip = f"{scene.states[start.state].id}.{start.angle}"
            lines.append(rf"  \draw[<-] ({tip}) -- ++({start.angle}:{shapes.START_LENGTH});")
    lines += [_edge(scene, arrow, origin) for arrow in scene.arrows]
    lines += [_remark(state.note.text, origin) for state in scene.states if state.note]
    if scene.caption is not None:
        lines.append(_remark(scene.caption, origin))
    return "\n".join([*lines, "\\end{tikzpicture}\n"])


def _styles(scene: Scene, scale: float) -> list[str]:
    styles = [
        f"scale={number(scale)}, transform shape, >=stealth, auto, {'semithick' if scale > 0.7 else 'thin'}",
        f"initial text={{}}, initial distance={shapes.START_LENGTH}cm",
        "every node/.style={inner sep=2pt, align=center}",
        "every state/.style={minimum size=1cm, inner sep=0pt}",
        f"every loop/.style={{distance={number(shapes.LOOP_REACH)}cm}}",
    ]
    if not all(map(_is_round, scene.states)):
        styles.append("wide/.style={ellipse, minimum width=#1cm, inner sep=-1cm}")
    loops = {
        a.route.angle for a in scene.arrows if a.source == a.target and _is_round(scene.states[a.source])
    }
    for angle in sorted(loops.intersection(_SIDES)):
        styles.append(f"loop {_SIDES[angle]}/.style={{{_loop_angles(angle)}, loop}}")
    return styles


def _is_round(state: State) -> bool:
    return state.size == 1 + 1j


def _node(state: State, start_angle: int | None, origin: complex) -> str:
    options = ["state"]
    if start_angle in _SIDES:
        options.append("initial" if start_angle == 180 else f"initial {_SIDES[start_angle]}")
    if "accepting" in state.classes:
        options.append("accepting")
        if "marked" in state.classes:
            # Two thick lines would run together.
            options.append("double distance=1.4pt")
    name = _stacked(state.lines, _state_name)
    if not _is_round(state):
        options.append(f"wide={number(state.size.real)}")
        if state.size.imag != 1:
            options.append(f"minimum height={number(state.size.imag)}cm")
    options += _looks(state.classes)
    return rf"  \node[{', '.join(options)}] ({state.id}) at ({_point(state.centre - origin)}) {{{name}}};"


def _edge(scene: Scene, arrow: Move, origin: complex) -> str:
    source, target, route = scene.states[arrow.source], scene.states[arrow.target], arrow.route
    tail, tip = source.id, target.id
    shape = []
    if source is not target:
        curve = shapes.arc(source.oval, target.oval, route.angle, route.looseness)
        if route.angle:
            shape.append(f"bend {'left' if route.angle > 0 else 'right'}={abs(route.angle)}")
        if route.looseness != 1:
            shape.append(f"looseness={number(route.looseness)}")
    else:
        curve = shapes.loop(source.oval, route.angle)
        if not _is_round(source):
            tail += f".{_degrees(curve[0] - source.centre)}"
            tip += f".{_degrees(curve[3] - source.centre)}"
            shape += [_loop_angles(route.angle), f"distance={number(shapes.LOOP_REACH)}cm"]
        elif route.angle in _SIDES:
            shape.append(f"loop {_SIDES[route.angle]}")
        else:
            shape += [_loop_angles(route.angle), "loop"]
    typeset = _regex if "regex" in arrow.classes else _symbols
    label = f"node{_bracketed(_label_options(arrow, curve))} {{{_stacked(arrow.label.lines, typeset)}}}"
    style = _bracketed(["->", *_looks(arrow.classes)])
    if route.angle and abs(target.centre - source.centre) > _LONGEST_BEND_CM:
        controls = f"({_point(curve[1] - origin)}) and ({_point(curve[2] - origin)})"
        return rf"  \draw{style} ({tail}) .. controls {controls} .. {label} ({tip});"
    return rf"  \path{style} ({tail}) edge{_bracketed(shape)} {label} ({tip});"


def _label_options(arrow: Move, curve: shapes.Curve) -> list[str]:
    route, size = arrow.route, arrow.label.size
    options = [] if route.along == 0.5 else [f"pos={number(route.along)}"]
    offset = arrow.label.centre - shapes.point_at(curve, route.along)
    direction = _degrees(offset)
    if direction in _SIDES:
        return [_SIDES[direction], *options]
    if size.real < 0.3 and len(arrow.label.lines) == 1:
        return options if route.side > 0 else ["swap", *options]
    # TikZ would hang a wide label from its corner, which is not where the room for it is.
    return [*options, "anchor=center", f"shift={{({_point(offset)})}}"]


def _remark(text: Text, origin: complex) -> str:
    return rf"  \node at ({_point(text.centre - origin)}) {{{_stacked(text.lines, escape)}}};"


def _looks(classes: Sequence[str]) -> list[str]:
    fills = [bytes.fromhex(BLOCK_FILLS[name][1:]) for name in classes if name in BLOCK_FILLS]
    return [
        *(look for name, look in _LOOKS.items() if name in classes),
        *(f"fill={{rgb,255:red,{red};green,{green};blue,{blue}}}" for red, green, blue in fills),
    ]


def _loop_angles(angle: int) -> str:
    return f"out={angle + shapes.LOOP_SPREAD}, in={angle - shapes.LOOP_SPREAD}"


def _degrees(vector: complex) -> int:
    return round(-math.degrees(cmath.phase(vector))) % 360


def _point(point: complex) -> str:
    return f"{number(point.real)}, {number(-point.imag)}"


def _bracketed(options: Sequence[str]) -> str:
    return f"[{', '.join(options)}]" if options else ""


def _stacked(lines: Sequence[str], typeset: Callable[[str], str]) -> str:
    return r" \\ ".join(map(typeset, lines))


def _symbols(line: str) -> str:
    parts = _COMMA.split(line)
    return "".join(f"${_in_maths(part)}$" if _INDEXED.fullmatch(part) else escape(part) for part in parts)


def _regex(line: str) -> str:
    """With raised stars, as a textbook sets it, unless maths mode would change one of its symbols."""
    if not _PLAIN_REGEX.fullmatch(line):
        return escape(line)
    return "$" + "".join(_REGEX_SIGNS.get(character, character) for character in line) + "$"


def _state_name(name: str) -> str:
    """In italics, whether it is `q0`, a word or a set of them."""
    parts = [_in_maths(part) for part in _SET_MARKS.split(name) if part]
    if not parts or None in parts:
        return rf"\textit{{{escape(name)}}}"
    return f"${''.join(filter(None, parts))}$"


def _in_maths(text: str) -> str | None:
    """`q0` with a subscript, as a textbook sets it. None for text that maths mode would change."""
    if indexed := _INDEXED.fullmatch(text):
        letter, index, primes = indexed.groups()
        return f"{letter}{f'_{{{index}}}' if index else ''}{primes}"
    if _WORD.fullmatch(text):
        return rf"\mathit{{{text}}}"
    if text.isascii() and text.isdigit():
        return text
    return {"{": r"\{", "}": r"\}", ",": "{,}", "(": "(", ")": ")"}.get(text)
