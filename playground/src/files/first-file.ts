import { messageOf } from "@extension/src/shared/errors";
import { notify } from "../ui/notices";
import { WELCOME } from "./examples";
import type { Library, SavedFile } from "./library";
import { readFragment } from "./link";

/** The file in the address, if there is one, added beside the user's own. */
export async function linkedFile(library: Library): Promise<SavedFile | undefined> {
  const fragment = location.hash.slice(1);
  if (!fragment) return undefined;
  try {
    const hadWork = library.all().some(({ isSample }) => !isSample);
    const linked = await readFragment(fragment);
    const file = library.add(linked);
    // A reload must bring back the user's changes, and not the link's text.
    if (library.isSaved(file)) history.replaceState(null, "", location.pathname + location.search);
    if (hadWork) {
      const message = `The link opened as ${file.name}. Your other work is under “My files”.`;
      notify("info", message, wayBack(library, file, linked.name));
    }
    return file;
  } catch (error) {
    history.replaceState(null, "", location.pathname + location.search);
    notify("error", messageOf(error));
    return undefined;
  }
}

/** A student who opens the teacher's link again most often wants to go on with the earlier answers. */
function wayBack(library: Library, opened: SavedFile, linkedName: string): Record<string, () => void> {
  const earlier = library.namedAfter(linkedName).find(({ id, isSample }) => id !== opened.id && !isSample);
  if (!earlier || library.hasUnsavedWork) return {};
  // The editor may not be loaded yet, so the page starts again on that file.
  const goOn = () => {
    library.makeCurrent(earlier);
    location.reload();
  };
  return { [`Go on with ${earlier.name}`]: goOn };
}

export function lastFile(library: Library): SavedFile {
  return library.current() ?? library.add(WELCOME, { isSample: true });
}

export async function firstFile(library: Library): Promise<SavedFile> {
  const file = (await linkedFile(library)) ?? lastFile(library);
  library.makeCurrent(file);
  return file;
}
