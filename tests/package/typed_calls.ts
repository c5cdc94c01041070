// Only ever type-checked: each `@ts-expect-error` must be an error.

import {
  type DeviceOptions,
  type Entry,
  type InputEvent,
  loadTerminal,
  Terminal,
  tparm,
} from "../../mod.ts";

export function calls(term: Terminal, runTimeName: string): unknown[] {
  const out = term.writer();
  return [
    term.format("cup", 1, 2) satisfies string,
    term.format("cursor_address", 1, 2),
    term.format("bold"),
    term.format("sgr", true, 0, 0, 0, 0, 0, 0, 0, false),
    term.format("Smulx", 3) + term.format("Setulc", 0xff0000),
    term.format("Ms", "c", "aGk=") + term.format("Ss", 2) + term.format("Se"),
    term.format("Sync", 1) + term.format("BE") + term.format("BD"),
    term.format("E3") + term.format("kUP5"),
    term.format(runTimeName, 1, "two", true),
    term.format("Private" as string),
    term.format(runTimeName ? "smul" : "rmul"),
    term.has("RGB") && term.has("Tc") && term.has("max_colors"),
    term.has("fullkbd") && term.has("kpADD") && term.has("G0"),
    term.has(runTimeName),
    (term.formatter("hpa") ?? term.formatter("cuf"))?.(3),
    out.put("cup", 1, 2).text("x").put(runTimeName, 1).flush(),
    out.foreground("brightRed").style({
      underline: "curly",
      background: "#102030",
    }),
    term.enter({ raw: true })[Symbol.dispose](),
    tparm("x") satisfies string,
    out.put("clear") && term.has("colors") && term.has("am"),
    loadTerminal({ device: "stderr" } satisfies DeviceOptions),

    // @ts-expect-error: misspelt
    term.format("cupp", 1, 2),
    // @ts-expect-error: misspelt
    term.format("blod"),
    // @ts-expect-error: too few
    term.format("cup", 1),
    // @ts-expect-error: too many
    term.format("cup", 1, 2, 3),
    // @ts-expect-error: takes none
    term.format("bold", 1),
    // @ts-expect-error: a number is wanted
    term.format("cup", "1", 2),
    // @ts-expect-error: text is wanted
    term.format("Ms", 1, 2),
    // @ts-expect-error: not a string capability
    term.format("cols"),
    // @ts-expect-error: a termcap id
    term.format("cm", 1, 2),
    // @ts-expect-error: misspelt
    term.has("colours"),
    // @ts-expect-error: misspelt
    term.formatter("setfa"),
    // @ts-expect-error: too few
    term.formatter("cup")?.(1),
    // @ts-expect-error: it may be absent
    term.formatter("cup")(1, 2),
    // @ts-expect-error: misspelt
    out.put("claer"),
    // @ts-expect-error: too few
    out.putAsync("setaf"),
    // @ts-expect-error: not a colour
    out.foreground("reddish"),
    // @ts-expect-error: null gives null
    tparm(null) satisfies string,
  ];
}

export function entries(
  term: Terminal,
  own: Pick<Entry, keyof Entry>,
): Terminal[] {
  return [
    new Terminal(term.entry),
    // @ts-expect-error: it has every member, but the library has not made it
    new Terminal(own),
    // @ts-expect-error: nor has it made this copy
    new Terminal({ ...term.entry, description: "mine" }),
  ];
}

export function keyNames(event: InputEvent): boolean[] {
  if (event.type !== "key") return [];
  return [
    event.name === "pageup" || event.name === "f12" || event.name === "c",
    event.name === "undo" || event.name === "kpNUM" || event.name === "[",
    // @ts-expect-error: misspelt
    event.name === "pgup",
    // @ts-expect-error: the name is "enter"
    event.name === "return",
    // @ts-expect-error: there is no such key
    event.name === "f99",
  ];
}
