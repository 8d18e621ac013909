/** Graphviz's SVG as elements of the page, and as files. */
import type { PictureFormat } from "../shared/messages";
import { svg } from "./dom";

const SHAPES = ["g", "ellipse", "path", "polygon", "polyline", "text"] as const;
const ATTRIBUTES = /^(id|class|transform|d|points|c?[xy]|r[xy]|fill|stroke.*|font-.*|text-anchor)$/;
const PNG_SCALE = 3;
// Browsers refuse a canvas that is much larger.
const PNG_LONGEST_SIDE = 8000;

export interface Picture {
  source: string;
  element: SVGSVGElement;
  width: number;
  height: number;
}

export function readPicture(source: string): Picture {
  const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  const viewBox = root.getAttribute("viewBox") ?? "";
  const [, , width, height] = viewBox.split(" ").map(Number);
  if (!width || !height) throw new Error("Graphviz gave no picture.");
  const size = { width: String(width), height: String(height), viewBox };
  return { source, width, height, element: svg("svg", { ...size, class: "automaton" }, ...copies(root)) };
}

/** Only plain shapes and text are copied, whatever the DOT made Graphviz write. */
function copies(parent: Element): Element[] {
  return [...parent.children].flatMap((child) => {
    const tag = SHAPES.find((shape) => shape === child.localName);
    if (!tag) return [];
    const kept = [...child.attributes].filter(({ name }) => ATTRIBUTES.test(name));
    const copy = svg(tag, Object.fromEntries(kept.map(({ name, value }) => [name, value])));
    for (const part of tag === "text" ? [child.textContent] : copies(child)) copy.append(part);
    return [copy];
  });
}

/** Black on white, whatever the theme. */
export async function pictureFile(picture: Picture, format: PictureFormat): Promise<ArrayBuffer> {
  if (format === "svg") return new Blob([picture.source]).arrayBuffer();
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(picture.source)}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, PNG_LONGEST_SIDE / Math.max(picture.width, picture.height));
  const canvas = new OffscreenCanvas(Math.ceil(picture.width * scale), Math.ceil(picture.height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return (await canvas.convertToBlob({ type: "image/png" })).arrayBuffer();
}
