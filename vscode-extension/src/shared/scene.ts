/** A finished picture, as fsaspec/drawing/writers/data.py writes it. Lengths are in diameters of a plain state. */

/** x to the right and y downwards, or a width and a height. */
export type Point = readonly [number, number];
export type Curve = readonly [Point, Point, Point, Point];
/** The tip comes first. */
export type Head = readonly [Point, Point, Point];
/** By the name of the state. */
export type Places = Record<string, Point>;

export interface Label {
  lines: string[];
  centre: Point;
  size: Point;
}

export interface State extends Label {
  id: string;
  name: string;
  classes: string[];
  note: (Label & { angle: number }) | null;
  /** Whether the text gives it a `place`. */
  placed?: boolean;
}

export interface Stroke {
  id: string;
  curve: Curve;
  head: Head;
  classes: string[];
}

export interface StartArrow extends Stroke {
  /** An id. */
  state: string;
  angle: number;
}

export interface Route {
  angle: number;
  looseness: number;
  along: number;
  side: number;
}

export interface Arrow extends Stroke {
  /** An id, as is `target`. */
  source: string;
  target: string;
  route: Route;
  label: Label;
  /** The label as .fsa text. */
  text?: string;
}

export interface Scene {
  name: string;
  states: State[];
  starts: StartArrow[];
  arrows: Arrow[];
  fontSize: number;
  lineHeight: number;
  /** In a working: two corners of the room that all the steps on these places need. */
  room?: readonly [Point, Point];
}

export const EMPTY_SCENE: Scene = {
  name: "",
  states: [],
  starts: [],
  arrows: [],
  fontSize: 0.35,
  lineHeight: 0.4,
};

export function placesOf(states: readonly State[]): Places {
  return Object.fromEntries(states.map(({ name, centre }) => [name, centre]));
}

/** Each arrow with the states at its ends. */
export function arrowsOf(scene: Scene): { arrow: Arrow; source: State; target: State }[] {
  const states = new Map(scene.states.map((state) => [state.id, state]));
  return scene.arrows.flatMap((arrow) => {
    const [source, target] = [states.get(arrow.source), states.get(arrow.target)];
    return source && target ? [{ arrow, source, target }] : [];
  });
}

export function withoutState(scene: Scene, id: string): Scene {
  return {
    ...scene,
    states: scene.states.filter((state) => state.id !== id),
    starts: scene.starts.filter((start) => start.state !== id),
    arrows: scene.arrows.filter(({ source, target }) => source !== id && target !== id),
  };
}
