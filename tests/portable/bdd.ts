// The part of @std/testing/bdd that the tests use.
export { describe, it } from "node:test";
