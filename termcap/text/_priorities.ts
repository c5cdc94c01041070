// What matters most in a termcap record, for when it cannot hold everything.

import { type CapabilityType, slotOf } from "../../terminfo/capabilities.ts";

/** Without these, where the terminal has them, a program draws wrongly. */
const ESSENTIAL = "co li sg ug pc cm cl ce cr do le nd up ho sf";

/**
 * The rest, from the most useful to the least. Ids that are joined by commas
 * are of no use apart, and an id that is not here comes last.
 */
const USEFUL = `
  so,se me ku,kd,kl,kr ks,ke ti,te cd us,ue md mr kb bl ta it al,dl cs sr
  dc im,ei,ic,ip Co,pa,NC,AF,AB,Sf,Sb,op vi,ve kh @7 kP kN kD kI is rs r2 sc,rc
  ac,as,ae,eA k1 k2 k3 k4 k5 k6 k7 k8 k9 k; F1 F2 mb mh ZH,ZR bt kB AL DL DC IC
  DO UP LE RI ch cv ec SF SR cb vb vs mk nw ct,st ts,fs,ds SA,RA mm,mo po,pf
  dm,ed LO,LF SX,RX S2,S3 ml,mu`;

/** These attributes are ended by `me` alone. */
const NEED_RESET = ["md", "mr", "mb", "mh", "mk", "mp"];

/** One field of a record. */
export interface RecordField {
  readonly id: string;
  /** The capability's terminfo name. */
  readonly name: string;
  readonly type: CapabilityType;
  /** The field as it is written, without its colon. */
  readonly text: string;
}

/** The bytes that fields take in a record. */
export function sizeOf(fields: readonly RecordField[]): number {
  return fields.reduce((sum, { text }) => sum + text.length + 1, 0);
}

/** Keeps all essential fields, and the most useful others that `room` holds. */
export function mostUseful(
  fields: readonly RecordField[],
  room: number,
): RecordField[] {
  // A predefined boolean is short, and most of them warn of a glitch.
  const kept = new Set(
    fields.filter(({ id, name, type }) =>
      type === "flag" ? slotOf(name) : ESSENTIAL.split(" ").includes(id)
    ),
  );
  const listed = USEFUL.trim().split(/\s+/).map((group) => group.split(","));
  const others = fields.map(({ id }) => id).filter((id) =>
    !listed.some((group) => group.includes(id))
  );
  const lacksReset = (): boolean =>
    fields.some((field) => field.id === "me" && !kept.has(field));
  for (const ids of [...listed, ...others.map((id) => [id])]) {
    const group = fields.filter((field) =>
      ids.includes(field.id) && !kept.has(field)
    );
    if (NEED_RESET.includes(ids[0]!) && lacksReset()) continue;
    if (sizeOf([...kept, ...group]) <= room) {
      group.forEach((field) => kept.add(field));
    }
  }
  return fields.filter((field) => kept.has(field));
}
