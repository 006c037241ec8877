/**
 * Colours any language, from the words and marks that the server finds in its grammar.
 *
 * This is a small lexer. CodeMirror hands it one line at a time as a stream, and asks it again and
 * again to read one token and to name its kind. `stream.match` moves past what it matches.
 */
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Language } from "../server/types";

/** Any other quote is closed by itself. */
const CLOSING_QUOTES: Record<string, string> = { "“": "”", "‘": "’" };
const NUMBER = /^\d*\.?\d+(e[+-]?\d+)?/i;
const WORD = /^[\p{L}_][\p{L}\p{M}\d_]*/u;

/** The style sheet gives each of these classes its colour. */
const CLASSES = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.typeName, class: "type" },
  { tag: tags.string, class: "string" },
  { tag: tags.number, class: "number" },
  { tag: tags.comment, class: "comment" },
]);

/** `null` is a token with no colour. */
type TokenKind = "keyword" | "typeName" | "string" | "number" | "comment" | null;

/** What the lexer remembers from one line to the next. */
interface State {
  /** The mark that will close the comment that is open, if one is. */
  commentEnd: string | null;
}

/** Reads up to the comment's closing mark, or to the end of the line if that comes first. */
function skipComment(stream: StringStream, state: State): void {
  if (state.commentEnd !== null && stream.skipTo(state.commentEnd)) {
    stream.match(state.commentEnd);
    state.commentEnd = null;
  } else {
    stream.skipToEnd();
  }
}

function skipQuotedText(stream: StringStream, openingQuote: string, hasEscapes: boolean): void {
  const closingQuote = CLOSING_QUOTES[openingQuote] ?? openingQuote;
  while (!stream.eol() && !stream.match(closingQuote)) {
    const character = stream.next();
    if (hasEscapes && character === "\\") {
      stream.next();
    }
  }
}

function kindOfWord(language: Language, word: string): TokenKind {
  if (language.types.includes(word)) {
    return "typeName";
  }
  return language.keywords.includes(word) ? "keyword" : null;
}

function readToken(language: Language, stream: StringStream, state: State): TokenKind {
  if (state.commentEnd !== null) {
    skipComment(stream, state);
    return "comment";
  }
  for (const [opening, closing] of language.comments) {
    if (opening !== "" && stream.match(opening)) {
      state.commentEnd = closing;
      skipComment(stream, state);
      return "comment";
    }
  }
  for (const quote of language.quotes) {
    if (quote !== "" && stream.match(quote)) {
      skipQuotedText(stream, quote, language.hasEscapes);
      return "string";
    }
  }
  if (stream.match(NUMBER)) {
    return "number";
  }
  if (stream.match(WORD)) {
    return kindOfWord(language, stream.current());
  }
  stream.next();
  return null;
}

export function highlighting(language: Language): Extension {
  const lexer = StreamLanguage.define<State>({
    startState: () => ({ commentEnd: null }),
    token: (stream, state) => readToken(language, stream, state),
  });
  return [lexer, syntaxHighlighting(CLASSES)];
}
