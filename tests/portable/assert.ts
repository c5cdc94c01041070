// The part of @std/assert that the tests use.
import { deepStrictEqual, fail, match, ok } from "node:assert";

export function assert(value, message) {
  ok(value, message);
}

export function assertEquals(actual, expected, message) {
  try {
    deepStrictEqual(actual, expected);
  } catch (error) {
    if (message) error.message = `${message}: ${error.message}`;
    throw error;
  }
}

export function assertMatch(actual, pattern) {
  match(actual, pattern);
}

export function assertStringIncludes(actual, expected) {
  ok(actual.includes(expected), JSON.stringify({ actual, expected }));
}

export function assertObjectMatch(actual, expected) {
  // Like the real one, this sees own properties only.
  const own = Object.entries(actual).filter(([key]) => key in expected);
  assertEquals(Object.fromEntries(own), expected);
}

export function assertThrows(fn, ErrorClass = Error, includes = "") {
  try {
    fn();
  } catch (error) {
    if (!(error instanceof ErrorClass)) throw error;
    assertStringIncludes(error.message, includes);
    return error;
  }
  fail("Expected function to throw");
}
