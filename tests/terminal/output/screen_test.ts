// Frames on a real emulator.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { builtIn } from "../../support/fixtures.ts";
import { describeCell, drawn, onScreen } from "../../support/screen.ts";

/** What each terminal should make of palette 196 and of #0087ff. */
const COLORS = {
  "xterm-256color": " fg196 bg33",
  "xterm-direct": " fg#ff0000 bg#87ff",
  "tmux-256color": " fg196 bg33",
  "linux": " fg1 bg6",
  "vt100": "",
};

describe("a frame in @xterm/headless", () => {
  for (const [name, colors] of Object.entries(COLORS)) {
    it(`has the right cells for ${name}`, async () => {
      const frame = drawn(builtIn(name, { baud: 9600 }), (out) =>
        out
          .text("stale").put("clear")
          .put("cup", 2, 5).put("bold").text("B").put("sgr0")
          .put("smul").text("é").put("rmul")
          .put("cup", 10, 40).foreground(196).background({
            r: 0,
            g: 135,
            b: 255,
          })
          .text("C").put("sgr0")
          .put("cup", 23, 78).put("sgr", 0, 0, true, 0, 0, 0, 0, 0, 0).text("R")
          .put("sgr0")
          .put("cuu", 3).text("p"));

      const cells = {};
      await onScreen(frame, (buffer) => {
        for (let row = 0; row < 24; row++) {
          for (let column = 0; column < 80; column++) {
            const cell = buffer.getLine(row).getCell(column);
            if (cell.getChars()) cells[`${row},${column}`] = describeCell(cell);
          }
        }
      });
      assertEquals(cells, {
        "2,5": "B bold",
        "2,6": "é underline",
        "10,40": `C${colors}`,
        "20,79": "p",
        "23,78": "R reverse",
      });
    });
  }
});
