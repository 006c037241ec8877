/** The main view: an editor, a console, and the panels that look inside the program. */
import { Checker } from "../editor/checker";
import { Editor } from "../editor/editor";
import { say } from "../locale/say";
import { ask, type Reply } from "../server/api";
import { type Catalogue, shownTitle } from "../server/catalogue";
import type { Language, RunRequest } from "../server/types";
import { Console } from "../widgets/console";
import { box, button, html, select, setOptions, spacer } from "../widgets/dom";
import { chooseFile, download } from "../widgets/files";
import { notifyWithUndo } from "../widgets/notice";
import { Runner } from "../widgets/runner";
import { type Tab, Tabs } from "../widgets/tabs";
import { Document, workOf } from "../work/document";
import type { Work } from "../work/storage";
import { WorldPanel } from "../world/panel";
import { CircuitPanel } from "./circuit";
import { ProblemLine } from "./problem";
import { QuadruplesPanel } from "./quadruples";
import { share } from "./share";
import { Stepper } from "./stepper";

/** The first entry of the menu of examples. The value of each other entry is an example's index. */
const EXAMPLES_HEADING = { value: "-1", label: say("examples") };

export class WriteView {
  readonly element: HTMLElement;
  private readonly document: Document;
  /** The name of the file that the program came from, which Save gives it again. */
  private fileName: string | undefined;

  private readonly runner = new Runner(say("run"), (id) => this.run(id));
  private readonly languageMenu = select(say("language"), (name) => this.openOwn(this.catalogue.named(name)));
  private readonly exampleMenu = select(say("examples"), (index) => this.openExample(Number(index)));
  private readonly guestBanner = this.buildGuestBanner();
  private readonly editor: Editor = new Editor({
    label: say("editor-label"),
    onChange: (source) => this.change({ source }),
    onPoint: (line) => this.quadruples.listing.lightSourceLine(line),
    onRun: () => void this.runner.run(),
  });
  private readonly checker = new Checker(
    this.editor,
    // The Optimiser switch changes only the listing under it. The other panels show what was written.
    () => ({ ...this.program(), optimise: this.quadruples.isOptimised }),
    (compilation) => this.showCompilation(compilation),
  );
  private readonly problemLine = new ProblemLine(this.editor);
  private readonly console: Console = new Console(() => this.change({ input: this.console.input.value }));

  private readonly quadruples = new QuadruplesPanel(this.editor, () => this.checker.checkNow());
  private readonly stepper = new Stepper(this.editor, this.console);
  private readonly circuit = new CircuitPanel(() => this.program());
  private readonly world: WorldPanel;
  private readonly tabs: Tabs;

  constructor(private readonly catalogue: Catalogue) {
    this.document = new Document(catalogue);
    this.world = new WorldPanel(catalogue.defaultWorld, (world) => this.change({ world }));
    this.runner.stopButton.addEventListener("click", () => this.world.stopWalk());

    const tabs: Tab[] = [
      { id: "Quadruples", label: say("quadruples"), panel: this.quadruples.element },
      {
        id: "Step",
        label: say("step"),
        panel: this.stepper.element,
        onShow: () => this.refreshPanel(),
        onHide: () => this.editor.light(null),
      },
      { id: "Doggy", label: say("doggy"), panel: this.world.element },
      {
        id: "Circuit",
        label: say("circuit"),
        panel: this.circuit.element,
        onShow: () => this.refreshPanel(),
      },
    ];
    this.tabs = new Tabs(say("look-inside"), tabs);

    const source = box("card source", this.guestBanner, this.editor.element, this.problemLine.element);
    const left = box("column", this.buildToolbar(), source, this.console.element);
    const right = box("card side", this.tabs.row, ...tabs.map((tab) => tab.panel));
    this.element = box("view write", left, right);
  }

  /** Whether the program on show came by link. */
  get hasGuest(): boolean {
    return this.document.isGuest;
  }

  /** Opens the program in the address bar, or else the saved work. */
  start(): void {
    this.document.start();
    this.showDocument();
  }

  /** Replaces the saved work in a language, says so with `notice`, and offers to undo it. */
  replaceWork(language: Language, work: Work, notice: string): void {
    const replaced = this.swapWork(language, work);
    notifyWithUndo(notice, () => this.swapWork(language, replaced));
  }

  /** Saves and shows `work` as the user's own in a language, and gives the work that it replaces. */
  private swapWork(language: Language, work: Work): Work {
    this.document.openOwn(language);
    const replaced = this.document.work;
    // The world is named even if there is none, so that the old one does not stay.
    this.document.change({ source: work.source, input: work.input, world: work.world });
    this.editor.openInPlaceOf(replaced.source, work.source, language);
    this.resetAroundEditor();
    return replaced;
  }

  private buildToolbar(): HTMLElement {
    return box(
      "bar",
      this.runner.runButton,
      this.runner.stopButton,
      this.languageMenu,
      this.exampleMenu,
      spacer(),
      button(say("open"), () => this.openFile()),
      button(say("save"), () => this.saveFile()),
      button(say("share"), () => share(this.document.link())),
    );
  }

