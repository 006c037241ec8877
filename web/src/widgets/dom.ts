/** Builds elements. A string always becomes a text node, and so can never be markup. */

/** `false`, `null`, `undefined` and `""` add nothing, so `isWanted && element` is an optional child. */
export type Child = Node | string | false | null | undefined;

/** An attribute that is `false` or `undefined` is left out. One that is `true` is set with no value. */
type Attributes = Record<string, string | number | boolean | undefined>;

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === true) {
      element.setAttribute(name, "");
    } else if (value !== false && value !== undefined) {
      element.setAttribute(name, String(value));
    }
  }
}

/** Takes an array, because a listing can have more lines than a call can have arguments. */
export function setChildren(element: Element, children: Child[]): void {
  const fragment = new DocumentFragment();
  for (const child of children) {
    if (child) {
      fragment.append(child);
    }
  }
  element.replaceChildren(fragment);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  setChildren(element, children);
  return element;
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS(SVG_NAMESPACE, tag);
  setAttributes(element, attributes);
  setChildren(element, children);
  return element;
}

/** `action` may be asynchronous. If it fails, `notice.ts` shows the error. */
export function button(label: string, action: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", () => void action());
  return element;
}

export function select(label: string, onChoice?: (value: string) => void): HTMLSelectElement {
  const element = html("select", { "aria-label": label });
  element.addEventListener("change", () => onChoice?.(element.value));
  return element;
}

export interface MenuOption {
  value: string;
  label: string;
}

export function setOptions(menu: HTMLSelectElement, options: MenuOption[], chosenValue: string): void {
  const elements = options.map(({ value, label }) => html("option", { value }, label));
  setChildren(menu, elements);
  menu.value = chosenValue;
}

export function box(className: string, ...children: Child[]): HTMLDivElement {
  return html("div", { class: className }, ...children);
}

/** Takes up the spare room of a bar, and so pushes what follows it to the right. */
export function spacer(): HTMLElement {
  return html("span", { class: "grow" });
}

/** An area with a title. */
export function card(className: string, title: string, ...children: Child[]): HTMLElement {
  const heading = html("h2", {}, title);
  return html("section", { class: `card ${className}`, "aria-label": title }, heading, ...children);
}

/** Scrolls `parent` until `element` is in view. Unlike `scrollIntoView`, it moves nothing else. */
export function reveal(element: HTMLElement, parent: HTMLElement): void {
  const inner = element.getBoundingClientRect();
  const outer = parent.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    // A third of the way down leaves room to see what comes next.
    const wantedTop = outer.top + outer.height / 3;
    parent.scrollTop += inner.top - wantedTop;
  }
}
