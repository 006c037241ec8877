/** Builds elements. A string always becomes a text node, and so can never be markup. */

type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

function fill<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  replace(element, children);
  return element;
}

export function replace(element: Element, children: Child[]): void {
  const fragment = new DocumentFragment();
  for (const child of children) if (child) fragment.append(child);
  element.replaceChildren(fragment);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** An error that `action` rejects with is shown as a notice. */
export function button(label: string, action: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", () => void action());
  return element;
}

export function select(label: string, onChoice: (value: string) => void): HTMLSelectElement {
  const element = html("select", { "aria-label": label });
  element.addEventListener("change", () => onChoice(element.value));
  return element;
}

export function setOptions(
  element: HTMLSelectElement,
  options: [value: string, label: string][],
  chosen: string,
): void {
  replace(
    element,
    options.map(([value, label]) => html("option", { value }, label)),
  );
  element.value = chosen;
}

export function box(className: string, ...children: Child[]): HTMLDivElement {
  return html("div", { class: className }, ...children);
}

/** A titled area. */
export function card(className: string, title: string, ...children: Child[]): HTMLElement {
  return html(
    "section",
    { class: `card ${className}`, "aria-label": title },
    html("h2", {}, title),
    ...children,
  );
}

/** Scrolls an element into view within its scrolling parent, and moves nothing else. */
export function reveal(element: HTMLElement, parent: HTMLElement): void {
  const [inner, outer] = [element.getBoundingClientRect(), parent.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom)
    parent.scrollTop += inner.top - outer.top - outer.height / 3;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
