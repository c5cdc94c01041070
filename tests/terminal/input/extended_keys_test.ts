// A key that can be told apart without `extendedKeys` has the same name with it.
// The bytes are those of kitty's own encoder.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { specifierOf, withTempDir } from "../../support/files.ts";
import { builtIn, latin1 } from "../../support/fixtures.ts";
import { eventsOf, label } from "../../support/input.ts";
import { itWith, sampledProgram } from "../../support/needs.ts";
import { output, scriptIn, shell } from "../../support/process.ts";
import { inTmux } from "../../support/tmux.ts";

/** The keys of a US keyboard, and what each types with Shift. */
const PLAIN = "abcdefghijklmnopqrstuvwxyz`1234567890-=[]\\;',./ ";
const SHIFTED = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ~!@#$%^&*()_+{}|:"<>? ';
const OTHERS =
  "ESCAPE ENTER TAB BACKSPACE INSERT DELETE UP LEFT HOME END PAGE_UP F1 F2 F3 F4 F5 F12";

/** For each key with each set of Shift, Alt and Ctrl: its bytes without the mode, and with it. */
const TABLE = `
import json, kitty.fast_data_types as kitty
keys = [(a, ord(a), b) for a, b in zip(${JSON.stringify(PLAIN)}, ${
  JSON.stringify(SHIFTED)
})]
keys += [(name, getattr(kitty, "GLFW_FKEY_" + name), "") for name in "${OTHERS}".split()]
def encode(name, key, shifted, held, flags):
    return kitty.encode_key_for_tty(
        key=key, shifted_key=ord(shifted) if shifted.strip() else 0, mods=held,
        text=[name, shifted][held] if shifted and held < 2 else "",
        key_encoding_flags=flags, cursor_key_mode=True)
print(json.dumps([
    [key[0], held, encode(*key, held, 0), encode(*key, held, 5)]
    for key in keys for held in range(8)]))`;

describe("extendedKeys", () => {
  itWith(
    [sampledProgram("kitty")],
    "renames no key that could be told apart",
    async () => {
      const table = JSON.parse(
        output(["kitty", "+runpy", `exec(${JSON.stringify(TABLE)}, {})`]),
      );
      assertEquals(table.length, (48 + 17) * 8);
      for (
        const term of ["xterm-kitty", "foot", "ghostty"].map((name) =>
          builtIn(name)
        )
      ) {
        const nameOf = async (bytes) =>
          (await eventsOf(term, [bytes])).map(label).join();
        const rows = await Promise.all(
          table.map(async ([key, held, plain, extended]) => ({
            key,
            held,
            before: await nameOf(plain),
            after: await nameOf(extended),
          })),
        );
        let compared = 0;
        for (const { key, held, before, after } of rows) {
          const context = `${key} with ${held}: ${before} and ${after}`;
          assert(!after.startsWith("?"), context);
          // Of presses that look alike, such as Tab and Ctrl+I, one keeps the name.
          const alike = rows.filter((row) => row.before === before);
          if (alike.length === 1) {
            assertEquals(after, before, context);
            compared++;
          } else if (held < 4 && key.length === 1 && key !== " ") {
            assertEquals(after, before, context);
          }
        }
        assert(compared > 300, `${compared}`);
      }
    },
  );
});

describe("extendedKeys in tmux", () => {
  it("is asked of tmux's entries, and of no other family", () => {
    const sentTo = (name) => {
      const log = [];
      const output = (bytes) => log.push(latin1(bytes));
      builtIn(name, { device: { output } }).enter({ extendedKeys: true })
        .leave();
      return log.join("");
    };
    assertEquals(
      ["tmux", "tmux-256color", "screen", "xterm", "linux"].map(sentTo),
      [...Array(2).fill("\x1b[>4;2m\x1b[>4m"), "", "", ""],
    );
  });

  itWith(
    [sampledProgram("tmux")],
    "tells Shift+Enter from Enter, renames no other key, and is put back",
    withTempDir((directory) => {
      const command = scriptIn(
        directory,
        `import { label } from "${specifierOf("tests/support/input.ts")}";
        const term = lib.loadTerminal();
        term.enter({ raw: true });
        for await (const _ of term.events()) break;
        for (const extendedKeys of [true, false]) {
          using _ = term.enter({ extendedKeys });
          console.log("ready " + extendedKeys);
          const seen = [];
          for await (const event of term.events()) {
            if (event.text === ".") break;
            seen.push(label(event));
          }
          console.log(seen.join(" "));
        }
        console.log("done");`,
      );
      const keys = "a A Enter Tab BTab BSpace C-c M-x Up C-Up F5".split(" ");
      const names =
        "'a' 'A' enter tab shift+tab backspace ctrl+c alt+x up ctrl+up f5";
      return inTmux(directory, shell(command), async ({ call, until }) => {
        call("set", "-s", "extended-keys", "on");
        call("send-keys", "Enter");
        await until("ready true");
        call("send-keys", ...keys, "S-Enter", ".");
        await until("ready false");
        call("send-keys", ...keys, "S-Enter", ".");
        const lines = (await until("done")).filter((line) => /^'/.test(line));
        assertEquals(lines[0], `${names} shift+enter`);
        assert(lines[1].startsWith(names) && !lines[1].includes("shift+enter"));
      });
    }),
  );
});
