/**
 * Writes blocks as Codecraft. The blocks are a syntax tree already, so this is a walk over the tree:
 * a block with a value gives a string, and a statement gives lines.
 *
 * Whatever is typed into a name or a text, and whichever sockets are empty, the result follows the
 * grammar. Whether it makes sense is for the compiler to say.
 */
import type { Block, Workspace } from "blockly/core";
import { NameSpeller, spellNumber, spellText } from "./spelling";

const INDENT = "    ";
const EMPTY_TEXT = '""';
/** What a variable of each type starts as, if its socket is left empty. */
const INITIAL_VALUES: Record<string, string> = {
  int: "0",
  float: "0.0",
  bool: "false",
  char: "' '",
  string: EMPTY_TEXT,
};
/** The blocks that are written with an operator, and so need brackets inside another. */
const OPERATIONS = ["arithmetic", "compare", "logic", "not", "join"];

/** An insertion marker is the ghost that shows where a block would land while it is dragged. */
function isPartOfProgram(block: Block): boolean {
  return block.isEnabled() && !block.isInsertionMarker();
}

/** The blocks that are stacked in one mouth of a block, from the top down. */
function blocksIn(parent: Block, mouth: string): Block[] {
  const blocks: Block[] = [];
  let block = parent.getInputTargetBlock(mouth);
  while (block) {
    blocks.push(block);
    block = block.getNextBlock();
  }
  return blocks.filter(isPartOfProgram);
}

function field(block: Block, name: string): string {
  return String(block.getFieldValue(name));
}

function indented(lines: string[]): string[] {
  return lines.map((line) => (line === "" ? line : INDENT + line));
}

class Generator {
  /**
   * Functions are written above the main block, but may use its variables. So in a program with
   * functions, the main block's declarations are moved to the very top, and are gathered here.
   */
  private readonly hoistedDeclarations: string[] = [];
  private isHoisting = false;

  constructor(private readonly names: NameSpeller) {}

  program(workspace: Workspace): string {
    const topBlocks = workspace.getTopBlocks(true).filter(isPartOfProgram);
    const functions = topBlocks.filter((block) => block.type === "function");
    const starts = topBlocks.filter((block) => block.type === "start");

    const functionLines = functions.flatMap((block) => [...this.functionDefinition(block), ""]);
    // A function's own declarations stay where they are, so hoisting starts only now.
    this.isHoisting = functions.length > 0;
    const mainLines = starts.flatMap((block) => this.statements(block, "BODY"));

    const body = indented([...this.hoistedDeclarations, ...functionLines, ...mainLines]);
    return ["craft {", ...body, "}", ""].join("\n");
  }

  private functionDefinition(block: Block): string[] {
    const parameters = blocksIn(block, "PARAMETERS").map(
      (parameter) => `${field(parameter, "TYPE")} ${this.name(parameter)}`,
    );
    const heading = `function ${field(block, "TYPE")} ${this.name(block)}(${parameters.join(", ")})`;
    return [`${heading} {`, ...this.body(block, "BODY"), "}"];
  }

  private statements(parent: Block, mouth: string): string[] {
    return blocksIn(parent, mouth).flatMap((block) => this.statement(block));
  }

  private body(parent: Block, mouth: string): string[] {
    return indented(this.statements(parent, mouth));
  }

  private statement(block: Block): string[] {
    switch (block.type) {
      case "declare":
        return this.variableDeclaration(block);
      case "declare_list":
        return this.arrayDeclaration(block, ["SIZE"]);
      case "declare_table":
        return this.arrayDeclaration(block, ["SIZE", "COLUMNS"]);
      case "set":
      case "set_item":
      case "set_cell":
        return [`${this.place(block)} = ${this.socket(block, "VALUE", "0")}`];
      case "output":
        return [`${field(block, "WORD")}(${this.socket(block, "VALUE", EMPTY_TEXT)})`];
      case "input":
        return [`input(${this.place(block)})`];
      case "if":
        return [`if (${this.condition(block)}) {`, ...this.body(block, "BODY"), "}"];
      case "if_else":
        return [
          `if (${this.condition(block)}) {`,
          ...this.body(block, "BODY"),
          "} else {",
          ...this.body(block, "OTHERWISE"),
          "}",
        ];
      case "while":
        return [`while (${this.condition(block)}) {`, ...this.body(block, "BODY"), "}"];
      case "jump":
        return [field(block, "WORD")];
      case "return": {
        const value = this.socket(block, "VALUE", "");
        return [value === "" ? "return" : `return ${value}`];
      }
      case "call":
        return [this.call(block)];
      default:
        throw new Error(`The block “${block.type}” is not a statement.`);
    }
  }

