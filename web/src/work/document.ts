/**
 * The program that is being written, and where it is kept. Each language has its own saved work. A
 * program that came by link is a guest: it is kept in the address bar, and replaces no saved work.
 */
import { say } from "../locale/say";
import type { Catalogue } from "../server/catalogue";
import type { Example, Language } from "../server/types";
import { notify } from "../widgets/notice";
import { linkTo, workInAddressBar } from "./link";
import { load, save, type Work } from "./storage";

/** A newcomer to a language sees its example with one of these titles. */
const WELCOME_TITLES = ["hello", "first walk", "equations", "quiz", "half adder"];
/** Browsers refuse to change the address many times a second. */
const ADDRESS_PAUSE_MILLISECONDS = 400;
/** A link can hold a name of any length, which must not flood the page. */
const LONGEST_NAME_SHOWN = 40;
const BLANK: Work = { source: "", input: "" };

export function workOf(example: Example): Work {
  return { source: example.source, input: example.input, world: example.world ?? undefined };
}

/** The user's saved work in a language, or an example if they have none. */
function ownWork(language: Language): Work {
  const saved = load(`work.${language.name}`);
  if (typeof saved?.source === "string") {
    return saved;
  }
  const welcome = language.examples.find((example) => WELCOME_TITLES.includes(example.title));
  const example = welcome ?? language.examples[0];
  return example ? workOf(example) : { ...BLANK };
}

export class Document {
  language: Language;
  /** Every change makes a new object, so `===` tells whether the work has changed since it was read. */
  work: Work = BLANK;
  isGuest = false;
  private addressTimer: number | undefined;

  constructor(private readonly catalogue: Catalogue) {
    this.language = catalogue.defaultLanguage;
  }

  /** Opens the program in the address bar, or else the saved work. */
  start(): void {
    const shared = workInAddressBar();
    if (shared) {
      const language = this.catalogue.named(shared.language);
      if (language) {
        this.language = language;
        this.work = shared;
        this.isGuest = true;
        return;
      }
      const name = shared.language.slice(0, LONGEST_NAME_SHOWN);
      notify(say("link-unknown-language", { name }));
    }
    this.openOwn();
  }

  /** Opens the saved work in a language, or else in the one that was last open. */
  openOwn(language?: Language): void {
    this.language = language ?? this.catalogue.named(load("language")) ?? this.catalogue.defaultLanguage;
    this.work = ownWork(this.language);
    this.isGuest = false;
    save("language", this.language.name);
    // A guest must leave the address bar, or a reload would bring it back.
    clearTimeout(this.addressTimer);
    if (location.hash) {
      history.replaceState(null, "", location.pathname + location.search);
    }
  }

  change(changes: Partial<Work>): void {
    // Only these three are taken, since a guest also carries the name of its language.
    const { source, input, world } = { ...this.work, ...changes };
    this.work = { source, input, world };
    if (this.isGuest) {
      this.updateAddressSoon();
    } else {
      save(`work.${this.language.name}`, this.work);
    }
  }

  link(): string {
    return linkTo({ ...this.work, language: this.language.name });
  }

  private updateAddressSoon(): void {
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(
      () => history.replaceState(null, "", this.link()),
      ADDRESS_PAUSE_MILLISECONDS,
    );
  }
}
