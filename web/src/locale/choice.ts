/** Which human language the page is in. It stays the same until the page is loaded again. */
import { sentences } from "catalogues";
import { isAllKept, load, save } from "../work/storage";

/** The locale that has every message, and stands in for a missing translation. */
export const ENGLISH = "en";
/** `?locale=es` in the address carries the choice where the browser will not keep it. */
const PARAMETER = "locale";

export const LOCALES = Object.keys(sentences);

function languageOf(tag: string): string | undefined {
  return tag.toLowerCase().split("-")[0];
}

/**
 * The locale with this tag, or else one with its language. `@fluent/langneg` would not do, because it
 * cannot read `es-419`, which is what browsers in Latin America send.
 */
function matching(wish: string): string | undefined {
  const exact = LOCALES.find((tag) => tag.toLowerCase() === wish.toLowerCase());
  return exact ?? LOCALES.find((tag) => languageOf(tag) === languageOf(wish));
}

/** The address comes first, then the user's last choice, then the browser's languages in their order. */
function chooseLocale(): string {
  const inAddress = new URLSearchParams(location.search).get(PARAMETER);
  const wishes = [inAddress, load("locale"), ...navigator.languages];
  for (const wish of wishes) {
    const match = typeof wish === "string" ? matching(wish) : undefined;
    if (match) {
      return match;
    }
  }
  return ENGLISH;
}

export const locale = chooseLocale();

/** Loads the page again in another locale. The work comes back from storage, or from the address. */
export function switchTo(wanted: string): void {
  save("locale", wanted);
  const address = new URL(location.href);
  if (isAllKept()) {
    address.searchParams.delete(PARAMETER);
  } else {
    address.searchParams.set(PARAMETER, wanted);
  }
  history.replaceState(null, "", address);
  location.reload();
}
