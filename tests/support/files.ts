import { ensureDirSync, existsSync } from "@std/fs";
import { dirname, fromFileUrl, join } from "@std/path";
import { spawnSync } from "node:child_process";
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";

/** The project's folder. */
export const ROOT = dirname(
  fromFileUrl(new URL("../../mod.ts", import.meta.url)),
);

/** The package's name, with its scope. */
export const PACKAGE = JSON.parse(readFileSync(join(ROOT, "deno.json"))).name;

/** A file of the project, as every runtime and system can import it. */
export function specifierOf(name) {
  return new URL(`../../${name}`, import.meta.url).href;
}

export const MOD = specifierOf("mod.ts");

/** Wraps a test so that it gets a temporary folder. */
export function withTempDir(test) {
  return async () => {
    // On macOS, the temporary folder is behind a link.
    const directory = realpathSync(mkdtempSync(join(tmpdir(), "termcap-")));
    try {
      await test(directory);
    } finally {
      // Under Wine, Bun cannot remove a folder that holds one such as `.terminfo`.
      for (const name of [...readdirSync(directory), ""]) {
        rmSync(join(directory, name), { recursive: true, force: true });
      }
    }
  };
}

/** Writes a file and the folders above it, and returns its path. */
export function write(directory, name, content) {
  // The library joins with a slash on Windows too.
  const path = `${directory}/${name}`;
  ensureDirSync(dirname(path));
  writeFileSync(path, content);
  return path;
}

/** Makes a link with this text, and the folders above it, and returns its path. */
export function writeLink(directory, name, text) {
  const path = join(directory, name);
  ensureDirSync(dirname(path));
  symlinkSync(text, path);
  return path;
}

/** The paths of the entries in terminfo directories, aliases aside. */
export function entryFiles(...directories) {
  return directories.filter((path) => existsSync(path)).flatMap((directory) =>
    readdirSync(directory).flatMap((letter) =>
      readdirSync(join(directory, letter), { withFileTypes: true })
        .filter((file) => file.isFile())
        .map((file) => join(directory, letter, file.name))
    )
  ).sort();
}

/** The paths of ncurses' entries in Debian, and of no other package's. */
export function installedFiles() {
  const listing = spawnSync("dpkg", ["-L", "ncurses-base", "ncurses-term"]);
  const owned = new Set(listing.stdout.toString().split("\n"));
  return entryFiles("/lib/terminfo", "/usr/share/terminfo")
    .filter((path) => owned.has(path));
}
