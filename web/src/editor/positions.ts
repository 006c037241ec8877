/**
 * Turns polyc's positions into CodeMirror's. polyc counts characters, and JavaScript counts UTF-16
 * units, of which a character such as 🐶 takes two.
 */
import type { Text } from "@codemirror/state";
import type { Span } from "../server/types";

export interface Range {
  from: number;
  to: number;
}

/** The offset that is `count` characters after `start`, or the end of the text. */
function skipCharacters(text: Text, start: number, count: number): number {
  const longEnough = text.sliceString(start, start + 2 * count);
  // Spreading a string splits it into characters, not into units.
  const characters = [...longEnough].slice(0, count);
  return start + characters.join("").length;
}

export function rangeOf(text: Text, span: Span): Range {
  const line = text.line(Math.min(span.line, text.lines));
  const from = skipCharacters(text, line.from, span.column - 1);
  return { from, to: skipCharacters(text, from, span.length) };
}
