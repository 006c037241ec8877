/** The view that sets two to four programs side by side. */
import { ask, type Catalogue, type Compared, type Comparison, type Language } from "./api";
import { Checker } from "./checker";
import { inputBox, messageBoxes } from "./console";
import { box, button, html, plural, replace, select, setOptions } from "./dom";
import { Editor } from "./editor";
import { quadrupleLine } from "./listing";
import { notify } from "./notice";
import { Runner } from "./runner";
import { type Column, load, save } from "./storage";

const FEWEST = 2;
const MOST = 4;

function verdict(agrees: boolean, text: string): HTMLElement {
  return html("span", { class: `verdict ${agrees ? "agrees" : "differs"}` }, text);
}

function verdicts(comparison: Comparison): HTMLElement[] {
  const isSame = comparison.same_canonical_ir.length === 1;
  const quadruples = verdict(isSame, isSame ? "Same quadruples" : "The quadruples differ");
  switch (comparison.verdict) {
    case "unfinished":
      return [verdict(false, "Not every program finished")];
    case "outputs-differ":
      return [verdict(false, `The outputs differ on line ${comparison.first_difference?.line}`), quadruples];
    case "worlds-differ":
      return [verdict(false, "Doggy's worlds differ at the end"), quadruples];
    case "agree-by-other-routes":
      return [verdict(true, "Same output and final world, by different routes"), quadruples];
    case "agree":
      return [verdict(true, "Same output"), quadruples];
  }
}

function results(program: Compared, differingLine: number | undefined): HTMLElement[] {
  const lines = program.output.replace(/\n$/, "").split("\n");
  const printed = lines.map((line, index) =>
    html("div", { class: index + 1 === differingLine ? "line differs" : "line" }, line || " "),
  );
  const counts = `${plural(program.quadruples, "quadruple")}${program.counted_to_the_end ? `, ${program.executed.toLocaleString("en")} executed` : ""}`;
  const output = html("div", { class: "listing printed", tabindex: 0 });
  const drawing = program.doggy?.world.trimEnd().split("\n") ?? [];
  const world = drawing.map((line) => html("div", { class: "line" }, line));
  replace(output, [...printed, ...world, ...messageBoxes(program.messages)]);
  const quadruples = html("div", { class: "listing", tabindex: 0 });
  replace(
    quadruples,
    program.listing.map(({ text, differs }) => quadrupleLine(text, differs ? "differs" : "")),
  );
  return [html("h2", {}, "Output"), output, html("h2", {}, counts), quadruples];
}

export class CompareView {
  readonly element: HTMLElement;
  private readonly grid = box("columns");
  private readonly verdicts = html("div", { class: "bar grow", role: "status" });
  private readonly input = inputBox(() => this.changed());
  private readonly runner = new Runner("Compare", (id) => this.compare(id));
  private readonly exercises = select("Exercises", (title) => this.loadExercise(title));
  private readonly add = button("+ Add a language", () => this.addColumn());
  private columns: Column[] = [];
  private resultBoxes: HTMLElement[] = [];
  private exercise = "factorial recursive";

  constructor(private readonly catalogue: Catalogue) {
    const titles = catalogue.languages[0].examples
      .filter(({ isExercise }) => isExercise)
      .map(({ title }): [string, string] => [title, title]);
    setOptions(this.exercises, [["", "Exercises…"], ...titles], "");
    this.input.rows = 1;
    const toolbar = box(
      "bar",
      ...this.runner.buttons,
      this.exercises,
      html("label", {}, "Input", this.input),
      this.verdicts,
      this.add,
    );
    this.element = box("view compare", toolbar, this.grid);
  }

  /** Builds the columns when the view is first shown. */
  start(): void {
    if (this.columns.length > 0) return;
    const saved = load("compare");
    const columns =
      saved?.columns ?? this.catalogue.languages.slice(0, 3).map((language) => this.columnFor(language));
    this.show(columns, saved?.input ?? "5");
    if (!saved) void this.runner.run();
  }