  private buildGuestBanner(): HTMLElement {
    return box(
      "bar banner",
      html("span", { class: "grow" }, say("guest-banner")),
      button(say("guest-keep"), () => this.keepGuest()),
      button(say("guest-leave"), () => this.openOwn()),
    );
  }

  private keepGuest(): void {
    this.replaceWork(this.document.language, this.document.work, say("guest-kept"));
  }

  private openOwn(language?: Language): void {
    this.document.openOwn(language);
    this.showDocument();
  }

  private showDocument(): void {
    this.editor.open(this.document.work.source, this.document.language);
    this.resetAroundEditor();
  }

  /** Brings everything but the editor into line with a document that has just been opened. */
  private resetAroundEditor(): void {
    const { language, work, isGuest } = this.document;
    void this.runner.stop();
    this.fileName = undefined;
    this.guestBanner.hidden = !isGuest;

    const examples = language.examples.map((example, index) => ({
      value: String(index),
      label: shownTitle(example.title),
    }));
    setOptions(this.exampleMenu, [EXAMPLES_HEADING, ...examples], EXAMPLES_HEADING.value);
    setOptions(this.languageMenu, this.catalogue.menuOptions(), language.name);

    this.console.input.value = work.input;
    this.console.clear();
    this.quadruples.listing.show([]);
    this.world.show(work.world ?? this.catalogue.defaultWorld);
    this.tabs.setOffered("Doggy", language.hasWorld);
    this.tabs.setOffered("Circuit", language.isCircuit);
    // Somebody who is stepping will want to step through the new program too.
    if (this.tabs.current !== "Step") {
      this.tabs.show(this.mostUsefulTab());
    }
    this.checker.checkNow();
  }

  private mostUsefulTab(): string {
    const { language, work } = this.document;
    if (language.isCircuit) {
      return "Circuit";
    }
    return language.hasWorld && work.world ? "Doggy" : "Quadruples";
  }

  /** The document, as the server wants it. */
  private program(): RunRequest {
    const { language, work } = this.document;
    const program: RunRequest = { language: language.name, source: work.source, input: work.input };
    if (language.hasWorld) {
      program.world = work.world ?? this.catalogue.defaultWorld;
    }
    return program;
  }

  private change(changes: Partial<Work>): void {
    this.document.change(changes);
    this.checker.checkSoon();
  }

  private showCompilation(compilation: Reply<"compile">): void {
    this.problemLine.show(compilation.messages);
    this.quadruples.show(compilation);
    this.refreshPanel();
  }

  /** These two panels each cost a request, so they are kept up to date only while they are shown. */
  private refreshPanel(): void {
    if (this.tabs.current === "Step") {
      void this.stepper.record(this.program());
    } else if (this.tabs.current === "Circuit") {
      void this.circuit.refresh();
    }
  }

  private async run(id: string): Promise<void> {
    const { language, work } = this.document;
    this.console.showRunning();
    const result = await ask("run", { ...this.program(), id });
    // The user may have moved on while the program ran. Its output is still of use after an edit,
    // but its underlines and its walk would no longer fit.
    if (language !== this.document.language) {
      return;
    }
    this.console.showResult(result);
    if (work === this.document.work) {
      this.editor.underline(result.messages);
      await this.playWalk(result);
    }
  }

  /** Shows Doggy's walk, if the run had one that is worth watching. */
  private async playWalk(result: Reply<"run">): Promise<void> {
    if (!result.compiles || !result.walk || result.stopped) {
      return;
    }
    const hitWall = result.messages.some((message) => message.code === "hit-wall");
    if (result.walk.moments.length === 0 && !hitWall) {
      return;
    }
    const work = this.document.work;
    this.tabs.show("Doggy");
    // The console must not give the ending away before he gets there.
    this.console.showRunning();
    const hasArrived = await this.world.playWalk(result.walk, hitWall);
    if (work === this.document.work) {
      this.console.showResult({ ...result, stopped: !hasArrived });
    } else {
      this.console.clear();
    }
  }

  private openExample(index: number): void {
    const language = this.document.language;
    const example = language.examples[index];
    if (example) {
      this.replaceWork(
        language,
        workOf(example),
        say("example-opened", { title: shownTitle(example.title) }),
      );
    }
  }

  private async openFile(): Promise<void> {
    const extensions = this.catalogue.languages.flatMap((language) => language.extensions);
    const file = await chooseFile([...extensions, "txt"]);
    const { text } = await ask("decode", file);
    // Some editors save `maze.ap` as `maze.ap.txt`.
    const name = file.name.replace(/\.txt$/i, "");
    const languageOfFile = this.catalogue.ofFile(name);
    const language = languageOfFile ?? this.document.language;
    // A file holds only the text, so the input and the world come from the saved work.
    this.document.openOwn(language);
    const work = { ...this.document.work, source: text };
    this.replaceWork(language, work, say("file-opened", { file: file.name, language: language.title }));
    if (languageOfFile) {
      this.fileName = name;
    }
  }

  private saveFile(): void {
    const { language, work } = this.document;
    const extension = language.extensions[0] ?? "txt";
    download(this.fileName ?? `program.${extension}`, work.source);
  }
}
