/** Colours any language from the words and marks that the server finds in its grammar. */
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Language } from "./api";

const CLOSING_QUOTES: Record<string, string> = { "“": "”", "‘": "’" };

interface State {
  /** What ends the comment that is open, if one is. */
  commentEnd: string | null;
}

function comment(stream: StringStream, state: State): string {
  if (state.commentEnd !== null && stream.skipTo(state.commentEnd)) {
    stream.match(state.commentEnd);
    state.commentEnd = null;
  } else {
    stream.skipToEnd();
  }
  return "comment";
}

function text(stream: StringStream, quote: string, hasEscapes: boolean): string {
  while (!stream.eol() && !stream.match(CLOSING_QUOTES[quote] ?? quote)) {
    if (stream.next() === "\\" && hasEscapes) stream.next();
  }
  return "string";
}

function token(language: Language, stream: StringStream, state: State): string | null {
  if (state.commentEnd !== null) return comment(stream, state);
  const opened = language.comments.find(([opening]) => opening && stream.match(opening));
  if (opened) {
    state.commentEnd = opened[1];
    return comment(stream, state);
  }
  const quote = language.quotes.find((opening) => opening && stream.match(opening));
  if (quote) return text(stream, quote, language.hasEscapes);
  if (stream.match(/^\d*\.?\d+(e[+-]?\d+)?/i)) return "number";
  if (!stream.match(/^[\p{L}_][\p{L}\p{M}\d_]*/u)) {
    stream.next();
    return null;
  }
  if (language.types.includes(stream.current())) return "typeName";
  return language.keywords.includes(stream.current()) ? "keyword" : null;
}

const classes = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.typeName, class: "type" },
  { tag: tags.string, class: "string" },
  { tag: tags.number, class: "number" },
  { tag: tags.comment, class: "comment" },
]);

export function highlighting(language: Language): Extension {
  const mode = StreamLanguage.define<State>({
    startState: () => ({ commentEnd: null }),
    token: (stream, state) => token(language, stream, state),
  });
  return [mode, syntaxHighlighting(classes)];
}
