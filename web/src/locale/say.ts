/** Puts the page's messages into words, with Fluent. The sentences are in `src/locales/`. */
import { FluentBundle, FluentResource } from "@fluent/bundle";
import { sentences } from "catalogues";
import { ENGLISH, locale } from "./choice";

/** A number picks a plural and gets its digits grouped, so a line's number goes in as a string. */
type Values = Record<string, string | number>;

const bundles = new Map<string, FluentBundle>();

/** Some browsers pass on a system's name such as `en-US@posix`, which `Intl` would refuse. */
function isRegionOf(tag: string, language: string): boolean {
  return new RegExp(`^${tag}-([A-Z]{2}|\\d{3})$`).test(language);
}

function bundleOf(tag: string): FluentBundle {
  let bundle = bundles.get(tag);
  if (!bundle) {
    // Mexico writes 12,000 and Chile 12.000, so the browser's own region goes first.
    const regions = navigator.languages.filter((language) => isRegionOf(tag, language));
    // The marks that Fluent puts around each value would end up in text that is copied.
    bundle = new FluentBundle([...regions, tag], { useIsolating: false });
    bundle.addResource(new FluentResource(sentences[tag] ?? ""));
    bundles.set(tag, bundle);
  }
  return bundle;
}

/** A message in a locale, or else in English. One that English lacks too fails a test. */
export function sayIn(tag: string, id: string, values: Values = {}): string {
  const bundle = bundleOf(tag).hasMessage(id) ? bundleOf(tag) : bundleOf(ENGLISH);
  const pattern = bundle.getMessage(id)?.value;
  return pattern ? bundle.formatPattern(pattern, values) : id;
}

/** A message in the page's locale. Write the id as a literal, so that the tests can check each use. */
export function say(id: string, values: Values = {}): string {
  return sayIn(locale, id, values);
}
