/** A CodeMirror editor that knows polyc's languages, positions and messages. */
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { say } from "../locale/say";
import type { Edit, Language, Message, Span } from "../server/types";
import { highlighting } from "./highlight";
import { rangeOf } from "./positions";
import { lightOff, lightOn, spotlight } from "./spotlight";

/** CodeMirror's own words, each under its English. */
const PHRASES = {
  Diagnostics: say("editor-problems"),
  "No diagnostics": say("editor-no-problems"),
  close: say("close"),
  "Control character": say("editor-control-character"),
};

export interface EditorOptions {
  /** What a screen reader calls the editor. */
  label: string;
  isReadOnly?: boolean;
  onChange?: (text: string) => void;
  /** The mouse or the cursor has come to a line. */
  onPoint?: (line: number) => void;
  /** Ctrl+Enter has been pressed. */
  onRun?: () => void;
}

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

  get hasFocus(): boolean {
    return this.element.contains(document.activeElement);
  }

  /** Starts on another program, with nothing to undo. */
  open(text: string, language: Language): void {
    this.showState(this.newState(text, language), language);
  }

  /** Starts on a program that takes the place of `replacedText`, which Ctrl+Z brings back. */
  openInPlaceOf(replacedText: string, text: string, language: Language): void {
    // If the replaced text is the one on show, its own history is kept too.
    const isOnShow = replacedText === this.text && language === this.language;
    const before = isOnShow ? this.view.state : this.newState(replacedText, language);
    const replacement = before.update({
      changes: { from: 0, to: before.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
    });
    this.showState(replacement.state, language);
  }

  /** Underlines the main place of each message. */
  underline(messages: Message[]): void {
    const diagnostics: Diagnostic[] = [];
    for (const { severity, message, labels, help } of messages) {
      const mainLabel = labels[0];
      if (mainLabel) {
        const lines = [message, mainLabel.message, ...help].filter((line) => line !== "");
        const { from, to } = rangeOf(this.view.state.doc, mainLabel);
        diagnostics.push({ from, to, severity, message: lines.join("\n") });
      }
    }
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** Makes the edits of a fix, as one step that Ctrl+Z takes back. */
  applyFix(fix: Edit[]): void {
    const text = this.view.state.doc;
    const changes = this.view.state.changes(
      fix.map((edit) => ({ ...rangeOf(text, edit), insert: edit.text })),
    );
    const start = fix[0] ? rangeOf(text, fix[0]).to : 0;
    this.view.dispatch({
      changes,
      selection: { anchor: changes.mapPos(start, 1) },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
    this.view.focus();
  }

  /** Lights a stretch of the text and scrolls to it. Without a span, it puts the light out. */
  light(span: Span | null | undefined): void {
    if (!span) {
      this.view.dispatch({ effects: lightOff() });
      return;
    }
    const text = this.view.state.doc;
    const range = rangeOf(text, span);
    const scroll = EditorView.scrollIntoView(range.from, { yMargin: 40 });
    this.view.dispatch({ effects: [lightOn(text, range), scroll] });
  }

  /** Puts the cursor at the start of a span. */
  goTo(span: Span): void {
    const { from } = rangeOf(this.view.state.doc, span);
    this.view.dispatch({ selection: { anchor: from }, scrollIntoView: true });
    this.view.focus();
  }

  private showState(state: EditorState, language: Language): void {
    this.language = language;
    this.view.setState(state);
    this.view.scrollDOM.scrollTo(0, 0);
  }

  private newState(text: string, language: Language): EditorState {
    const extensions = [
      highlighting(language),
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      indentUnit.of("    "),
      spotlight,
      this.keys(),
      EditorState.readOnly.of(this.options.isReadOnly ?? false),
      EditorState.phrases.of(PHRASES),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": this.options.label }),
      EditorView.updateListener.of((update) => this.reportUpdate(update)),
      EditorView.domEventHandlers({ mousemove: (event) => this.reportMouse(event) }),
    ];
    return EditorState.create({ doc: text, extensions });
  }

  private keys(): Extension {
    const run = (): boolean => {
      this.options.onRun?.();
      // This tells CodeMirror that the key has been dealt with.
      return true;
    };
    const usualKeys = [...defaultKeymap, ...historyKeymap, ...lintKeymap];
    if (!this.options.isReadOnly) {
      usualKeys.push(indentWithTab);
    }
    // Among the usual keys, Ctrl+Enter inserts a blank line, so ours must come first.
    return [Prec.high(keymap.of([{ key: "Mod-Enter", run }])), keymap.of(usualKeys)];
  }

  private reportUpdate(update: ViewUpdate): void {
    if (update.docChanged) {
      this.options.onChange?.(this.text);
    }
    if (update.selectionSet) {
      this.reportPoint(update.state.selection.main.head);
    }
  }

  private reportMouse(event: MouseEvent): void {
    if (this.options.onPoint) {
      // `false` asks for the nearest offset, even where there is no text under the mouse.
      this.reportPoint(this.view.posAtCoords(event, false));
    }
  }

  private reportPoint(offset: number): void {
    this.options.onPoint?.(this.view.state.doc.lineAt(offset).number);
  }
}
