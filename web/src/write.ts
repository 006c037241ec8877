/** The main view: an editor, a console, and the panels that look inside the program. */
import { ask, type Catalogue, type Compilation, type Language, type Program } from "./api";
import { Checker } from "./checker";
import { CircuitPanel } from "./circuit";
import { Console } from "./console";
import { Document, workOf } from "./document";
import { box, button, html, replace, select, setOptions } from "./dom";
import { Editor } from "./editor";
import { chooseFile, download } from "./files";
import { notify } from "./notice";
import { QuadruplesPanel } from "./quadruples";
import { Runner } from "./runner";
import { Stepper } from "./stepper";
import type { Work } from "./storage";
import { Tabs } from "./tabs";
import { WorldPanel } from "./world/panel";

export class WriteView {
  readonly element: HTMLElement;
  private readonly document: Document;
  private readonly editor: Editor = new Editor({
    label: "Program. Press Escape and then Tab to leave the editor.",
    onChange: (source) => this.change({ source }),
    onPoint: (line) => this.quadruples.listing.lightLine(line),
    onRun: () => void this.runner.run(),
  });
  private readonly console: Console = new Console(() => this.change({ input: this.console.input.value }));
  private readonly checker = new Checker(
    this.editor,
    // The Optimiser switch changes only the listing under it. The other panels show what was written.
    () => ({ ...this.program(), optimise: this.quadruples.isOptimised }),
    (compilation) => this.showCompilation(compilation),
  );
  private readonly runner = new Runner("Run", (id) => this.run(id));
  private readonly quadruples = new QuadruplesPanel(this.editor, () => this.checker.now());
  private readonly stepper = new Stepper(this.editor, this.console);
  private readonly circuit = new CircuitPanel(() => this.program());
  private readonly world: WorldPanel;
  private readonly tabs: Tabs;
  private readonly languages = select("Language", (name) => this.openOwn(this.document.named(name)));
  private readonly examples = select("Examples", (index) => this.loadExample(Number(index)));
  private readonly problem = html("div", { class: "problem", "aria-live": "polite" });
  private readonly banner: HTMLElement;
  private fileName: string | undefined;

  constructor(private readonly catalogue: Catalogue) {
    this.document = new Document(catalogue);
    this.world = new WorldPanel(catalogue.world, (world) => this.change({ world }));
    const panels = [
      { label: "Quadruples", panel: this.quadruples.element },
      {
        label: "Step",
        panel: this.stepper.element,
        onShow: () => this.refreshPanel(),
        onHide: () => this.editor.light(null),
      },
      { label: "Doggy", panel: this.world.element },
      { label: "Circuit", panel: this.circuit.element, onShow: () => this.refreshPanel() },
    ];
    this.tabs = new Tabs("Look inside", panels);
    this.banner = box(
      "bar banner",
      html("span", { class: "grow" }, "This program came with a link. Your own work is safe."),
      button("Keep it as my work", () =>
        this.load(this.document.language, this.document.work, "It is now your work."),
      ),
      button("Back to my work", () => this.openOwn()),
    );
    const files = [
      button("Open", () => this.openFile()),
      button("Save", () => this.saveFile()),
      button("Share", () => this.share()),
    ];
    const toolbar = box(
      "bar",
      ...this.runner.buttons,
      this.languages,
      this.examples,
      html("span", { class: "grow" }),
      ...files,
    );
    const source = box("card source", this.banner, this.editor.element, this.problem);
    this.element = box(
      "view write",
      box("column", toolbar, source, this.console.element),
      box("card side", this.tabs.list, ...panels.map(({ panel }) => panel)),
    );
    this.runner.buttons[1].addEventListener("click", () => this.world.stop());
  }

  /** Opens the program in the address bar, or else the saved work, and says whether it was the first. */
  start(): boolean {
    this.document.start();
    this.showDocument();
    return this.document.isGuest;
  }

  /** Replaces a language's saved work, in a way that can be undone. */
  load(language: Language, work: Work, notice: string): void {
    this.document.openOwn(language);
    const before = this.document.work;
    const put = (wanted: Work): void => {
      this.document.openOwn(language);
      const replaced = this.document.work.source;
      this.document.change({ world: undefined, ...wanted });
      this.showDocument(replaced);
    };
    put(work);
    notify(notice, ["Undo", () => put(before)]);
  }

  private openOwn(language?: Language): void {
    this.document.openOwn(language);
    this.showDocument();
  }

