// Where each operating system keeps its terminal descriptions. These are pure
// functions of the system's name, so that all can be tested on one.

/** Reads an environment variable. An empty one counts as unset. */
export type GetVariable = (name: string) => string | undefined;

/** The terminal to load when the caller names none. A client's `os` is unknown. */
export function defaultName(
  os: string | undefined,
  env: GetVariable,
): string | undefined {
  return env("TERM") ?? (os === "windows" ? "ms-terminal" : undefined);
}

function systemDirectories(os: string, env: GetVariable): string[] {
  if (os === "windows" || os === "browser") return [];
  if (isBsd(os)) {
    return [
      "/usr/share/terminfo",
      "/usr/local/share/terminfo",
      "/usr/local/share/site-terminfo",
      "/usr/pkg/share/terminfo",
      ...os === "netbsd" ? ["/usr/share/misc/terminfo"] : [],
    ];
  }
  const nix = [
    ...inHome(os, env, ".nix-profile/share/terminfo"),
    "/nix/var/nix/profiles/default/share/terminfo",
    "/run/current-system/sw/share/terminfo",
  ];
  if (os === "darwin") {
    // Apple's own entries are from 2008 or 2015, so they come after newer ones.
    return [
      "/opt/homebrew/opt/ncurses/share/terminfo",
      "/usr/local/opt/ncurses/share/terminfo",
      "/opt/local/share/terminfo",
      "/usr/share/terminfo",
      ...nix,
    ];
  }
  const termux = env("PREFIX");
  return [
    "/etc/terminfo",
    "/lib/terminfo",
    "/usr/share/terminfo",
    "/usr/lib/terminfo",
    "/usr/local/share/terminfo",
    ...nix,
    ...termux ? [`${termux}/share/terminfo`] : [],
  ];
}

/** Whether this is one of the BSDs. */
export function isBsd(os: string): boolean {
  return os.endsWith("bsd") || os === "dragonfly";
}

function inHome(os: string, env: GetVariable, name: string): string[] {
  const home = env("HOME") ?? (os === "windows" && env("USERPROFILE"));
  return home ? [`${home}/${name}`] : [];
}

/** The directories and inline entries to search for a compiled entry. */
export function terminfoSources(
  os: string,
  env: GetVariable,
  system: readonly string[] = systemDirectories(os, env),
): string[] {
  const listed = (variable: string): string[] =>
    itemsOf(os, env(variable)).flatMap((item) => item || system);
  return [
    ...new Set([
      ...listed("TERMINFO"),
      ...inHome(os, env, ".terminfo"),
      ...listed("TERMINFO_DIRS"),
      ...system,
    ]),
  ];
}

/** Splits the value of `TERMINFO` or `TERMINFO_DIRS`, as ncurses does. */
export function itemsOf(os: string, value: string | undefined): string[] {
  if (value === undefined) return [];
  // `infocmp -Q` breaks an inline entry into lines.
  const joined = value.replace(/\\?\n|\t/g, "");
  return joined.split(os === "windows" ? ";" : /(?<!(?:^|:)(?:hex|b64)):/);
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
  env: GetVariable,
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
