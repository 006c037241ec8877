/**
 * Writes blocks as Codecraft. Whatever is typed into a name or a text, and whichever sockets are
 * empty, the result follows the grammar. Whether it makes sense is for the compiler to say.
 */
import type * as Blockly from "blockly/core";

type Block = Blockly.Block;

const INDENT = "    ";
const ESCAPES: Record<string, string> = { "\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t" };
/** What an empty socket stands for, by type. */
const BLANKS: Record<string, string> = { int: "0", float: "0.0", bool: "false", char: "' '", string: '""' };
/** Letters beyond these are recent enough that the browser and the compiler might disagree on them. */
const NOT_IN_A_NAME = /[^\p{L}\d_]|[^\0-\uFFFF]/gu;

function numberText(number: number, isDecimal: boolean): string {
  const [digits = "0", exponent] = String(Math.abs(number)).split("e");
  const hasPoint = digits.includes(".") || (!isDecimal && exponent === undefined);
  return `${number < 0 ? "-" : ""}${digits}${hasPoint ? "" : ".0"}${exponent === undefined ? "" : `e${exponent}`}`;
}

function chain(first: Block | null): Block[] {
  const blocks = [];
  for (let block = first; block; block = block.getNextBlock()) blocks.push(block);
  return blocks.filter((block) => block.isEnabled() && !block.isInsertionMarker());
}

class Generator {
  private readonly names = new Map<string, string>();
  /** The main block's declarations, if they must move above the functions, which may use them. */
  private hoisted: string[] | undefined;

  constructor(private readonly taken: Set<string>) {}

  program(workspace: Blockly.Workspace): string {
    const tops = workspace
      .getTopBlocks(true)
      .filter((block) => block.isEnabled() && !block.isInsertionMarker());
    const functions = tops
      .filter(({ type }) => type === "function")
      .flatMap((block) => [...this.function(block), ""]);
    this.hoisted = functions.length > 0 ? [] : undefined;
    const main = tops
      .filter(({ type }) => type === "start")
      .flatMap((block) => this.statements(block, "BODY"));
    const lines = [...(this.hoisted ?? []), ...functions, ...main];
    return ["craft {", ...lines.map((line) => line && INDENT + line), "}", ""].join("\n");
  }

  /** Two different names stay different, however alike their cleaned-up spellings are. */
  private name(block: Block): string {
    const id = String(block.getFieldValue("NAME"));
    let spelling = this.names.get(id);
    if (spelling === undefined) {
      const typed = (block.workspace.getVariableMap().getVariableById(id)?.getName() ?? "").normalize();
      spelling = typed.replace(NOT_IN_A_NAME, "_").replace(/^(?=\d|$)/, "_");
      while (this.taken.has(spelling)) spelling += "_";
      this.taken.add(spelling);
      this.names.set(id, spelling);
    }
    return spelling;
  }

  private field(block: Block, name: string): string {
    return String(block.getFieldValue(name));
  }

  private socket(block: Block, name: string, blank = "0"): string {
    const inner = block.getInputTargetBlock(name);
    return inner?.isEnabled() && !inner.isInsertionMarker() ? this.value(inner) : blank;
  }

  /** Brackets keep the shape of the blocks, whatever Codecraft's precedence is. */
  private operand(block: Block, name: string, blank?: string): string {
    const text = this.socket(block, name, blank);
    return ["arithmetic", "compare", "logic", "not", "join"].includes(
      block.getInputTargetBlock(name)?.type ?? "",
    )
      ? `(${text})`
      : text;
  }

  private place(block: Block): string {
    return (
      this.name(block) +
      ["INDEX", "COLUMN"]
        .map((name) => (block.getInput(name) ? `[${this.socket(block, name)}]` : ""))
        .join("")
    );
  }

  private call(block: Block): string {
    const values = Array.from({ length: Number(this.field(block, "COUNT")) }, (_, index) =>
      this.socket(block, `ARGUMENT${index}`),
    );
    return `${this.name(block)}(${values.join(", ")})`;
  }

  private value(block: Block): string {
    switch (block.type) {
      case "number":
      case "decimal":
        return numberText(Number(this.field(block, "NUMBER")), block.type === "decimal");
      case "text":
        return `"${this.field(block, "TEXT").replace(/[\\"\n\r\t]/g, (character) => ESCAPES[character] ?? "")}"`;
      case "truth":
        return this.field(block, "TRUTH");
      case "not":
        return `${this.operand(block, "CONDITION", "false")} == false`;
      case "join": {
        const isText = ["text", "join"].includes(block.getInputTargetBlock("LEFT")?.type ?? "text");
        return `${isText ? this.socket(block, "LEFT", '""') : `"" + ${this.operand(block, "LEFT")}`} + ${this.operand(block, "RIGHT", '""')}`;
      }
      case "arithmetic":
      case "compare":
      case "logic": {
        const blank = block.type === "logic" ? "false" : "0";
        return `${this.operand(block, "LEFT", blank)} ${this.field(block, "OPERATOR")} ${this.operand(block, "RIGHT", blank)}`;
      }
      case "result":
        return this.call(block);
      default:
        return this.place(block);
    }
  }

  private declaration(block: Block): string[] {
    const [type, name] = [this.field(block, "TYPE"), this.name(block)];
    const sizes = ["SIZE", "COLUMNS"]
      .map((size) => (block.getField(size) ? `[${this.field(block, size)}]` : ""))
      .join("");
    const assignment = block.getInput("VALUE")
      ? `${name} = ${this.socket(block, "VALUE", BLANKS[type])}`
      : undefined;
    if (!this.hoisted) return [`var ${type} ${assignment ?? name + sizes}`];
    this.hoisted.push(`var ${type} ${name}${sizes}`);
    return assignment === undefined ? [] : [assignment];
  }

  private statements(block: Block, input: string): string[] {
    return chain(block.getInputTargetBlock(input)).flatMap((inner) => this.statement(inner));
  }

  private indented(block: Block, input: string): string[] {
    return this.statements(block, input).map((line) => INDENT + line);
  }

  private statement(block: Block): string[] {
    switch (block.type) {
      case "declare":
      case "declare_list":
      case "declare_table":
        return this.declaration(block);
      case "output":
        return [`${this.field(block, "WORD")}(${this.socket(block, "VALUE", '""')})`];
      case "input":
        return [`input(${this.place(block)})`];
      case "if":
      case "if_else":
      case "while": {
        const opening = `${block.type === "while" ? "while" : "if"} (${this.socket(block, "CONDITION", "false")}) {`;
        const body = this.indented(block, "BODY");
        return [
          opening,
          ...body,
          ...(block.type === "if_else" ? ["} else {", ...this.indented(block, "OTHERWISE")] : []),
          "}",
        ];
      }
      case "jump":
        return [this.field(block, "WORD")];
      case "return":
        return [`return ${this.socket(block, "VALUE", "")}`.trimEnd()];
      case "call":
        return [this.call(block)];
      default:
        return [`${this.place(block)} = ${this.socket(block, "VALUE")}`];
    }
  }

  private function(block: Block): string[] {
    const parameters = chain(block.getInputTargetBlock("PARAMETERS")).map(
      (parameter) => `${this.field(parameter, "TYPE")} ${this.name(parameter)}`,
    );
    return [
      `function ${this.field(block, "TYPE")} ${this.name(block)}(${parameters.join(", ")}) {`,
      ...this.indented(block, "BODY"),
      "}",
    ];
  }
}

/** Blocks that are in neither the start block nor a function are left out. */
export function generate(workspace: Blockly.Workspace, keywords: string[]): string {
  return new Generator(new Set(keywords)).program(workspace);
}
