// The extended capabilities that terminals are known to have. The types of names
// come from this list, and so do the questions that a terminal is asked.

// deno-fmt-ignore
export const EXTENDED_FLAGS = ["AX", "G0", "NQ", "Su", "Sxl", "Tc", "XF", "XT", "fullkbd"] as const;

export const EXTENDED_NUMBERS = ["CO", "U8"] as const;

/** Each string has its parameters, as a key of `Signatures`. */
// deno-fmt-ignore
export const EXTENDED_STRINGS = {
  BD: "", BE: "", Clmg: "", Cmg: "left, right", Cr: "", Cs: "text", Dsbp: "",
  Dseks: "", Dsfcs: "", Dsmg: "", E0: "", E3: "", Enbp: "", Eneks: "", Enfcs: "",
  Enmg: "", Hls: "any", Ms: "selection, base64", PE: "", PS: "", RV: "",
  Rect: "any", Rmol: "", S0: "code", Se: "", Setulc: "rgb", Setulc1: "color",
  Smol: "", Smulx: "style", Ss: "style", Swd: "text", Sync: "mode", TS: "",
  XM: "mode", XR: "", csl: "", fd: "", fe: "", ka2: "", kb1: "", kb3: "", kc2: "",
  kxIN: "", kxOUT: "", ol: "", rmxx: "", rv: "", setal: "rgb", setrgbb: "r, g, b",
  setrgbf: "r, g, b", smxx: "", xm: "any", xr: "", kDN: "", kUP: "", kp5: "",
  kpADD: "", kpCMA: "", kpDIV: "", kpDOT: "", kpMUL: "", kpSUB: "", kpZRO: "",
} as const;

/** The keys that have a string for each set of modifiers, such as `kUP5`. */
// deno-fmt-ignore
export const MODIFIED_KEYS = ["UP", "DN", "LFT", "RIT", "HOM", "END", "PRV", "NXT", "IC", "DC"] as const;
