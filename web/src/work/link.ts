/**
 * Puts a program into a link, and takes it out again. It goes in the fragment, after the `#`, which a
 * browser never sends to any server: `#language=aplus&source=main%3A&input=5&world=3-0-1-004`.
 */
import type { Grid } from "../server/types";
import { isValidGrid } from "../world/grid";
import type { Work } from "./storage";

const HEXADECIMAL = 16;

export interface SharedWork extends Work {
  language: string;
}

/** `3-0-1-004` is 3 columns, Doggy in cell 0 facing south, and a hexadecimal digit for each cell. */
function encodeWorld(world: Grid): string {
  const digits = world.cells.map((contents) => contents.toString(HEXADECIMAL)).join("");
  return `${world.columns}-${world.doggy}-${world.facing}-${digits}`;
}

function decodeWorld(text: string): Grid | undefined {
  const [columns, doggy, facing, digits = ""] = text.split("-");
  const world = {
    columns: Number(columns),
    doggy: Number(doggy),
    facing: Number(facing),
    cells: [...digits].map((digit) => parseInt(digit, HEXADECIMAL)),
  };
  return isValidGrid(world) ? world : undefined;
}

export function linkTo({ language, source, input, world }: SharedWork): string {
  const fields = new URLSearchParams({ language, source });
  if (input) {
    fields.set("input", input);
  }
  if (world) {
    fields.set("world", encodeWorld(world));
  }
  return `${location.origin}${location.pathname}#${fields.toString()}`;
}

/** The program in the address bar, if there is one. */
export function workInAddressBar(): SharedWork | undefined {
  const fields = new URLSearchParams(location.hash.slice("#".length));
  const language = fields.get("language");
  const source = fields.get("source");
  if (language === null || source === null) {
    return undefined;
  }
  const input = fields.get("input") ?? "";
  const world = decodeWorld(fields.get("world") ?? "");
  return { language, source, input, world };
}
