/** What the page works out about a scene by itself. */
import type { Arrow, Point, Scene, State } from "../../shared/scene";
import { type Box, boxOf, cornersOf } from "../../shared/vectors";
import { arc, labelCentre, loop, noteCentre, type Oval, pointAt, startLine, withHead } from "./shapes";

const SAMPLES = [0, 0.2, 0.35, 0.5, 0.65, 0.8];

/** The arrow between these ends, along its old route. */
export function stretched(arrow: Arrow, source: Oval, target: Oval): Arrow {
  const { angle, looseness, along, side } = arrow.route;
  const curve = arrow.source === arrow.target ? loop(source, angle) : arc(source, target, angle, looseness);
  const centre = labelCentre(curve, along, side, arrow.label.size);
  return { ...arrow, ...withHead(curve), label: { ...arrow.label, centre } };
}

/** The scene with these states, by name, in new places. Their arrows and notes go with them. */
export function moved(scene: Scene, places: ReadonlyMap<string, Point>): Scene {
  const states = scene.states.map((state) => {
    const centre = places.get(state.name);
    return centre ? movedState(state, centre) : state;
  });
  const byId = new Map(states.map((state) => [state.id, state]));
  const starts = scene.starts.map((start) => {
    const state = byId.get(start.state);
    if (!state || !places.has(state.name)) return start;
    return { ...start, ...withHead(startLine(state, start.angle)) };
  });
  const arrows = scene.arrows.map((arrow) => {
    const [source, target] = [byId.get(arrow.source), byId.get(arrow.target)];
    if (!source || !target || !(places.has(source.name) || places.has(target.name))) return arrow;
    return stretched(arrow, source, target);
  });
  return { ...scene, states, starts, arrows };
}

function movedState(state: State, centre: Point): State {
  const { note, size } = state;
  if (!note) return { ...state, centre };
  return { ...state, centre, note: { ...note, centre: noteCentre({ centre, size }, note.angle, note.size) } };
}

export function extentOf({ states, starts, arrows, room }: Scene): Box {
  return boxOf([
    ...(room ?? []),
    ...states.flatMap(cornersOf),
    ...states.flatMap(({ note }) => (note ? cornersOf(note) : [])),
    ...starts.map(({ curve }) => curve[0]),
    ...arrows.flatMap(({ label }) => cornersOf(label)),
    ...arrows.flatMap(({ curve }) => SAMPLES.map((t) => pointAt(curve, t))),
  ]);
}
