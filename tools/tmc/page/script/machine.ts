// What tmc tells the page about its machine. Description.cpp writes it.

export interface Machine {
  tapes: number;
  dimensions: number;
  /** The spellings, the blank first. */
  symbols: string[];
  states: State[];
  start: number;
  input: string;
  /** Whether an input may hold only its symbols. */
  refusesUnnamed: boolean;
  /** In decimal, since it may exceed 2^53. */
  stepLimit?: string;
  /** The last cell on the left, if the tapes have one. */
  wall?: number;
  keys: string[];
  hasBreakpoints: boolean;
  isNondeterministic: boolean;
  plane?: Plane;
  /** The module, in base 64. */
  module: string;
  // A machine may be too large for each of these.
  source?: { text: string; breakpoints: number[] };
  arrows?: Arrow[];
  /** The machine before any pass, in base 64. The module finds in it which rule applies. */
  image?: string;
}

export interface State {
  name: string;
  verdict: "halt" | "accept" | "reject" | "no-rule";
  isFinal: boolean;
  /** Lines count from 1, and 0 is nowhere. */
  line: number;
  ruleLines?: number[];
}

export interface Arrow {
  from: number;
  to: number;
  /** Each line stands for some of the rules of `from`. */
  label: { text: string; rules: number[] }[];
}

export interface Plane {
  /** For each dimension, where it is shown or the coordinate at which it is fixed. */
  axes: ("x" | "y" | "z" | number)[];
  hasGrid: boolean;
  light: Palette;
  dark: Palette;
}

/** Colours are 0xRRGGBB. */
export interface Palette {
  head: number;
  grid?: number;
  /** By symbol. */
  cells: CellColors[];
  /** For symbols that only an input has: those with colours of their own, and the rest. */
  unnamed: [string, CellColors][];
  otherwise: CellColors;
}

export type CellColors = [fill: number, ink: number];

/** The number of a symbol that the machine names, or else a character's code, negated and less one. */
export type Cell = number;

export const blank: Cell = 0;

export function spell(machine: Machine, cell: Cell): string {
  return cell < 0 ? String.fromCodePoint(~cell) : machine.symbols[cell];
}

/** Control characters become their pictures. */
export function visible(text: string): string {
  return text.replace(/\p{Cc}/gu, (c) => (c < " " ? String.fromCharCode(0x2400 + c.charCodeAt(0)) : "\ufffd"));
}

/** A symbol that stands alone, where white space could not be seen. */
export function symbolName(machine: Machine, cell: Cell): string {
  const spelling = spell(machine, cell);
  return spelling === " " || (cell === blank && spelling === "\0") ? "␣" : visible(spelling);
}
