// The real ncurses, through Deno's FFI, in the shape of a Termcap and an Entry.

const call = (result, ...parameters) => ({ result, parameters });
const { symbols: libc } = Deno.dlopen("libc.so.6", {
  dlopen: call("pointer", "buffer", "i32"),
  fflush: call("i32", "pointer"),
  dlsym: call("pointer", "pointer", "buffer"),
});
const { symbols: c } = Deno.dlopen("libtinfo.so.6", {
  tgetent: call("i32", "buffer", "buffer"),
  tgetflag: call("i32", "buffer"),
  tgetnum: call("i32", "buffer"),
  tgetstr: call("pointer", "buffer", "pointer"),
  tgoto: call("pointer", "buffer", "i32", "i32"),
  tparm: call("pointer", "buffer", ...Array(9).fill("i64")),
  tputs: call("i32", "buffer", "i32", "function"),
  putp: call("i32", "buffer"),
  use_env: call("void", "bool"),
  setupterm: call("i32", "buffer", "i32", "buffer"),
  tigetflag: call("i32", "buffer"),
  tigetnum: call("i32", "buffer"),
  tigetstr: call("pointer", "buffer"),
  _nc_tparm_analyze: call("i32", "pointer", "buffer", "buffer", "buffer"),
});

const cStrings = new Map();
export function toC(text) {
  if (!cStrings.has(text)) {
    const bytes = new Uint8Array(new ArrayBuffer(text.length + 2));
    bytes.set(Array.from(text, (char) => char.charCodeAt(0)));
    cStrings.set(text, bytes);
  }
  return cStrings.get(text);
}

function fromC(pointer) {
  // tigetstr gives (char *) -1 for a name that is no string's.
  if (
    !pointer || BigInt.asIntN(64, Deno.UnsafePointer.value(pointer)) === -1n
  ) {
    return null;
  }
  const view = new Deno.UnsafePointerView(pointer);
  let text = "";
  for (let byte; (byte = view.getUint8(text.length));) {
    text += String.fromCharCode(byte);
  }
  return text;
}

const RTLD_NOW = 2;
const library = libc.dlopen(toC("libtinfo.so.6"), RTLD_NOW);
const variable = (name) =>
  new Deno.UnsafePointerView(libc.dlsym(library, toC(name)));
const ospeed = new Int16Array(variable("ospeed").getArrayBuffer(2));

let currentPutc;
const putc = new Deno.UnsafeCallback(call("i32", "i32"), (byte) => {
  currentPutc(byte & 0xff);
  return byte;
});

export const termcap = {
  tgetent: (name) => c.tgetent(null, toC(name)),
  tgetflag: (id) => c.tgetflag(toC(id)),
  tgetnum: (id) => c.tgetnum(toC(id)),
  tgetstr: (id) => fromC(c.tgetstr(toC(id), null)),
  tgoto: (cap, column, row) => fromC(c.tgoto(toC(cap), column, row)),
  /** Takes each parameter as digits, and passes what ncurses will read. */
  tparm(cap, ...params) {
    const isText = new BigUint64Array(9);
    c._nc_tparm_analyze(null, toC(cap), isText, new Int32Array(1));
    const args = params.map((digits, i) =>
      isText[i]
        ? Deno.UnsafePointer.value(Deno.UnsafePointer.of(toC(digits)))
        : BigInt(digits)
    );
    return fromC(c.tparm(toC(cap), ...args));
  },
  tputs(str, affcnt, callback) {
    currentPutc = callback;
    return c.tputs(toC(str), affcnt, putc.pointer);
  },
  putp(str) {
    if (str !== null) c.putp(toC(str));
    libc.fflush(null);
  },
  get PC() {
    return variable("PC").getUint8();
  },
  get UP() {
    return fromC(variable("UP").getPointer());
  },
  get BC() {
    return fromC(variable("BC").getPointer());
  },
  set ospeed(value) {
    ospeed[0] = value;
  },
};

/** Loads an entry as it is stored; `undefined` if ncurses refuses it. */
export function loadEntry(name) {
  const status = new Int32Array(1);
  c.use_env(false);
  c.setupterm(toC(name), 1, status);
  c.use_env(true);
  if (status[0] !== 1) return undefined;
  return {
    flag: (name) => c.tigetflag(toC(name)) === 1,
    number: (name) =>
      c.tigetnum(toC(name)) < 0 ? undefined : c.tigetnum(toC(name)),
    string: (name) => fromC(c.tigetstr(toC(name))) ?? undefined,
  };
}

/** One of the library's lists of names, such as `strcodes`. */
export function nameList(symbol) {
  const list = variable(symbol);
  const names = [];
  for (let name; (name = fromC(list.getPointer(names.length * 8)));) {
    names.push(name);
  }
  return names;
}
