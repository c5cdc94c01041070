// What some tests need of the machine. Each function gives the reason to skip.

import { existsSync } from "@std/fs";
import { join } from "@std/path";
import { it } from "@std/testing/bdd";
import process from "node:process";
import { IS_WINDOWS, run } from "./process.ts";
import { sampled } from "./quick.ts";

const NOT_POSIX = "needs POSIX";
const NOT_LINUX = "needs Linux";
const NOT_WINDOWS = "needs Windows";
const UNDER_WINE = "does not work under Wine";
const OTHER_SYSTEM = [NOT_POSIX, NOT_LINUX, NOT_WINDOWS, UNDER_WINE];

const answers = new Map();

/** Runs a command that asks about the machine, once. */
function ask(command) {
  const key = command.join(" ");
  if (!answers.has(key)) answers.set(key, run(command));
  return answers.get(key);
}

/** The path of a file of reference data. */
export function reference(name) {
  return join(process.env.TERMCAP_REFERENCE ?? "", name);
}

export function referenceData() {
  if (!process.env.TERMCAP_REFERENCE) return "TERMCAP_REFERENCE is not set";
}

/** Needs ncurses' tools in any version, if they name folders by letter, as we do on Linux. */
export function anyTic() {
  const probe = `d=$(mktemp -d); echo "a|b|c d," | tic -o "$d" -
    test -e "$d/b/b"; status=$?; rm -r "$d"; exit $status`;
  if (linux()) return NOT_LINUX;
  if (ask(["sh", "-c", probe]).status === 0) return;
  return "no tic is installed that names folders by letter";
}

export function ncurses() {
  if (linux()) return NOT_LINUX;
  if (!ask(["tic", "-V"]).stdout.startsWith("ncurses 6.4.2022")) {
    return "ncurses 6.4 is not installed";
  }
  // Debian's ncurses cannot read a database whose folders are named in hex.
  if (!existsSync("/lib/terminfo/x")) {
    return "Debian's ncurses-base is not installed";
  }
}

export function database() {
  if (linux()) return NOT_LINUX;
  const isThere = existsSync("/usr/share/terminfo/w/wy60") &&
    existsSync("/usr/share/doc/ncurses-term");
  return isThere ? ncurses() : "Debian's ncurses-term is not installed";
}

export function posix() {
  if (IS_WINDOWS) return NOT_POSIX;
}

export function linux() {
  if (process.platform !== "linux") return NOT_LINUX;
}

export function windows() {
  if (!IS_WINDOWS) return NOT_WINDOWS;
}

export function noWine() {
  if (IS_WINDOWS && process.env.WINEPREFIX) return UNDER_WINE;
}

/** Needs a program. Every one that tests ask for is of POSIX, or run from its shell. */
export function onPath(name) {
  return () => {
    if (IS_WINDOWS) return NOT_POSIX;
    if (ask(["sh", "-c", `command -v ${name}`]).status === 0) return;
    return `${name} is not installed`;
  };
}

/** Needs a program too, but the quick run takes only a sample of such tests. */
export function sampledProgram(name) {
  return (title) => sampled(title) ?? onPath(name)();
}

export function installed(path) {
  return () =>
    linux() ?? (existsSync(path) ? undefined : `${path} is not installed`);
}

/** Put before a command, this makes it process 1, as in a container. */
export const NEW_PROCESS_IDS = [
  "unshare",
  "--map-root-user",
  "--pid",
  "--fork",
  "--mount-proc",
  "--kill-child",
];

export function namespaces() {
  if (linux()) return NOT_LINUX;
  if (ask([...NEW_PROCESS_IDS, "true"]).status === 0) return;
  return "namespaces cannot be made";
}

export function fullRun() {
  if (!process.env.TERMCAP_FULL) return "only with TERMCAP_FULL=1";
}

/**
 * A test that says why it is skipped. In a full run, it fails instead,
 * unless it is for another system.
 */
export function itWith(needs, name, test) {
  const reason = needs.map((need) => need(name)).find((reason) => reason);
  if (!reason) return it(name, test);
  if (!process.env.TERMCAP_FULL || OTHER_SYSTEM.includes(reason)) {
    return it.skip(`${name} (skipped: ${reason})`, test);
  }
  it(name, () => {
    throw new Error(`A full run may not skip: ${reason}`);
  });
}
