/** The byte strings that turn one mode on and off. */
export interface Switch {
  /** Switches of the same name do the same, whichever entry they are from. */
  readonly name: string;
  readonly on: string;
  readonly off: string;
  /** Whether it is one of the mouse's, which a terminal keeps as one setting. */
  readonly isMouse?: boolean;
  /** Whether the second screen has a setting of its own for it. */
  readonly isPerScreen?: boolean;
}

/** The name of the switch for the second screen. */
export const SCREEN = "screen";

/** The modes that are on in one terminal, and who has asked for them. */
export class ModeStack {
  readonly #holders: (readonly Switch[])[] = [];

  get isEmpty(): boolean {
    return this.#holders.length === 0;
  }

  /** Adds a holder, and gives the byte strings to send. */
  add(switches: readonly Switch[]): string[] {
    const coming = this.#notHeld(switches);
    const moved = this.#movedBy(coming);
    this.#holders.push(switches);
    return [...offs(moved), ...ons(coming), ...ons(moved)];
  }

  /** Removes a holder, and gives the byte strings to send. */
  remove(switches: readonly Switch[]): string[] {
    this.#holders.splice(this.#holders.indexOf(switches), 1);
    const going = this.#notHeld(switches);
    const moved = this.#movedBy(going);
    // To end any mode of the mouse ends all of them.
    const mouse = going.some(({ isMouse }) => isMouse)
      ? this.#held().filter(({ isMouse }) => isMouse)
      : [];
    return [...offs(moved), ...offs(going), ...ons(moved), ...ons(mouse)];
  }

  /** Whether anyone holds the switch with this name. */
  has(name: string): boolean {
    return this.#held().some((held) => held.name === name);
  }

  /** One switch of each name that is on, the earliest first. */
  #held(): Switch[] {
    const all = this.#holders.flat();
    return [...new Map(all.map((held) => [held.name, held])).values()];
  }

  #notHeld(switches: readonly Switch[]): Switch[] {
    return switches.filter(({ name }) => !this.has(name));
  }

  /** The switches that have to follow if `changing` goes to the other screen. */
  #movedBy(changing: readonly Switch[]): Switch[] {
    if (!changing.some(({ name }) => name === SCREEN)) return [];
    return this.#held().filter(({ isPerScreen }) => isPerScreen);
  }
}

function ons(switches: readonly Switch[]): string[] {
  return switches.map(({ on }) => on);
}

function offs(switches: readonly Switch[]): string[] {
  return switches.map(({ off }) => off).reverse();
}
