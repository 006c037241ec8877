/**
 * Work that survives a reload. Each piece has a key of its own, so two tabs do not overwrite each
 * other's, and the keys start with the format's version, so no release overwrites another's.
 */
import type { Grid } from "./api";
import { notify } from "./notice";

const PREFIX = "polyc.1.";

export interface Work {
  source: string;
  input: string;
  world?: Grid | undefined;
}

export interface Column {
  language: string;
  source: string;
}

interface Stored {
  [key: `work.${string}`]: Work;
  language: string;
  view: string;
  theme: "light" | "dark";
  blocks: { workspace: object; input: string };
  compare: { columns: Column[]; input: string };
}

let hasWarned = false;

export function load<Key extends keyof Stored>(key: Key): Stored[Key] | undefined {
  try {
    return (JSON.parse(localStorage.getItem(PREFIX + key) ?? "null") as Stored[Key] | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function save<Key extends keyof Stored>(key: Key, value: Stored[Key]): void {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    if (!hasWarned) notify("This browser will not keep your work. Use Save before you close the page.");
    hasWarned = true;
  }
}