  private program(): Program {
    const { language, work } = this.document;
    const world = language.hasWorld ? (work.world ?? this.catalogue.world) : undefined;
    return { language: language.name, source: work.source, input: work.input, world };
  }

  private showDocument(replaced?: string): void {
    const { language, work, isGuest } = this.document;
    void this.runner.stop();
    this.fileName = undefined;
    this.banner.hidden = !isGuest;
    setOptions(
      this.languages,
      this.catalogue.languages.map(({ name, title }) => [name, title]),
      language.name,
    );
    setOptions(
      this.examples,
      [
        ["-1", "Examples"],
        ...language.examples.map(({ title }, index): [string, string] => [String(index), title]),
      ],
      "-1",
    );
    this.editor.open(work.source, language, replaced);
    this.console.input.value = work.input;
    this.console.clear();
    this.quadruples.listing.show([]);
    this.world.show(work.world ?? this.catalogue.world);
    this.tabs.offer("Doggy", language.hasWorld);
    this.tabs.offer("Circuit", language.isCircuit);
    if (this.tabs.current !== "Step")
      this.tabs.show(
        language.isCircuit ? "Circuit" : language.hasWorld && work.world ? "Doggy" : "Quadruples",
      );
    this.checker.now();
  }

  private change(changes: Partial<Work>): void {
    this.document.change(changes);
    this.checker.soon();
  }

  private showCompilation(compilation: Compilation): void {
    const first =
      compilation.messages.find(({ severity }) => severity === "error") ?? compilation.messages[0];
    const place = first?.labels[0];
    const text =
      first &&
      [place ? `Line ${place.line}: ${first.message}` : first.message, first.help[0] ?? place?.message]
        .filter(Boolean)
        .join(" — ");
    replace(this.problem, [
      text && button(text, () => place && this.editor.goTo(place), { class: first.severity }),
    ]);
    this.quadruples.show(compilation);
    this.refreshPanel();
  }

  private refreshPanel(): void {
    if (this.tabs.current === "Step") void this.stepper.record(this.program());
    if (this.tabs.current === "Circuit") void this.circuit.refresh();
  }

  private async run(id: string): Promise<void> {
    const [program, { work }] = [this.program(), this.document];
    this.console.show("", [], "Running…");
    const result = await ask("run", { ...program, id });
    if (program.language !== this.document.language.name) return;
    this.console.showResult(result);
    if (work !== this.document.work) return;
    this.editor.underline(result.messages);
    const hitWall = result.messages.some(({ code }) => code === "hit-wall");
    if (!result.compiles || !result.walk || result.stopped || (result.walk.moments.length === 0 && !hitWall))
      return;
    this.tabs.show("Doggy");
    // The ending is told when he gets there.
    this.console.show("", [], "Running…");
    const hasArrived = await this.world.play(result.walk, hitWall);
    if (work === this.document.work) this.console.showResult({ ...result, stopped: !hasArrived });
    else this.console.clear();
  }

  private loadExample(index: number): void {
    const example = this.document.language.examples[index];
    if (example)
      this.load(this.document.language, workOf(example), `This is the example “${example.title}”.`);
  }

  private async openFile(): Promise<void> {
    const file = await chooseFile([
      ...this.catalogue.languages.flatMap(({ extensions }) => extensions),
      "txt",
    ]);
    const { text } = await ask("decode", file);
    const name = file.name.replace(/\.txt$/i, "");
    const own = this.catalogue.languages.find(({ extensions }) =>
      extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`)),
    );
    this.document.openOwn(own ?? this.document.language);
    this.load(
      this.document.language,
      { ...this.document.work, source: text },
      `Opened ${file.name} as ${this.document.language.title}.`,
    );
    this.fileName = own && name;
  }

  private saveFile(): void {
    download(
      this.fileName ?? `program.${this.document.language.extensions[0] ?? "txt"}`,
      this.document.work.source,
    );
  }

  /** A classroom's plain HTTP has no clipboard, so the link is also shown, ready to copy. */
  private async share(): Promise<void> {
    const field = html("input", { readonly: true, "aria-label": "Link", value: this.document.link() });
    const isCopied = await (navigator.clipboard as Clipboard | undefined)?.writeText(field.value).then(
      () => true,
      () => false,
    );
    notify(html("label", {}, isCopied ? "The link is copied:" : "Copy this link:", field));
    field.select();
  }
}
