// SGR is ECMA-48's sequence for the look of text: CSI, some codes, and `m`.

/** Whether a byte string holds SGR. */
export function hasSgr(bytes: string): boolean {
  for (let at = 0; at < bytes.length; at++) {
    const code = bytes.charCodeAt(at);
    const isCsi = code === 0x9b ||
      code === 0x5b /* [ */ && bytes[at - 1] === "\x1b";
    if (isCsi && endOfCodes(bytes, at + 1) >= 0) return true;
  }
  return false;
}

/** Whether a capability seems to hold SGR, whatever its parameters are. */
export function mayBeSgr(source: string): boolean {
  // Each piece is searched once, so that a long string is not slow.
  return source.split("m").slice(0, -1).some((piece) =>
    /[[\x9b][\d;:]*$|^[^[\x9b]*[[\x9b][^%]*%/.test(piece)
  );
}

/** Whether a string has code 0, which ends everything. A colour's 0 is not that. */
export function hasReset(text: string): boolean {
  return /[[\x9b](?:0*|(?:\d+;)*0+)[;m]/.test(
    text.replace(/[345]8;[25][;\d]*/g, "1"),
  );
}

/** One thing that SGR sets, such as the foreground. */
interface Aspect {
  /** The codes that set it, as ranges from the first to the last. */
  readonly starts: readonly (readonly [number, number])[];
  readonly end: number;
}

/** Bold and dim, which can be on together, and which one code ends. */
const INTENSITY: Aspect = { starts: [[1, 2]], end: 22 };

const TEXT_COLOR: Aspect = { starts: [[30, 38], [90, 97]], end: 39 };
const COLOR_BEHIND: Aspect = { starts: [[40, 48], [100, 107]], end: 49 };

/** A set of aspects is a number, with a bit for each of these. */
const ASPECTS: readonly Aspect[] = [
  INTENSITY,
  { starts: [[3, 3]], end: 23 }, // italics
  { starts: [[4, 4], [21, 21]], end: 24 }, // the underline
  { starts: [[5, 6]], end: 25 }, // blinking
  { starts: [[7, 7]], end: 27 }, // reverse video
  { starts: [[8, 8]], end: 28 }, // invisibility
  { starts: [[9, 9]], end: 29 }, // strikethrough
  TEXT_COLOR,
  COLOR_BEHIND,
  { starts: [[58, 58]], end: 59 }, // the underline's colour
];

const INTENSITY_BIT = 1 << ASPECTS.indexOf(INTENSITY);
export const FOREGROUND_BIT: number = 1 << ASPECTS.indexOf(TEXT_COLOR);
export const BACKGROUND_BIT: number = 1 << ASPECTS.indexOf(COLOR_BEHIND);
export const ALL_ASPECTS: number = ~0;
/** The bit for any other code, which only a reset is sure to end. */
export const OTHER: number = 1 << ASPECTS.length;

/** The codes that take a colour: 5 and an index, or 2 and red, green and blue. */
const EXTENDED_COLORS = [38, 48, 58];

/** No aspect has this code, or any after it. */
const UNUSED_CODE = 108;

/** What some SGR does. */
export interface Effect {
  /** The aspects that it sets. */
  readonly started: number;
  /** The aspects that it ends, and does not set to something else. */
  readonly ended: number;
}

const NO_EFFECT: Effect = { started: 0, ended: 0 };

/** What the codes of one sequence do, such as `0;31`. */
export function effectOf(codes: string): Effect {
  // Most sequences have one code, and to split a string is slow.
  if (!codes.includes(";")) return effectOfCode(codes);
  const list = codes.split(";");
  let effect = NO_EFFECT;
  for (let i = 0; i < list.length; i++) {
    const code = list[i]!;
    effect = combine(effect, effectOfCode(code));
    if (EXTENDED_COLORS.includes(+code)) i += list[i + 1] === "2" ? 4 : 2;
  }
  return effect;
}

function combine(first: Effect, next: Effect): Effect {
  const started = first.started & ~next.ended | next.started;
  const replaced = next.started & ~INTENSITY_BIT;
  return { started, ended: first.ended & ~replaced | next.ended };
}

/** The effects of the codes that have been met. */
const effects: Effect[] = [];

function effectOfCode(item: string): Effect {
  // The underline of kind 0 is none.
  const code = item === "4:0"
    ? 24
    : Math.min(parseInt(item, 10) || 0, UNUSED_CODE);
  return effects[code] ??= findEffect(code);
}

function findEffect(code: number): Effect {
  const ended = code === 0 ? ALL_ASPECTS : bitOf(({ end }) => end === code);
  return { started: ended ? 0 : startedBy(code), ended };
}

function startedBy(code: number): number {
  return bitOf(({ starts }) =>
    starts.some((range) => code >= range[0] && code <= range[1])
  ) || OTHER;
}

function bitOf(isWanted: (aspect: Aspect) => boolean): number {
  const index = ASPECTS.findIndex(isWanted);
  return index < 0 ? 0 : 1 << index;
}

/** The sequences that end some aspects, one for each, the last first. */
export function endsOf(aspects: number): string {
  let ends = "";
  ASPECTS.forEach(({ end }, index) => {
    if (aspects >> index & 1) ends = `\x1b[${end}m${ends}`;
  });
  return ends;
}

/** Where the codes from `start` end, if they are those of SGR; else -1. */
function endOfCodes(text: string, start: number): number {
  let at = start;
  // The digits, the colon and the semicolon are neighbours.
  while (text.charCodeAt(at) >= 0x30 && text.charCodeAt(at) <= 0x3b) at++;
  return text.charCodeAt(at) === 0x6d /* m */ ? at : -1;
}

/** Where the `m` is, if SGR starts at `at`; else -1. */
export function endOfSgr(text: string, at: number): number {
  const isCsi = text.charCodeAt(at) === 0x1b &&
    text.charCodeAt(at + 1) === 0x5b;
  return isCsi ? endOfCodes(text, at + 2) : -1;
}

/** The codes of each SGR sequence in a text. */
export function codesIn(text: string): string[] {
  const list = [];
  for (let at = -1; (at = text.indexOf("\x1b", at + 1)) >= 0;) {
    const end = endOfSgr(text, at);
    if (end >= 0) list.push(text.slice(at + 2, end));
  }
  return list;
}

/** Whether a text is nothing but SGR. */
export function isOnlySgr(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    if ((at = endOfSgr(text, at)) < 0) return false;
  }
  return true;
}

/** A text without its SGR, and without the CSI of its other sequences. */
export function withoutSgr(text: string): string {
  return text.split("\x1b[").reduce((seen, rest) =>
    seen + rest.slice(endOfCodes(rest, 0) + 1)
  );
}

/** What all the SGR in a text has done by the end of it. */
export function effectIn(text: string): Effect {
  let effect = NO_EFFECT;
  for (const codes of codesIn(text)) effect = combine(effect, effectOf(codes));
  return effect;
}

/** The aspects that the SGR in a byte string sets or ends, if it has any SGR. */
export function aspectsIn(bytes: string): number | undefined {
  const { started, ended } = effectIn(bytes.replaceAll("\x9b", "\x1b["));
  return started | ended || undefined;
}
