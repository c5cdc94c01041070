// Frames on a real emulator.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import xterm from "@xterm/headless";
import { builtIn } from "../../support/fixtures.ts";

/** What each terminal should make of palette 196 and of #0087ff. */
const COLORS = {
  "xterm-256color": ["palette 196", "palette 33"],
  "xterm-direct": ["rgb ff0000", "rgb 87ff"],
  "tmux-256color": ["palette 196", "palette 33"],
  "linux": ["palette 1", "palette 6"],
  "vt100": ["default", "default"],
};

function colorOf(cell, layer) {
  const value = cell[`get${layer}Color`]();
  if (cell[`is${layer}RGB`]()) return `rgb ${value.toString(16)}`;
  return cell[`is${layer}Palette`]() ? `palette ${value}` : "default";
}

function describeCell(cell) {
  const attributes = ["Bold", "Underline", "Inverse"].filter((name) =>
    cell[`is${name}`]()
  );
  return [
    cell.getChars(),
    colorOf(cell, "Fg"),
    colorOf(cell, "Bg"),
    ...attributes,
  ];
}

describe("a frame in @xterm/headless", () => {
  for (const [name, [red, blue]] of Object.entries(COLORS)) {
    it(`has the right cells for ${name}`, async () => {
      const screen = new xterm.Terminal({
        cols: 80,
        rows: 24,
        allowProposedApi: true,
      });
      builtIn(name, { baud: 9600 }).writer((bytes) => screen.write(bytes))
        .text("stale").put("clear")
        .put("cup", 2, 5).put("bold").text("B").put("sgr0")
        .put("smul").text("é").put("rmul")
        .put("cup", 10, 40).foreground(196).background({ r: 0, g: 135, b: 255 })
        .text("C").put("sgr0")
        .put("cup", 23, 78).put("sgr", 0, 0, true, 0, 0, 0, 0, 0, 0).text("R")
        .put("sgr0")
        .put("cuu", 3).text("p").flush();
      await new Promise((resolve) => screen.write("", resolve));

      const cells = {};
      for (let row = 0; row < 24; row++) {
        for (let column = 0; column < 80; column++) {
          const cell = screen.buffer.active.getLine(row).getCell(column);
          if (cell.getChars()) cells[`${row},${column}`] = describeCell(cell);
        }
      }
      screen.dispose();
      assertEquals(cells, {
        "2,5": ["B", "default", "default", "Bold"],
        "2,6": ["é", "default", "default", "Underline"],
        "10,40": ["C", red, blue],
        "20,79": ["p", "default", "default"],
        "23,78": ["R", "default", "default", "Inverse"],
      });
    });
  }
});
