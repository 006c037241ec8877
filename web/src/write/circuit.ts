/** The panel with a circuit's switches, diagram and truth table. */
import { say } from "../locale/say";
import { ask } from "../server/api";
import { LatestOnly } from "../server/latest";
import type { Circuit, Program } from "../server/types";
import { box, button, html, select, setChildren, setOptions } from "../widgets/dom";
import { messageBox } from "../widgets/messages";
import { truthTable } from "./truth-table";

/** The value of the main block in the menu of parts. No function has this name. */
const MAIN_BLOCK = "";

/** The diagram is shown as an image, so that nothing in it can act on the page. */
function diagram(circuit: Circuit): HTMLElement {
  const src = `data:image/svg+xml,${encodeURIComponent(circuit.picture)}`;
  return box("diagram", html("img", { alt: say("circuit-diagram"), src }));
}

function lamp(name: string, value = ""): HTMLElement {
  return html("output", { class: value === "1" ? "lamp on" : "lamp" }, `${name} = ${value}`);
}

export class CircuitPanel {
  readonly element: HTMLElement;
  private readonly latest = new LatestOnly();
  private readonly partMenu = select(say("circuit-part"), () => void this.refresh());
  private readonly switchBar = box("bar switches");
  private readonly body = box("circuit");
  /** The names of the inputs that are 1. */
  private inputsOn = new Set<string>();

  constructor(private readonly currentProgram: () => Program) {
    const hint = html("span", { class: "hint grow" }, say("circuit-hint"));
    this.element = box("panel", box("bar", hint, this.partMenu), this.switchBar, this.body);
  }

  async refresh(): Promise<void> {
    const part = this.partMenu.value;
    const request = {
      ...this.currentProgram(),
      function: part === MAIN_BLOCK ? null : part,
      on: [...this.inputsOn],
    };
    const reply = await this.latest.wait(ask("circuit", request));
    if (!reply) {
      return;
    }
    if (reply.compiles) {
      this.offerParts(reply.functions);
    }
    if (reply.compiles && reply.circuit) {
      this.drawSwitches(reply.circuit);
      this.drawBody(reply.circuit);
    } else {
      setChildren(this.switchBar, []);
      setChildren(this.body, reply.messages.map(messageBox));
    }
  }

  private offerParts(functions: string[]): void {
    const options = [{ value: MAIN_BLOCK, label: say("circuit-main-block") }];
    for (const name of functions) {
      options.push({ value: name, label: say("circuit-function", { name }) });
    }
    const isChoiceStillThere = functions.includes(this.partMenu.value);
    setOptions(this.partMenu, options, isChoiceStillThere ? this.partMenu.value : MAIN_BLOCK);
  }

  private setInputsOn(names: Set<string>): void {
    this.inputsOn = names;
    void this.refresh();
  }

  private setInput(name: string, isOn: boolean): void {
    const names = new Set(this.inputsOn);
    if (isOn) {
      names.add(name);
    } else {
      names.delete(name);
    }
    this.setInputsOn(names);
  }

  private inputSwitch(name: string): HTMLElement {
    const isOn = this.inputsOn.has(name);
    const attributes = { role: "switch", "aria-checked": String(isOn), "aria-label": name };
    return button(`${name} = ${isOn ? 1 : 0}`, () => this.setInput(name, !isOn), attributes);
  }

  private drawSwitches(circuit: Circuit): void {
    const switches = circuit.inputs.map((name) => this.inputSwitch(name));
    const lamps = circuit.outputs.map((name, index) => lamp(name, circuit.values[index]));
    if (switches.length === 0) {
      const hint = say("circuit-no-switches");
      setChildren(this.switchBar, [html("span", { class: "hint" }, hint), ...lamps]);
      return;
    }
    // The new switches replace the old, so the keyboard's focus has to be handed on.
    const focusedIndex = [...this.switchBar.children].findIndex((child) => child === document.activeElement);
    setChildren(this.switchBar, [...switches, "→", ...lamps]);
    switches[focusedIndex]?.focus();
  }

  /** The new table is scrolled as far as the old one was. */
  private drawBody(circuit: Circuit): void {
    const scrollTop = this.body.querySelector(".truth")?.scrollTop ?? 0;
    const table = truthTable(circuit, this.inputsOn, (names) => this.setInputsOn(names));
    setChildren(this.body, [diagram(circuit), table]);
    table.scrollTo(0, scrollTop);
  }
}
