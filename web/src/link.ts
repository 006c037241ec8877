/** A link carries a program in its fragment, which a browser never sends to any server. */
import type { Grid } from "./api";
import type { Work } from "./storage";
import { isGrid } from "./world/grid";

export interface Shared extends Work {
  language: string;
}

export function linkTo({ language, source, input, world }: Shared): string {
  const fields = new URLSearchParams({ language, source });
  if (input) fields.set("input", input);
  if (world)
    fields.set(
      "world",
      [world.columns, world.doggy, world.facing, world.cells.map((cell) => cell.toString(16)).join("")].join(
        "-",
      ),
    );
  return `${location.origin}${location.pathname}#${fields.toString()}`;
}

function readWorld(text: string): Grid | undefined {
  const [columns, doggy, facing, cells = ""] = text.split("-");
  const grid = {
    columns: Number(columns),
    doggy: Number(doggy),
    facing: Number(facing),
    cells: [...cells].map((digit) => parseInt(digit, 16)),
  };
  return isGrid(grid) ? grid : undefined;
}

/** The program in the address bar, if there is one. */
export function sharedProgram(): Shared | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const [language, source] = [fields.get("language"), fields.get("source")];
  if (language === null || source === null) return undefined;
  return { language, source, input: fields.get("input") ?? "", world: readWorld(fields.get("world") ?? "") };
}
