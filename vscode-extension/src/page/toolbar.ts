import type { Choice } from "../shared/messages";
import type { Aspect, Choices, Form, View } from "../shared/protocol";
import { html, iconButton } from "./dom";
import { send } from "./host";
import { Switch } from "./switch";

const ASPECTS: Record<Aspect, string> = { diagram: "Diagram", table: "Table", working: "Working" };

function choose(change: Partial<Choice>): void {
  send({ type: "choose", change });
}

function setOptions(select: HTMLSelectElement, values: string[], selected: string | null): void {
  // Replacing the options would close an open list.
  if (values.join("\n") !== [...select.options].map(({ value }) => value).join("\n")) {
    select.replaceChildren(...values.map((value) => html("option", { value }, value || "No automaton yet")));
  }
  select.value = selected ?? "";
}

export class Toolbar {
  private readonly subject = html("select", { "aria-label": "Definition", class: "subject" });
  private readonly summary = html("span", { class: "summary" });
  private readonly method = html("select", { "aria-label": "Method", title: "Method" });
  private readonly complete = html("input", { type: "checkbox" });
  private readonly trap = html(
    "label",
    { class: "trap", title: "Keep the trap state, so that every state has a transition on every symbol" },
    this.complete,
    "Trap state",
  );
  private readonly forms = new Switch<Form>("Form", (form) => choose({ form }));
  private readonly aspects = new Switch<Aspect>("View", (aspect) => choose({ aspect }));
  readonly element = html(
    "header",
    { hidden: "" },
    html(
      "div",
      { class: "row" },
      this.subject,
      this.summary,
      this.trap,
      this.method,
      iconButton("export", "Export…", () => send({ type: "export" })),
    ),
    html("div", { class: "row tabs" }, this.forms.element, this.aspects.element),
  );

  constructor() {
    this.aspects.setButtons(Object.entries(ASPECTS) as [Aspect, string][]);
    this.subject.addEventListener("change", () => choose({ subject: this.subject.value }));
    this.method.addEventListener("change", () => choose({ method: this.method.value }));
    this.complete.addEventListener("change", () => choose({ complete: this.complete.checked }));
  }

  show(
    { subjects, subject, summary, methods, method, completable, editable }: View,
    { form, aspect, complete }: Choice,
    forms: Choices["forms"],
  ): void {
    // It keeps its room above an empty canvas, which would jump when the first state is drawn.
    this.element.hidden = subject === null && !editable;
    this.element.inert = subject === null;
    const names = new Set([...subjects.map(({ name }) => name), subject ?? ""]);
    setOptions(this.subject, [...names], subject);
    setOptions(this.method, methods, method);
    this.method.hidden = methods.length < 2;
    this.trap.hidden = !completable;
    this.complete.checked = complete ?? false;
    this.summary.textContent = this.summary.title = summary;
    this.forms.setButtons(forms.map(({ name, title }) => [name, title]));
    this.forms.press(form);
    // A regex has no table, and shows as text where an automaton would be drawn.
    const isRegex = form === "regex";
    this.aspects.press(isRegex && aspect === "table" ? "diagram" : aspect);
    this.aspects.buttons.get("table")?.toggleAttribute("disabled", isRegex);
    this.aspects.buttons.get("diagram")?.replaceChildren(isRegex ? "Result" : ASPECTS.diagram);
  }
}
