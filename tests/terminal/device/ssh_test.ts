// A server made with ssh2 on the loopback address, and OpenSSH's client in tmux.

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { ROOT, withTempDir } from "../../support/files.ts";
import { itWith, sampledProgram } from "../../support/needs.ts";
import { output, RUNTIMES, scriptIn, sh } from "../../support/process.ts";
import { inTmux, sshTo, until } from "../../support/tmux.ts";

const SERVER = `import { generateKeyPairSync } from "node:crypto";
import { createRequire } from "node:module";
const { Server } = createRequire(${
  JSON.stringify(join(ROOT, "mod.ts"))
})("ssh2");

async function serve(term) {
  const modes = term.enter({ fullScreen: true, raw: true, hideCursor: true });
  const draw = (last) => term.writer().put("clear").put("flash")
    .lines("┌──┐\\n└──┘\\n").text(Object.values(term.size()).join("x") + " " + last).flush();
  draw("start");
  for await (const event of term.events()) {
    if (event.text === "q") break;
    draw(event.name ?? event.type);
  }
  modes.leave();
}

const hostKeys = [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ type: "pkcs1", format: "pem" })];
new Server({ hostKeys }, (client) => {
  client.on("error", () => {}).on("authentication", (request) => request.accept());
  client.on("session", (accept) => {
    let term, pty;
    accept()
      .on("pty", (accept, _, info) => (pty = info, accept()))
      .on("window-change", (_, __, { cols, rows }) => term.resize({ columns: cols, rows }))
      .on("shell", async (accept) => {
        const stream = accept();
        term = lib.loadTerminal({
          env: { TERM: pty.term, COLUMNS: String(pty.cols), LINES: String(pty.rows), LANG: "C.UTF-8" },
          device: { input: stream, output: (bytes) => stream.write(bytes) },
        });
        await serve(term);
        console.log("served");
        stream.exit(0);
        stream.end();
      });
  });
}).listen(0, "127.0.0.1", function () { console.log(this.address().port + " is open"); });`;

describe("a server for ssh", () => {
  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    itWith(
      [sampledProgram("tmux"), sampledProgram("ssh")],
      `follows a client's window, and outlives one that drops, on ${name}`,
      withTempDir(async (directory) => {
        const [command, ...args] = scriptIn(directory, SERVER, runtime);
        const server = spawn(command, args, {
          stdio: ["ignore", "pipe", "inherit"],
        });
        const end = once(server, "close");
        let log = "";
        server.stdout.on("data", (bytes) => log += bytes);
        try {
          const port = parseInt(await until(() => log, "is open"));
          const line =
            `sh -c 'echo $$ > ${directory}/pid; exec ${sshTo(port)}'; ` +
            `stty sane; ${sshTo(port)}; echo "exit $?"`;
          await inTmux(directory, line, async ({ call, until: shown }) => {
            assertEquals((await shown("start")).slice(0, 3), [
              "┌──┐",
              "└──┘",
              "80x24 start",
            ]);
            call("resize-window", "-x", "60", "-y", "15");
            await shown("60x15 resize");
            call("send-keys", "Up");
            await shown("60x15 up");

            output(sh(`kill -KILL $(cat ${directory}/pid)`));
            await until(() => log, "served");
            await shown("60x15 start");
            call("send-keys", "q");
            await shown("exit 0");
            assertEquals(
              call("display", "-p", "#{alternate_on}#{cursor_flag}"),
              "01\n",
            );
          });
          await until(() => log, "served\nserved");
          // Nothing but its own lines has reached the server's terminal.
          assertEquals(log, `${port} is open\nserved\nserved\n`);
        } finally {
          server.kill();
          await end;
        }
      }),
    );
  }
});
