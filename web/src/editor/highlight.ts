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
  { tag: tags.standard(tags.variableName), class: "built-in" },
  { tag: tags.string, class: "string" },
  { tag: tags.number, class: "number" },
  { tag: tags.comment, class: "comment" },
]);

/** `null` is a token with no colour. */
type TokenKind = "keyword" | "typeName" | "variableName.standard" | "string" | "number" | "comment" | null;

/** The kind of each word that has a colour. */
type Vocabulary = Map<string, TokenKind>;

interface OpenComment {
  opening: string;
  closing: string;
  /** How many closing marks it will take to end it. Only a comment that nests can need more than one. */
  depth: number;
}

/** What the lexer remembers from one line to the next. */
interface State {
  /** CodeMirror's copies of a state share this object, so it is replaced and never changed. */
  comment: Readonly<OpenComment> | null;
}

/** Reads to the end of the comment or of the line. Gives the comment if it is still open. */
function skipComment(language: Language, stream: StringStream, comment: OpenComment): OpenComment | null {
  const nests = language.nestingComments.includes(comment.opening);
  let depth = comment.depth;
  while (depth > 0 && !stream.eol()) {
    if (stream.match(comment.closing)) {
      depth--;
    } else if (nests && stream.match(comment.opening)) {
      depth++;
    } else {
      stream.next();
    }
  }
  return depth > 0 ? { ...comment, depth } : null;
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

/** The form under which a word is kept in a vocabulary. */
function keyOf(language: Language, word: string): string {
  return language.ignoresCase ? word.toLowerCase() : word;
}

function vocabularyOf(language: Language): Vocabulary {
  // A word can be in several lists, and the last of them decides.
  const lists: [string[], TokenKind][] = [
    [language.functions, "variableName.standard"],
    [language.keywords, "keyword"],
    [language.types, "typeName"],
  ];
  const vocabulary: Vocabulary = new Map();
  for (const [words, kind] of lists) {
    for (const word of words) {
      vocabulary.set(keyOf(language, word), kind);
    }
  }
  return vocabulary;
}

function readToken(
  language: Language,
  vocabulary: Vocabulary,
  stream: StringStream,
  state: State,
): TokenKind {
  if (state.comment !== null) {
    state.comment = skipComment(language, stream, state.comment);
    return "comment";
  }
  for (const [opening, closing] of language.comments) {
    if (opening !== "" && stream.match(opening)) {
      if (closing === null) {
        stream.skipToEnd();
      } else {
        state.comment = skipComment(language, stream, { opening, closing, depth: 1 });
      }
      return "comment";
    }
  }
  for (const quote of language.quotes) {
    if (quote !== "" && stream.match(quote)) {
      skipQuotedText(stream, quote, language.hasEscapes);
      return "string";
    }
  }
  // The range `1..5` does not end with the number `.5`.
  if (stream.match("..")) {
    return null;
  }
  if (stream.match(NUMBER)) {
    return "number";
  }
  if (stream.match(WORD)) {
    return vocabulary.get(keyOf(language, stream.current())) ?? null;
  }
  stream.next();
  return null;
}

export function highlighting(language: Language): Extension {
  const vocabulary = vocabularyOf(language);
  const lexer = StreamLanguage.define<State>({
    startState: () => ({ comment: null }),
    token: (stream, state) => readToken(language, vocabulary, stream, state),
  });
  return [lexer, syntaxHighlighting(CLASSES)];
}
