/** A CodeMirror editor that knows polyc's positions and messages. */
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, Prec, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Language, Message, Span } from "./api";
import { highlighting } from "./highlight";

export interface EditorOptions {
  label: string;
  isReadOnly?: boolean;
  onChange?: (text: string) => void;
  /** The mouse or the cursor has come to a line. */
  onPoint?: (line: number) => void;
  onRun?: () => void;
}

const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, transaction) =>
    transaction.effects.find((effect) => effect.is(setMarks))?.value ??
    (transaction.docChanged ? Decoration.none : old),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view = new EditorView();
  private language: Language | undefined;

  constructor(private readonly options: EditorOptions) {}

  get element(): HTMLElement {
    return this.view.dom;
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts on another program. If that takes the place of some text, Ctrl+Z brings the text back. */
  open(text: string, language: Language, replaced?: string): void {
    const extensions = [highlighting(language), this.extensions()];
    const isShown = replaced === this.text && language === this.language;
    const state = isShown ? this.view.state : EditorState.create({ doc: replaced ?? text, extensions });
    const replacement = {
      changes: { from: 0, to: state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
    };
    this.language = language;
    this.view.setState(replaced === undefined ? state : state.update(replacement).state);
    this.view.scrollDOM.scrollTo(0, 0);
  }

  private extensions(): Extension {
    const { label, isReadOnly = false, onChange, onPoint, onRun } = this.options;
    const run = (): boolean => {
      onRun?.();
      return true;
    };
    return [
      [
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        highlightSpecialChars(),
        indentUnit.of("    "),
        marks,
      ],
      Prec.high(keymap.of([{ key: "Mod-Enter", run }])),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap, ...(isReadOnly ? [] : [indentWithTab])]),
      EditorState.readOnly.of(isReadOnly),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) onChange?.(this.text);
        if (selectionSet) onPoint?.(state.doc.lineAt(state.selection.main.head).number);
      }),
      EditorView.domEventHandlers({
        mousemove: (event, view) => onPoint?.(view.state.doc.lineAt(view.posAtCoords(event, false)).number),
      }),
    ];
  }

  /** The server counts characters, where JavaScript counts UTF-16 units. */
  private range({ line, column, length }: Span): { from: number; to: number } {
    const document = this.view.state.doc;
    const after = (start: number, count: number): number =>
      start + [...document.sliceString(start, start + 2 * count)].slice(0, count).join("").length;
    const from = after(document.line(Math.min(line, document.lines)).from, column - 1);
    return { from, to: after(from, length) };
  }

  underline(messages: Message[]): void {
    const diagnostics = messages.flatMap(({ severity, message, labels, help }) =>
      labels.slice(0, 1).map((label): Diagnostic => {
        const text = [message, label.message, ...help].filter(Boolean).join("\n");
        return { ...this.range(label), severity, message: text };
      }),
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** Lights a stretch of the text and its line, or nothing. */
  light(span: Span | null | undefined): void {
    if (!span) return this.view.dispatch({ effects: setMarks.of(Decoration.none) });
    const { from, to } = this.range(span);
    const line = Decoration.line({ class: "lit-line" }).range(this.view.state.doc.lineAt(from).from);
    const lit = from < to ? [line, Decoration.mark({ class: "lit" }).range(from, to)] : [line];
    this.view.dispatch({
      effects: [setMarks.of(Decoration.set(lit, true)), EditorView.scrollIntoView(from, { yMargin: 40 })],
    });
  }

  goTo(span: Span): void {
    this.view.dispatch({ selection: { anchor: this.range(span).from }, scrollIntoView: true });
    this.view.focus();
  }
}
