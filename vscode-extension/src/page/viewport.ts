import { html, iconButton } from "./dom";
import type { Picture } from "./picture";

const MARGIN = 24;
const LARGEST_FIT = 1.6;
const SCALES = { least: 0.02, most: 8 };
const ZOOM_STEP = 1.25;
const DRAG_THRESHOLD = 4;

interface Camera {
  x: number;
  y: number;
  scale: number;
}

/** Shows a picture that can be zoomed and panned. It stays fitted until the user moves it. */
export class Viewport {
  private readonly sheet = html("div", { class: "sheet" });
  private readonly surface = html(
    "div",
    { class: "surface", tabindex: "0", "aria-label": "Diagram" },
    this.sheet,
  );
  readonly element = html(
    "div",
    { class: "viewport" },
    this.surface,
    html(
      "div",
      { class: "zoom" },
      iconButton("minus", "Zoom out", () => this.zoom(1 / ZOOM_STEP), "-"),
      iconButton("plus", "Zoom in", () => this.zoom(ZOOM_STEP), "+"),
      iconButton("fit", "Zoom to fit", () => this.fit(), "0"),
    ),
  );
  /** Where the user has left each diagram. */
  private readonly cameras = new Map<string, Camera>();
  private key = "";
  private picture: Picture | undefined;

  constructor() {
    new ResizeObserver(() => this.apply()).observe(this.surface);
    this.surface.addEventListener("pointerdown", (event) => this.drag(event));
    this.surface.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.surface.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey) return;
      if (event.key === "+" || event.key === "=") this.zoom(ZOOM_STEP);
      else if (event.key === "-") this.zoom(1 / ZOOM_STEP);
      else if (event.key === "0") this.fit();
    });
  }

  show(key: string, picture: Picture): void {
    this.key = key;
    if (picture !== this.picture) this.sheet.replaceChildren(picture.element);
    this.picture = picture;
    this.apply();
  }

  /** Pans to the element if it is out of sight. */
  reveal(element: Element): void {
    const frame = this.surface.getBoundingClientRect();
    const box = element.getBoundingClientRect();
    const dx = frame.x + frame.width / 2 - (box.x + box.width / 2);
    const dy = frame.y + frame.height / 2 - (box.y + box.height / 2);
    if (Math.abs(dx) > frame.width / 2 || Math.abs(dy) > frame.height / 2) this.pan(dx, dy);
  }

  private get camera(): Camera {
    return this.cameras.get(this.key) ?? this.fitted();
  }

  private fitted(): Camera {
    const { width = 1, height = 1 } = this.picture ?? {};
    const { clientWidth, clientHeight } = this.surface;
    const largest = Math.min(
      LARGEST_FIT,
      (clientWidth - MARGIN) / width,
      (clientHeight - 2 * MARGIN) / height,
    );
    const scale = Math.max(largest, Number.EPSILON);
    return { scale, x: (clientWidth - width * scale) / 2, y: (clientHeight - height * scale) / 2 };
  }

  private apply(): void {
    const { x, y, scale } = this.camera;
    this.sheet.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }

  private move(camera: Camera): void {
    this.cameras.set(this.key, camera);
    this.apply();
  }

  private fit(): void {
    this.cameras.delete(this.key);
    this.apply();
  }

  private pan(dx: number, dy: number): void {
    const { x, y, scale } = this.camera;
    this.move({ x: x + dx, y: y + dy, scale });
  }

  private zoom(
    factor: number,
    atX = this.surface.clientWidth / 2,
    atY = this.surface.clientHeight / 2,
  ): void {
    const { x, y, scale } = this.camera;
    const next = Math.min(SCALES.most, Math.max(Math.min(SCALES.least, scale), scale * factor));
    this.move({ scale: next, x: atX - ((atX - x) * next) / scale, y: atY - ((atY - y) * next) / scale });
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const frame = this.surface.getBoundingClientRect();
    // A pinch on a touchpad arrives as a wheel event with Ctrl.
    if (event.ctrlKey || event.metaKey) {
      const notches = Math.max(-1, Math.min(1, -event.deltaY / 30));
      this.zoom(ZOOM_STEP ** notches, event.clientX - frame.x, event.clientY - frame.y);
    } else {
      this.pan(-event.deltaX, -event.deltaY);
    }
  }

  private drag(down: PointerEvent): void {
    if (down.button !== 0) return;
    const from = this.camera;
    const released = new AbortController();
    const { signal } = released;
    const onMove = (event: PointerEvent) => {
      const [dx, dy] = [event.clientX - down.clientX, event.clientY - down.clientY];
      // Capturing the pointer also keeps the drag from ending as a click on a state.
      if (Math.hypot(dx, dy) > DRAG_THRESHOLD) this.surface.setPointerCapture(event.pointerId);
      if (this.surface.hasPointerCapture(event.pointerId))
        this.move({ ...from, x: from.x + dx, y: from.y + dy });
    };
    addEventListener("pointermove", onMove, { signal });
    for (const type of ["pointerup", "pointercancel"])
      addEventListener(type, () => released.abort(), { signal });
  }
}
