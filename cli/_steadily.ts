import * as fs from "node:fs";

/**
 * Has `look` examine what is at a path, which takes it several calls. Another
 * install may meanwhile put a file in the place of a link. What `look` has then
 * found, or has failed at, is void, so it looks again.
 */
export function steadily<T>(
  path: string,
  look: (stats: fs.Stats | undefined) => T,
): T {
  for (;;) {
    const stats = statsOf(path);
    // This is `undefined` for a missing name, which is a third kind.
    const wasLink = stats?.isSymbolicLink();
    const isSteady = (): boolean => statsOf(path)?.isSymbolicLink() === wasLink;
    try {
      const found = look(stats);
      // Only through a link can it have seen two different files.
      if (!wasLink || isSteady()) return found;
    } catch (error) {
      if (isSteady()) throw error;
    }
  }
}

function statsOf(path: string): fs.Stats | undefined {
  return fs.lstatSync(path, { throwIfNoEntry: false });
}
