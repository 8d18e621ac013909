/** The entries of a menu that exports what the panel shows. */
import type { ExportGroup, ExportTarget } from "../shared/protocol";
import type { Requester } from "./host";

export interface ExportSection {
  title: string;
  items: { format: string; label: string; description: string }[];
}

const METHOD_NOT_FOUND = -32601;
/** The page makes it from the SVG. The server lists all other formats. */
const PNG = { format: "png", label: "PNG", description: "the diagram as an image" };

/** The pictures come first in each section. Rejects with a message for the user. */
export async function exportSections(server: Requester, target: ExportTarget): Promise<ExportSection[]> {
  const groups = await server.request("fsa/exportGroups", target).catch((error: unknown) => {
    if ((error as { code?: number }).code === METHOD_NOT_FOUND) return groupsOfOlderServer(server);
    throw error;
  });
  if (!groups || "error" in groups) throw new Error(groups?.error ?? "The file is no longer open.");
  return groups.map(({ title, formats }) => {
    const items = Object.entries(formats).map(([format, { title: label, description }]) => ({
      format,
      label,
      description,
    }));
    const pictures = items.filter(({ format }) => format === "svg").flatMap((svg) => [svg, PNG]);
    return { title, items: [...pictures, ...items.filter(({ format }) => format !== "svg")] };
  });
}

async function groupsOfOlderServer(server: Requester): Promise<ExportGroup[]> {
  const { formats } = await server.choices();
  return [{ title: "", formats: Object.fromEntries(formats.map((each) => [each.name, each])) }];
}
