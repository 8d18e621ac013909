/** Keeps diagrams still from one view to the next. */
import type { Position, Range } from "vscode-languageclient";
import type { View, ViewParams } from "../shared/protocol";
import { arrowsOf, type Places, type Scene, type State, withoutState } from "../shared/scene";
import { type Mentions, PlaceMemory } from "./places";

/** Asks the server for the same view with these places. */
export type Ask = (places: Places) => Promise<View>;
type Form = Pick<ViewParams, "form" | "method" | "complete">;

// A conversion keeps its places while at least this share of its arrows stays.
const LEAST_SHARED = 0.6;

let count = 0;

/** What is remembered of one document's diagrams. */
export class Pictures {
  /** By subject, and then by form. */
  private readonly memories = new Map<string | null, Map<string, PlaceMemory>>();
  private readonly lastViews = new WeakMap<PlaceMemory, View>();
  private last: View | undefined;

  memory(subject: string | null, { form, method, complete }: Form): PlaceMemory {
    const forms = this.memories.get(subject) ?? new Map<string, PlaceMemory>();
    const key = `${form} ${method ?? ""} ${complete && form !== "written" ? "complete" : ""}`;
    const memory = forms.get(key) ?? new PlaceMemory(String(++count));
    this.memories.set(subject, forms.set(key, memory));
    return memory;
  }

  undone(): void {
    for (const forms of this.memories.values()) {
      for (const memory of forms.values()) memory.undone();
    }
  }

  /**
   * The view with each state where the user last saw it. `likely` is the subject that it is expected to be of.
   * A new state whose name ends at `typingAt` is left out. If `ask` rejects, nothing is learnt.
   */
  async view(
    ask: Ask,
    likely: string | null,
    form: Form,
    typingAt?: Position,
  ): Promise<{ view: View; memory: PlaceMemory; hidesState: boolean }> {
    const guess = this.memory(likely, form).places;
    let view = await ask(guess);
    this.followRenamedSubject(view);
    const memory = this.memory(view.subject, form);
    if (view.content.type !== "diagram") {
      if (view.editable && view.subject === null) memory.learn([], new Map());
      return { view, memory, hidesState: false };
    }

    const before = this.lastViews.get(memory);
    const mentions = mentionsOf(view);
    const isAfresh = !view.editable && before !== undefined && !resembles(before, view, form);
    const renamings = view.editable ? memory.renamings(mentions) : new Map<string, string>();
    const inherited = memory.inherited(renamings);
    const isMisplaced = ({ name, centre, placed }: State) =>
      !placed && Object.hasOwn(inherited, name) && String(inherited[name]) !== String(centre);
    if (isAfresh) view = await ask({});
    else if (
      JSON.stringify(memory.places) !== JSON.stringify(guess) ||
      view.content.scene.states.some(isMisplaced)
    )
      view = await ask({ ...memory.places, ...inherited });
    if (isAfresh) memory.forget();

    const isNew = (name: string) => !memory.isShown(name) && !memory.isShown(renamings.get(name) ?? name);
    const { sources } = view;
    const phantom = sceneOf(view)?.states.find(
      ({ id, name }) => isNew(name) && isTyped(sources[id], typingAt),
    );
    if (phantom) view = without(view, phantom, before);
    memory.learn(sceneOf(view)?.states ?? [], mentions);
    this.lastViews.set(memory, view);
    return { view, memory, hidesState: phantom !== undefined };
  }

  /** A definition keeps its pictures when its name is changed. So does the first one, when it is begun. */
  private followRenamedSubject(view: View): void {
    const { last } = this;
    if (view.content.type === "notice" && view.content.cause === "broken") return;
    this.last = view;
    if (!last || last.subject === view.subject) return;
    const lists = ({ subjects }: View, name: string | null) => subjects.some((each) => each.name === name);
    const isDefined = (each: View) => each.subject === null || lists(each, each.subject);
    if (!isDefined(last) || !isDefined(view) || lists(view, last.subject) || lists(last, view.subject))
      return;
    const forms = this.memories.get(last.subject);
    this.memories.delete(last.subject);
    if (forms) this.memories.set(view.subject, forms);
  }
}

export function sceneOf({ content }: View): Scene | undefined {
  return content.type === "diagram" ? content.scene : undefined;
}

function mentionsOf(view: View): Mentions {
  const spots = (id: string) =>
    (view.sources[id] ?? []).map(({ start }) => `${start.line}:${start.character}`);
  return new Map(sceneOf(view)?.states.map(({ id, name }) => [name, spots(id)]));
}

/** The names in a conversion are made up, and after an edit they may stand for other states. */
function resembles(before: View, after: View, { form }: Form): boolean {
  const arrows = (view: View) => {
    const scene = sceneOf(view);
    const ends = scene ? arrowsOf(scene) : [];
    return new Set(ends.map(({ source, target }) => JSON.stringify([source.name, target.name])));
  };
  const [old, now] = [arrows(before), arrows(after)];
  const shared = [...now].filter((arrow) => old.has(arrow)).length;
  // The automaton of a regex is read by its shape, which only a new layout gives it.
  const least = form === "written" || form === "nfa" ? 1 : LEAST_SHARED;
  return shared >= least * Math.max(old.size, now.size);
}

function isTyped(mentions: Range[] | undefined, cursor: Position | undefined): boolean {
  if (!cursor || mentions?.length !== 1) return false;
  return mentions.some(
    ({ start, end }) =>
      start.line === cursor.line && start.character < cursor.character && cursor.character <= end.character,
  );
}

/** The lines round the diagram speak of the state too, so they stay as they were. */
function without(view: View, { id }: State, before: View | undefined): View {
  const scene = sceneOf(view);
  if (!scene) return view;
  const states = view.missing?.states.filter((each) => each !== id) ?? [];
  return {
    ...view,
    content: { type: "diagram", scene: withoutState(scene, id) },
    summary: before?.summary ?? "",
    missing: before?.missing && { states, message: before.missing.message },
  };
}
