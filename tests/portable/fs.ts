// The part of @std/fs that the tests use.
import { mkdirSync } from "node:fs";

export { existsSync } from "node:fs";

export function ensureDirSync(path) {
  mkdirSync(path, { recursive: true });
}
