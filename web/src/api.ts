/** What the server says, and how to ask it. All that depends on a language is worked out there. */

/** Lines and columns count from 1, in Unicode characters. */
export interface Span {
  line: number;
  column: number;
  length: number;
}

export interface Message {
  severity: "error" | "warning";
  code: string;
  message: string;
  labels: (Span & { message: string })[];
  help: string[];
  rendered: string;
}

/** Each cell is a sum of the bits in `world/grid.ts`. `doggy` is the index of his cell. */
export interface Grid {
  columns: number;
  cells: number[];
  doggy: number;
  facing: number;
}

export interface Example {
  title: string;
  isExercise: boolean;
  source: string;
  input: string;
  world: Grid | null;
}

export interface Language {
  name: string;
  title: string;
  extensions: string[];
  keywords: string[];
  types: string[];
  comments: [string, string | null][];
  quotes: string[];
  hasEscapes: boolean;
  hasWorld: boolean;
  isCircuit: boolean;
  examples: Example[];
}

export interface Catalogue {
  languages: [Language, ...Language[]];
  world: Grid;
}

export interface Program {
  language: string;
  source: string;
  optimise?: boolean;
  input?: string;
  world?: Grid | undefined;
}

export interface Quadruple {
  text: string;
  span: Span | null;
}

export interface Walk {
  moments: [cell: number, facing: number, contents: number][];
  moves: number;
  bones: number;
  end: Grid;
}

export interface Variable {
  name: string;
  dimensions: number[];
  rows: string[][];
  isCut: boolean;
}

export interface Step {
  quadruple: number;
  line: number;
  operands: string[];
  printed: number;
  depth: number;
  globals: number[];
  frames: [functionId: number, line: number, variables: number[]][];
}

export interface Recording {
  quadruples: Quadruple[];
  functions: string[];
  steps: Step[];
  variables: Variable[];
  output: string;
  isCut: boolean;
}

export interface Circuit {
  picture: string;
  inputs: string[];
  outputs: string[];
  values: string[];
  rows: string[][] | null;
}

export interface Compared {
  output: string;
  error: string | null;
  quadruples: number;
  executed: number;
  counted_to_the_end: boolean;
  doggy: { world: string } | null;
  listing: { text: string; differs: boolean }[];
  messages: Message[];
}

export interface Comparison {
  stopped: boolean;
  verdict: "unfinished" | "outputs-differ" | "worlds-differ" | "agree-by-other-routes" | "agree";
  first_difference: { line: number } | null;
  same_canonical_ir: string[][];
  programs: Compared[];
}

export type IfCompiles<T> = { messages: Message[] } & ({ compiles: false } | ({ compiles: true } & T));
export type Compilation = IfCompiles<{ quadruples: Quadruple[] }>;
export type RunResult = IfCompiles<{ output: string; walk: Walk | null }> & { stopped: boolean };

interface Routes {
  compile: [Program, Compilation];
  run: [Program & { id: string }, RunResult];
  stop: [{ id: string }, { found: boolean }];
  step: [Program, IfCompiles<Recording>];
  compare: [{ programs: Program[]; input: string; id: string }, Comparison];
  circuit: [
    Program & { function: string | null; on: string[] },
    IfCompiles<{ functions: string[]; circuit: Circuit | null }>,
  ];
  decode: [Blob, { text: string }];
  "world/read": [Blob, Grid];
  "world/write": [Grid, { text: string }];
}

async function request(route: string, options?: RequestInit): Promise<unknown> {
  const response = await fetch(`api/${route}`, options).catch(() => {
    throw new RequestError("The playground cannot reach polyc. Is `polyc serve` still running?");
  });
  if (!response.ok) {
    throw new RequestError(
      response.status === 413 ? "That is too large for the playground." : await response.text(),
    );
  }
  return response.json();
}

export async function catalogue(): Promise<Catalogue> {
  return (await request("languages")) as Catalogue;
}

/** Half of a surrogate pair is no character, and JSON with one is refused. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
}

export async function ask<Route extends keyof Routes>(
  route: Route,
  question: Routes[Route][0],
): Promise<Routes[Route][1]> {
  const body = question instanceof Blob ? question : JSON.stringify(question, wellFormed);
  const headers = question instanceof Blob ? undefined : { "Content-Type": "application/json" };
  return (await request(route, { method: "POST", headers, body })) as Routes[Route][1];
}

/** Makes a filter that drops an answer if a later question has been asked since. */
export function latestOnly(): <T>(answer: Promise<T>) => Promise<T | undefined> {
  let asked = 0;
  return async (answer) => {
    const own = ++asked;
    const value = await answer;
    return own === asked ? value : undefined;
  };
}

/** The server refused a request, or could not be reached. */
export class RequestError extends Error {}
