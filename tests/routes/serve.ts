import { existsSync } from "@std/fs";
import { join } from "@std/path";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";

const TYPES = {
  ts: "application/typescript",
  js: "text/javascript",
  html: "text/html",
};

/**
 * Serves a folder on loopback while `use` runs with its URL. `/hold` is not
 * answered until `/release` is asked for, so a page can delay its load event.
 */
export async function serving(directory, use) {
  let release;
  const released = new Promise((resolve) => release = resolve);
  const server = createServer(async ({ url }, response) => {
    if (url === "/release") release();
    if (url === "/hold") await released;
    const path = join(directory, new URL(url, "http://localhost").pathname);
    if (!existsSync(path)) return response.writeHead(404).end();
    const type = TYPES[path.split(".").at(-1)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type }).end(readFileSync(path));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    return await use(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
}
