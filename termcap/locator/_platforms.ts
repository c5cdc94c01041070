// Where each operating system keeps its terminal descriptions. These are pure
// functions of the system's name, so that all can be tested on one.

/** Reads an environment variable. An empty one counts as unset. */
export type Variables = (name: string) => string | undefined;

/** The terminal to load when the caller names none. */
export function defaultName(os: string, env: Variables): string | undefined {
  return env("TERM") ?? (os === "windows" ? "ms-terminal" : undefined);
}

function systemDirectories(os: string, env: Variables): string[] {
  if (os === "windows" || os === "browser") return [];
  if (os === "darwin") {
    return [
      "/usr/share/terminfo",
      "/opt/homebrew/opt/ncurses/share/terminfo",
      "/usr/local/opt/ncurses/share/terminfo",
      "/opt/local/share/terminfo",
    ];
  }
  if (os.endsWith("bsd") || os === "dragonfly") {
    return [
      "/usr/share/terminfo",
      "/usr/local/share/terminfo",
      "/usr/pkg/share/terminfo",
    ];
  }
  const termux = env("PREFIX");
  return [
    "/etc/terminfo",
    "/lib/terminfo",
    "/usr/share/terminfo",
    "/usr/lib/terminfo",
    "/run/current-system/sw/share/terminfo",
    ...termux ? [`${termux}/share/terminfo`] : [],
  ];
}

function inHome(os: string, env: Variables, name: string): string[] {
  const home = env("HOME") ?? (os === "windows" && env("USERPROFILE"));
  return home ? [`${home}/${name}`] : [];
}

/** The directories and inline entries to search for a compiled entry. */
export function terminfoSources(
  os: string,
  env: Variables,
  system: readonly string[] = systemDirectories(os, env),
): string[] {
  const first = env("TERMINFO");
  const listed = env("TERMINFO_DIRS")?.split(os === "windows" ? ";" : ":");
  return [
    ...new Set([
      ...first ? [first] : [],
      ...inHome(os, env, ".terminfo"),
      ...listed?.flatMap((item) => item || system) ?? [],
      ...system,
    ]),
  ];
}

/** Where a directory may keep `name`: by its first letter, or that in hex. */
export function entryPaths(directory: string, name: string): string[] {
  const code = name.charCodeAt(0).toString(16).padStart(2, "0");
  return [`${directory}/${name[0]}/${name}`, `${directory}/${code}/${name}`];
}

/** Whether the value of `TERMCAP` names a file rather than being an entry. */
export function isTermcapPath(os: string, value: string): boolean {
  return value.startsWith("/") ||
    os === "windows" && /^([a-z]:[\\/]|\\\\)/i.test(value);
}

/** The termcap files to search. */
export function termcapFiles(
  os: string,
  env: Variables,
  system: readonly string[] = os === "windows" || os === "browser"
    ? []
    : ["/etc/termcap", "/usr/share/misc/termcap"],
): string[] {
  const termcap = env("TERMCAP");
  if (termcap && isTermcapPath(os, termcap)) return [termcap];
  const listed = env("TERMPATH")?.split(os === "windows" ? ";" : /[ :]/);
  return listed?.filter((path) => path !== "") ??
    [...inHome(os, env, ".termcap"), ...system];
}
