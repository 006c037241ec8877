/** The panel with a circuit's switches, diagram and truth table. */
import { ask, type Circuit, latestOnly, type Program } from "./api";
import { messageBoxes } from "./console";
import { box, button, html, replace, select, setOptions } from "./dom";

export class CircuitPanel {
  readonly element: HTMLElement;
  private readonly latest = latestOnly();
  private readonly part = select("Part of the circuit", () => void this.refresh());
  private readonly switches = box("bar switches");
  private readonly body = box("circuit");
  /** The names of the inputs that are 1. */
  private on = new Set<string>();

  constructor(private readonly program: () => Program) {
    this.element = box(
      "panel",
      box(
        "bar",
        html("span", { class: "hint grow" }, "Flip a switch, or pick a row. Wires that carry 1 light up."),
        this.part,
      ),
      this.switches,
      this.body,
    );
  }

  async refresh(): Promise<void> {
    const answer = await this.latest(
      ask("circuit", { ...this.program(), function: this.part.value || null, on: [...this.on] }),
    );
    if (!answer) return;
    if (answer.compiles) {
      const functions = answer.functions.map((name): [string, string] => [name, `function ${name}`]);
      setOptions(
        this.part,
        [["", "main block"], ...functions],
        answer.functions.includes(this.part.value) ? this.part.value : "",
      );
    }
    const circuit = answer.compiles ? answer.circuit : null;
    this.drawSwitches(circuit);
    const scrolled = this.body.querySelector(".truth")?.scrollTop ?? 0;
    // As an image, nothing in the diagram can act on the page.
    const picture =
      circuit &&
      html("img", {
        alt: "Circuit diagram",
        src: `data:image/svg+xml,${encodeURIComponent(circuit.picture)}`,
      });
    replace(
      this.body,
      circuit ? [box("diagram", picture), this.table(circuit)] : messageBoxes(answer.messages),
    );
    this.body.querySelector(".truth")?.scrollTo(0, scrolled);
  }

  private set(names: Iterable<string>): Promise<void> {
    this.on = new Set(names);
    return this.refresh();
  }

  private drawSwitches(circuit: Circuit | null): void {
    const focused = [...this.switches.children].findIndex((child) => child === document.activeElement);
    const switches = (circuit?.inputs ?? []).map((name) => {
      const isOn = this.on.has(name);
      const flip = (): Promise<void> =>
        this.set(isOn ? [...this.on].filter((other) => other !== name) : [...this.on, name]);
      return button(`${name} = ${Number(isOn)}`, flip, {
        role: "switch",
        "aria-checked": String(isOn),
        "aria-label": name,
      });
    });
    const lamps = (circuit?.outputs ?? []).map((name, index) => {
      const value = circuit?.values[index] ?? "";
      return html("output", { class: value === "1" ? "lamp on" : "lamp" }, `${name} = ${value}`);
    });
    const hint =
      circuit?.inputs.length === 0 &&
      html("span", { class: "hint" }, "This part reads no variable from outside, so it has no switches.");
    replace(this.switches, [...switches, hint, switches.length > 0 && "→", ...lamps]);
    switches[focused]?.focus();
  }

  private table({ inputs, outputs, rows }: Circuit): HTMLElement {
    if (!rows)
      return html(
        "p",
        { class: "hint" },
        "This table is too long for the page. `polyc truth` prints all of it.",
      );
    const cells = (tag: "th" | "td", values: string[]): HTMLElement[] =>
      values.map((value, column) => html(tag, { class: column === inputs.length && "first-output" }, value));
    const body = rows.map((values) => {
      const isCurrent = inputs.every((name, column) => this.on.has(name) === (values[column] === "1"));
      const row = html("tr", { class: isCurrent && "lit" }, ...cells("td", values));
      row.addEventListener(
        "click",
        () => void this.set(inputs.filter((_, column) => values[column] === "1")),
      );
      return row;
    });
    const heading = html("thead", {}, html("tr", {}, ...cells("th", [...inputs, ...outputs])));
    return html(
      "div",
      { class: "truth", tabindex: 0 },
      html("table", { "aria-label": "Truth table" }, heading, html("tbody", {}, ...body)),
    );
  }
}