  private language(name: string): Language | undefined {
    return this.catalogue.languages.find((language) => language.name === name);
  }

  private columnFor(language: Language): Column {
    const example = language.examples.find(({ title }) => title === this.exercise);
    return {
      language: language.name,
      source: example?.source ?? load(`work.${language.name}`)?.source ?? "",
    };
  }

  private show(columns: Column[], input: string): void {
    [this.columns, this.input.value, this.resultBoxes] = [columns, input, columns.map(() => box("results"))];
    replace(
      this.grid,
      columns.map((column, index) => this.drawColumn(column, index)),
    );
    replace(this.verdicts, []);
    this.add.hidden = columns.length === MOST;
    for (const element of this.resultBoxes)
      replace(element, [html("p", { class: "hint" }, "Press Compare to see the output and the quadruples.")]);
  }

  /** A change to the columns, which may throw a program away, and so can be undone. */
  private rearrange(columns: Column[], notice: string, input = this.input.value): void {
    const before = [this.columns, this.input.value] as const;
    const put = (...state: [Column[], string]): void => {
      this.show(...state);
      this.changed();
      void this.runner.run();
    };
    put(columns, input);
    notify(notice, ["Undo", () => put(...before)]);
  }

  private drawColumn(column: Column, index: number): HTMLElement {
    const onChange = (source: string): void => {
      column.source = source;
      checker.soon();
      this.changed();
    };
    const editor = new Editor({
      label: `Program ${index + 1}`,
      onChange,
      onRun: () => void this.runner.run(),
    });
    const checker = new Checker(editor, () => column);
    editor.open(column.source, this.language(column.language) ?? this.catalogue.languages[0]);
    checker.now();
    const languages = select(`Language ${index + 1}`, (name) => {
      const language = this.language(name);
      if (language)
        this.rearrange(
          this.columns.with(index, this.columnFor(language)),
          `That column is now ${language.title}.`,
        );
    });
    setOptions(
      languages,
      this.catalogue.languages.map(({ name, title }) => [name, title]),
      column.language,
    );
    const remove = (): void => this.rearrange(this.columns.toSpliced(index, 1), "The column is gone.");
    const close =
      this.columns.length > FEWEST && button("✕", remove, { "aria-label": `Remove column ${index + 1}` });
    return box(
      "card",
      box("bar", languages, html("span", { class: "grow" }), close),
      editor.element,
      this.resultBoxes[index],
    );
  }

  private addColumn(): void {
    const unused =
      this.catalogue.languages.find(({ name }) => this.columns.every((column) => column.language !== name)) ??
      this.catalogue.languages[0];
    this.rearrange([...this.columns, this.columnFor(unused)], `Added ${unused.title}.`);
  }

  private loadExercise(title: string): void {
    [this.exercise, this.exercises.value] = [title, ""];
    const columns = this.columns.map((column) => {
      const example = this.language(column.language)?.examples.find((candidate) => candidate.title === title);
      return { ...column, source: example?.source ?? column.source };
    });
    this.rearrange(
      columns,
      `This is the exercise “${title}”.`,
      this.catalogue.languages[0].examples.find((example) => example.title === title)?.input,
    );
  }

  private changed(): void {
    save("compare", { columns: this.columns, input: this.input.value });
    this.grid.classList.add("outdated");
    replace(this.verdicts, []);
  }

  private async compare(id: string): Promise<void> {
    const question = (): string => JSON.stringify([this.columns, this.input.value]);
    const asked = question();
    const comparison = await ask("compare", { programs: this.columns, input: this.input.value, id });
    if (comparison.stopped) return replace(this.verdicts, [verdict(false, "Stopped")]);
    if (asked !== question()) return this.compare(id);
    this.grid.classList.remove("outdated");
    replace(this.verdicts, verdicts(comparison));
    comparison.programs.forEach((program, index) =>
      this.resultBoxes[index]?.replaceChildren(...results(program, comparison.first_difference?.line)),
    );
  }
}
