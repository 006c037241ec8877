/** One column of the Compare view: a menu of languages, an editor, and that program's results. */
import { Checker } from "../editor/checker";
import { Editor } from "../editor/editor";
import { say } from "../locale/say";
import type { Catalogue } from "../server/catalogue";
import type { ComparedProgram, Language } from "../server/types";
import { box, button, html, select, setChildren, setOptions, spacer } from "../widgets/dom";
import type { ComparedSource } from "../work/storage";
import { drawResults } from "./results";

export interface ColumnOptions {
  /** The leftmost column is number 1. */
  number: number;
  onEdit: () => void;
  onRun: () => void;
  onLanguageChosen: (language: Language) => void;
  /** Without this, the column has no button to remove it. */
  onRemove: (() => void) | undefined;
}

export class Column {
  readonly element: HTMLElement;
  private readonly results = box("results", html("p", { class: "hint" }, say("compare-not-yet")));

  /** The column writes each edit into `program`. */
  constructor(catalogue: Catalogue, program: ComparedSource, options: ColumnOptions) {
    const { number, onEdit, onRun, onLanguageChosen, onRemove } = options;
    const editor = new Editor({
      label: say("column-program", { number }),
      onChange: (source) => {
        program.source = source;
        checker.checkSoon();
        onEdit();
      },
      onRun,
    });
    const checker = new Checker(editor, () => program);
    editor.open(program.source, catalogue.named(program.language) ?? catalogue.defaultLanguage);
    checker.checkNow();

    const languageMenu = select(say("column-language", { number }), (name) => {
      const language = catalogue.named(name);
      if (language) {
        onLanguageChosen(language);
      }
    });
    setOptions(languageMenu, catalogue.menuOptions(), program.language);

    const toolbar = box("bar", languageMenu, spacer());
    if (onRemove) {
      toolbar.append(button("✕", onRemove, { "aria-label": say("column-remove", { number }) }));
    }
    this.element = box("card", toolbar, editor.element, this.results);
  }

  showResults(program: ComparedProgram, differingLine: number | undefined): void {
    setChildren(this.results, drawResults(program, differingLine));
  }
}
