/** Graphviz, on a thread of its own: takes DOT and answers with SVG. */
import { instance } from "@viz-js/viz";
import { messageOf } from "../shared/errors";
import type { WorkerReply } from "./layout";

const graphviz = instance();

function reply(message: WorkerReply): void {
  self.postMessage(message);
}

self.addEventListener("message", ({ data: dot }: MessageEvent<string>) => {
  graphviz
    .then((engine) => {
      reply({ type: "started" });
      reply({ type: "drawn", svg: engine.renderString(dot, { format: "svg" }) });
    })
    .catch((error: unknown) => reply({ type: "failed", message: messageOf(error) }));
});
