/** The size of a terminal's screen, in cells. */
export interface Size {
  /** The width. */
  readonly columns: number;
  /** The height. */
  readonly rows: number;
}

/** Undoes whatever returned it. */
export type Undo = () => void;
