/**
 * Keeps work in the browser, so that it survives a reload.
 *
 * Each piece has a key of its own, so two tabs that work on different pieces do not overwrite each
 * other. Every key starts with the version of the format, so a later format can live beside this one.
 */
import type { Grid } from "../server/types";

const PREFIX = "polyc.1.";

/** A program, with what it starts from. */
export interface Work {
  source: string;
  input: string;
  world?: Grid | undefined;
}

/** One of the programs in the Compare view. */
export interface ComparedSource {
  language: string;
  source: string;
}

export type Theme = "light" | "dark";

/** What is kept under each key. Users' browsers hold these, so none may change its meaning. */
interface Stored {
  /** The program in each language, such as `work.codecraft`. */
  [key: `work.${string}`]: Work;
  /** The language and the view that were last open. */
  language: string;
  view: string;
  theme: Theme;
  /** The human language that was chosen with the switch, such as `es`. */
  locale: string;
  blocks: { workspace: object; input: string };
  compare: { columns: ComparedSource[]; input: string };
}

let hasFailed = false;
let onFirstFailure: (() => void) | undefined;

/** Work is saved at every keystroke, so only the first failure is worth a warning. */
export function whenSavingFirstFails(warn: () => void): void {
  onFirstFailure = warn;
}

/** Whether everything has been kept so far, so that a reload would lose nothing. */
export function isAllKept(): boolean {
  return !hasFailed;
}

/** Gives `undefined` if nothing is kept, if it is not JSON, or if the browser forbids storage. */
export function load<Key extends keyof Stored>(key: Key): Stored[Key] | undefined {
  try {
    const json = localStorage.getItem(PREFIX + key);
    if (json === null) {
      return undefined;
    }
    const value = JSON.parse(json) as Stored[Key] | null;
    return value ?? undefined;
  } catch {
    return undefined;
  }
}

export function save<Key extends keyof Stored>(key: Key, value: Stored[Key]): void {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    if (!hasFailed) {
      hasFailed = true;
      onFirstFailure?.();
    }
  }
}
