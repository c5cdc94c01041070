import { join } from "@std/path";
import { Buffer } from "node:buffer";
import { output, run } from "./process.ts";

/** Runs a shell command in a private tmux of 80 by 24, and `test` beside it. */
export async function inTmux(directory, command, test) {
  const tmux = ["tmux", "-u", "-f", "/dev/null", "-S", join(directory, "tmux")];
  const call = (...args) =>
    Buffer.from(output([...tmux, ...args]), "latin1").toString();
  const screen = () => call("capture-pane", "-p");
  const start = `TERM=tmux-256color; export TERM; ${command}; sleep 60`;
  output([...tmux, "new-session", "-d", "-x", "80", "-y", "24", start], {
    env: { SHELL: "/bin/sh", LANG: "C.UTF-8" },
    stdio: "ignore",
  });
  try {
    await test({ call, screen, until: (text) => until(screen, text) });
  } finally {
    run([...tmux, "kill-server"]);
  }
}

/** Polls `read` until it shows `text`, and returns its lines. */
export async function until(read, text) {
  for (let tries = 0;; tries++) {
    const screen = read();
    if (screen.includes(text)) return screen.split("\n");
    if (tries === 400) throw new Error(`No "${text}" in:\n${screen}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

/** The line that connects OpenSSH to a server of the tests', with no settings. */
export function sshTo(port) {
  // `ssh2` on an early Bun has no MAC, and this cipher needs none.
  return `ssh -q -F /dev/null -c aes128-gcm@openssh.com -o StrictHostKeyChecking=no -o UserKnownHostsFile=/dev/null -o IdentityAgent=none -o PubkeyAuthentication=no -p ${port} 127.0.0.1`;
}
