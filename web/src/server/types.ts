/** The JSON that the page and the server exchange. */

/** Lines and columns count from 1, in Unicode characters. */
export type Span = { line: number; column: number; length: number };
export type Message = {
  severity: "error" | "warning";
  code: string;
  message: string;
  labels: (Span & { message: string })[];
  help: string[];
  rendered: string;
};
/** Each cell is a sum of the bits in `world/grid.ts`. `doggy` is the index of his cell. */
export type Grid = { columns: number; cells: number[]; doggy: number; facing: number };
export type Example = {
  title: string;
  isExercise: boolean;
  source: string;
  input: string;
  world: Grid | null;
};
export type Language = {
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
};
export type LanguageList = { languages: Language[]; world: Grid };
export type Program = { language: string; source: string; optimise?: boolean };
export type RunRequest = Program & { input?: string; world?: Grid; id?: string };
export type Quadruple = { text: string; span: Span | null };
export type Walk = {
  moments: [cell: number, facing: number, contents: number][];
  moves: number;
  bones: number;
  end: Grid;
};
export type Variable = { name: string; dimensions: number[]; rows: string[][]; isCut: boolean };
export type Frame = [functionId: number, line: number, variables: number[]];
export type Step = {
  quadruple: number;
  line: number;
  operands: string[];
  printed: number;
  depth: number;
  globals: number[];
  frames: Frame[];
};
export type Recording = {
  quadruples: Quadruple[];
  functions: string[];
  steps: Step[];
  variables: Variable[];
  output: string;
  isCut: boolean;
};
export type Circuit = {
  picture: string;
  inputs: string[];
  outputs: string[];
  values: string[];
  rows: string[][] | null;
};
export type ComparedProgram = {
  output: string;
  quadruples: number;
  executed: number;
  counted_to_the_end: boolean;
  doggy: { world: string } | null;
  listing: { text: string; differs: boolean }[];
  messages: Message[];
};
export type Comparison = {
  verdict: "unfinished" | "outputs-differ" | "worlds-differ" | "agree-by-other-routes" | "agree";
  first_difference: { line: number } | null;
  same_canonical_ir: string[][];
  programs: ComparedProgram[];
};
export type IfCompiles<T> = { messages: Message[] } & ({ compiles: false } | ({ compiles: true } & T));
export type Stoppable<T> = T & { stopped: boolean };

export type Routes = {
  compile: { request: Program; reply: IfCompiles<{ quadruples: Quadruple[] }> };
  run: { request: RunRequest; reply: Stoppable<IfCompiles<{ output: string; walk: Walk | null }>> };
  stop: { request: { id: string }; reply: { found: boolean } };
  step: { request: RunRequest; reply: IfCompiles<Recording> };
  compare: { request: { programs: Program[]; input?: string; id?: string }; reply: Stoppable<Comparison> };
  circuit: {
    request: Program & { function: string | null; on?: string[] };
    reply: IfCompiles<{ functions: string[]; circuit: Circuit | null }>;
  };
  decode: { request: Blob; reply: { text: string } };
  "world/read": { request: Blob; reply: Grid };
  "world/write": { request: Grid; reply: { text: string } };
};
