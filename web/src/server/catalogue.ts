/** The languages that the server offers, and the ways to look one up. */
import { say } from "../locale/say";
import type { Example, Grid, Language, LanguageList } from "./types";

export class Catalogue {
  readonly languages: Language[];
  /** The language that is used when no other has been chosen. */
  readonly defaultLanguage: Language;
  /** Doggy's world before anyone has edited it. */
  readonly defaultWorld: Grid;

  constructor({ languages, world }: LanguageList) {
    const first = languages[0];
    if (!first) {
      throw new Error("The server offers no language.");
    }
    this.languages = languages;
    this.defaultLanguage = first;
    this.defaultWorld = world;
  }

  named(name: string | undefined): Language | undefined {
    return this.languages.find((language) => language.name === name);
  }

  /** The language that a file's extension belongs to. */
  ofFile(fileName: string): Language | undefined {
    const lowerCaseName = fileName.toLowerCase();
    return this.languages.find((language) =>
      language.extensions.some((extension) => lowerCaseName.endsWith(`.${extension}`)),
    );
  }

  /** The options of a menu of languages. */
  menuOptions(): { value: string; label: string }[] {
    return this.languages.map((language) => ({ value: language.name, label: language.title }));
  }
}

export function exampleTitled(language: Language | undefined, title: string): Example | undefined {
  return language?.examples.find((example) => example.title === title);
}

/** An example's title for the user to read. The server's title is English, and also serves as its name. */
export function shownTitle(title: string): string {
  return say("example-title", { name: title.replaceAll(" ", "-"), title });
}