  private variableDeclaration(block: Block): string[] {
    const type = field(block, "TYPE");
    const name = this.name(block);
    const value = this.socket(block, "VALUE", INITIAL_VALUES[type] ?? "0");
    if (this.isHoisting) {
      this.hoistedDeclarations.push(`var ${type} ${name}`);
      return [`${name} = ${value}`];
    }
    return [`var ${type} ${name} = ${value}`];
  }

  private arrayDeclaration(block: Block, sizeFields: string[]): string[] {
    const sizes = sizeFields.map((name) => `[${field(block, name)}]`).join("");
    const declaration = `var ${field(block, "TYPE")} ${this.name(block)}${sizes}`;
    if (this.isHoisting) {
      this.hoistedDeclarations.push(declaration);
      return [];
    }
    return [declaration];
  }

  private expression(block: Block): string {
    switch (block.type) {
      case "number":
      case "decimal":
        return spellNumber(Number(field(block, "NUMBER")), block.type === "decimal");
      case "text":
        return spellText(field(block, "TEXT"));
      case "truth":
        return field(block, "TRUTH");
      case "get":
      case "item":
      case "cell":
        return this.place(block);
      case "arithmetic":
      case "compare":
        return this.binaryOperation(block, "0");
      case "logic":
        return this.binaryOperation(block, "false");
      case "not":
        // Codecraft has no operator for this.
        return `${this.operand(block, "CONDITION", "false")} == false`;
      case "join":
        return this.join(block);
      case "result":
        return this.call(block);
      default:
        throw new Error(`The block “${block.type}” has no value.`);
    }
  }

  private binaryOperation(block: Block, ifEmpty: string): string {
    const left = this.operand(block, "LEFT", ifEmpty);
    const right = this.operand(block, "RIGHT", ifEmpty);
    return `${left} ${field(block, "OPERATOR")} ${right}`;
  }

  /** `+` would add two numbers, so unless the left side is surely a text, an empty text goes first. */
  private join(block: Block): string {
    const leftBlock = block.getInputTargetBlock("LEFT");
    const isSurelyText = !leftBlock || leftBlock.type === "text" || leftBlock.type === "join";
    const left = isSurelyText
      ? this.socket(block, "LEFT", EMPTY_TEXT)
      : `${EMPTY_TEXT} + ${this.operand(block, "LEFT", "0")}`;
    return `${left} + ${this.operand(block, "RIGHT", EMPTY_TEXT)}`;
  }

  private call(block: Block): string {
    const count = Number(field(block, "COUNT"));
    const values: string[] = [];
    for (let index = 0; index < count; index++) {
      values.push(this.socket(block, `ARGUMENT${index}`, "0"));
    }
    return `${this.name(block)}(${values.join(", ")})`;
  }

  /** A variable, an item of a list or a cell of a table: `a`, `a[i]` or `a[i][j]`. */
  private place(block: Block): string {
    let place = this.name(block);
    for (const index of ["INDEX", "COLUMN"]) {
      if (block.getInput(index)) {
        place += `[${this.socket(block, index, "0")}]`;
      }
    }
    return place;
  }

  private condition(block: Block): string {
    return this.socket(block, "CONDITION", "false");
  }

  /** The expression in one of a block's sockets. */
  private socket(block: Block, name: string, ifEmpty: string): string {
    const inner = block.getInputTargetBlock(name);
    return inner && isPartOfProgram(inner) ? this.expression(inner) : ifEmpty;
  }

  /** The same, with brackets that keep the shape of the blocks, whatever Codecraft's precedence is. */
  private operand(block: Block, name: string, ifEmpty: string): string {
    const inner = block.getInputTargetBlock(name);
    const expression = this.socket(block, name, ifEmpty);
    return inner && OPERATIONS.includes(inner.type) ? `(${expression})` : expression;
  }

  private name(block: Block): string {
    const id = field(block, "NAME");
    const variable = block.workspace.getVariableMap().getVariableById(id);
    return this.names.spell(id, variable?.getName() ?? "");
  }
}

/** Blocks that are in neither the start block nor a function are left out. */
export function generate(workspace: Workspace, keywords: string[]): string {
  return new Generator(new NameSpeller(keywords)).program(workspace);
}
