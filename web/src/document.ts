/**
 * The program being written, and where it is kept. Each language has its own saved work. A program
 * that came by link is a guest: it lives in the address bar, and replaces nothing unless asked to.
 */
import type { Catalogue, Example, Language } from "./api";
import { linkTo, sharedProgram } from "./link";
import { notify } from "./notice";
import { load, save, type Work } from "./storage";

/** The first of these that a language has is what a newcomer sees. */
const WELCOMES = ["hello", "first walk", "equations", "quiz", "half adder"];
/** Browsers refuse to change the address many times a second. */
const ADDRESS_PAUSE_MILLISECONDS = 400;

export function workOf({ source, input, world }: Example): Work {
  return { source, input, world: world ?? undefined };
}

export class Document {
  language: Language;
  work: Work = { source: "", input: "" };
  isGuest = false;
  private timer: number | undefined;

  constructor(private readonly catalogue: Catalogue) {
    this.language = catalogue.languages[0];
  }

  named(name: string | undefined): Language | undefined {
    return this.catalogue.languages.find((language) => language.name === name);
  }

  /** Opens the program in the address bar, or else the saved work. */
  start(): void {
    const shared = sharedProgram();
    const language = this.named(shared?.language);
    if (shared && language) {
      [this.language, this.work, this.isGuest] = [language, shared, true];
      return;
    }
    if (shared)
      notify(
        `That link is for a language called “${shared.language.slice(0, 40)}”, which this playground does not have.`,
      );
    this.openOwn();
  }

  openOwn(language = this.named(load("language")) ?? this.catalogue.languages[0]): void {
    const welcome = language.examples.find(({ title }) => WELCOMES.includes(title)) ?? language.examples[0];
    const saved = load(`work.${language.name}`);
    [this.language, this.isGuest] = [language, false];
    this.work =
      typeof saved?.source === "string" ? saved : welcome ? workOf(welcome) : { source: "", input: "" };
    save("language", language.name);
    clearTimeout(this.timer);
    if (location.hash) history.replaceState(null, "", location.pathname);
  }

  change(changes: Partial<Work>): void {
    const { source, input, world } = { ...this.work, ...changes };
    this.work = { source, input, world };
    if (!this.isGuest) return save(`work.${this.language.name}`, this.work);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => history.replaceState(null, "", this.link()), ADDRESS_PAUSE_MILLISECONDS);
  }

  link(): string {
    return linkTo({ ...this.work, language: this.language.name });
  }
}
