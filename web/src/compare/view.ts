/** The view that sets two to four programs side by side. */
import { say } from "../locale/say";
import { ask } from "../server/api";
import { type Catalogue, exampleTitled, shownTitle } from "../server/catalogue";
import type { Comparison, Language } from "../server/types";
import { inputBox } from "../widgets/console";
import { box, button, html, select, setChildren, setOptions } from "../widgets/dom";
import { notifyWithUndo } from "../widgets/notice";
import { Runner } from "../widgets/runner";
import { type ComparedSource, load, save } from "../work/storage";
import { Column } from "./column";
import { disagreement, drawVerdicts } from "./results";

const FEWEST_COLUMNS = 2;
const MOST_COLUMNS = 4;
/** What a newcomer sees: one exercise in the first few languages. */
const WELCOME = { exercise: "factorial recursive", columns: 3, input: "5" };
const EXERCISES_HEADING = { value: "", label: `${say("exercises")}…` };

export class CompareView {
  readonly element: HTMLElement;
  private readonly runner = new Runner(say("compare"), (id) => this.compare(id));
  private readonly exerciseMenu = select(say("exercises"), (title) => this.openExercise(title));
  private readonly input = inputBox(() => this.noteChange());
  private readonly verdicts = html("div", { class: "bar grow", role: "status" });
  private readonly addButton = button(`+ ${say("column-add")}`, () => this.addColumn());
  private readonly grid = box("columns");
  private programs: ComparedSource[] = [];
  /** There is one for each program. */
  private columns: Column[] = [];
  /** The title of the exercise that a new column starts with. */
  private exercise = WELCOME.exercise;

  constructor(private readonly catalogue: Catalogue) {
    const exercises = catalogue.defaultLanguage.examples.filter((example) => example.isExercise);
    const options = exercises.map(({ title }) => ({ value: title, label: shownTitle(title) }));
    setOptions(this.exerciseMenu, [EXERCISES_HEADING, ...options], EXERCISES_HEADING.value);
    this.input.rows = 1;
    const toolbar = box(
      "bar",
      this.runner.runButton,
      this.runner.stopButton,
      this.exerciseMenu,
      html("label", {}, say("input"), this.input),
      this.verdicts,
      this.addButton,
    );
    this.element = box("view compare", toolbar, this.grid);
  }

  /** Builds the columns, the first time that the view is shown. */
  start(): void {
    if (this.programs.length > 0) {
      return;
    }
    const saved = load("compare");
    const languages = this.catalogue.languages.slice(0, WELCOME.columns);
    const programs = saved?.columns ?? languages.map((language) => this.programIn(language));
    this.show(programs, saved?.input ?? WELCOME.input);
    if (!saved) {
      void this.runner.run();
    }
  }

  /** The current exercise in a language, or else the user's own work in it. */
  private programIn(language: Language): ComparedSource {
    const program = exampleTitled(language, this.exercise) ?? load(`work.${language.name}`);
    return { language: language.name, source: program?.source ?? "" };
  }

  private show(programs: ComparedSource[], input: string): void {
    this.programs = programs;
    this.columns = programs.map((program, index) => this.buildColumn(program, index));
    const elements = this.columns.map((column) => column.element);
    setChildren(this.grid, elements);
    setChildren(this.verdicts, []);
    this.input.value = input;
    this.addButton.hidden = programs.length === MOST_COLUMNS;
  }

  private buildColumn(program: ComparedSource, index: number): Column {
    const canRemove = this.programs.length > FEWEST_COLUMNS;
    return new Column(this.catalogue, program, {
      number: index + 1,
      onEdit: () => this.noteChange(),
      onRun: () => void this.runner.run(),
      onLanguageChosen: (language) => this.changeLanguage(index, language),
      onRemove: canRemove ? () => this.removeColumn(index) : undefined,
    });
  }

  private showAndCompare(programs: ComparedSource[], input: string): void {
    this.show(programs, input);
    this.noteChange();
    void this.runner.run();
  }

  /** Changes the columns. That may throw a program away, so the notice offers to undo it. */
  private rearrange(programs: ComparedSource[], notice: string, input = this.input.value): void {
    const programsBefore = this.programs;
    const inputBefore = this.input.value;
    this.showAndCompare(programs, input);
    notifyWithUndo(notice, () => this.showAndCompare(programsBefore, inputBefore));
  }

  private changeLanguage(index: number, language: Language): void {
    const programs = this.programs.with(index, this.programIn(language));
    this.rearrange(programs, say("column-changed", { language: language.title }));
  }

  private removeColumn(index: number): void {
    this.rearrange(this.programs.toSpliced(index, 1), say("column-removed"));
  }

  private addColumn(): void {
    const namesInUse = this.programs.map((program) => program.language);
    const unused = this.catalogue.languages.find((language) => !namesInUse.includes(language.name));
    const language = unused ?? this.catalogue.defaultLanguage;
    this.rearrange(
      [...this.programs, this.programIn(language)],
      say("column-added", { language: language.title }),
    );
  }

  /** A column whose language lacks the exercise keeps its program. */
  private openExercise(title: string): void {
    this.exercise = title;
    this.exerciseMenu.value = EXERCISES_HEADING.value;
    const programs = this.programs.map(({ language, source }) => {
      const example = exampleTitled(this.catalogue.named(language), title);
      return { language, source: example?.source ?? source };
    });
    const input = exampleTitled(this.catalogue.defaultLanguage, title)?.input;
    this.rearrange(programs, say("exercise-opened", { title: shownTitle(title) }), input);
  }

  /** Saves the work, and dims the results, which no longer belong to it. */
  private noteChange(): void {
    save("compare", { columns: this.programs, input: this.input.value });
    this.grid.classList.add("outdated");
    setChildren(this.verdicts, []);
  }

  /** The work as one string, which is easy to compare with an earlier one. */
  private snapshot(): string {
    return JSON.stringify([this.programs, this.input.value]);
  }

  /** If the work changes while the server is busy with it, it is compared again. */
  private async compare(id: string): Promise<void> {
    const asked = this.snapshot();
    const comparison = await ask("compare", { programs: this.programs, input: this.input.value, id });
    if (comparison.stopped) {
      setChildren(this.verdicts, [disagreement(say("compare-stopped"))]);
    } else if (asked === this.snapshot()) {
      this.showComparison(comparison);
    } else {
      await this.compare(id);
    }
  }

  private showComparison(comparison: Comparison): void {
    this.grid.classList.remove("outdated");
    setChildren(this.verdicts, drawVerdicts(comparison));
    for (const [index, program] of comparison.programs.entries()) {
      this.columns[index]?.showResults(program, comparison.first_difference?.line);
    }
  }
}
