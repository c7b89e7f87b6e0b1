// Elements are made here, and given strings only as text, so that nothing a user wrote is ever read as markup.

export type Content = Node | string;

export function byId<T extends Element = HTMLElement>(id: string): T {
  return document.getElementById(id) as Element as T;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className !== "") element.className = className;
  element.append(...content);
  return element;
}

export function draw(tag: string, attributes: Record<string, string | number>, ...content: Content[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...content);
  return element;
}

export function button(text: string, label: string, action: () => void): HTMLButtonElement {
  const element = make("button", "", text);
  element.ariaLabel = element.title = label;
  element.onclick = action;
  return element;
}

/** Scrolls a pane, and never the page, until a part of it can be seen. */
export function reveal(pane: Element, part: Element, sideways: boolean): void {
  const [outer, inner] = [pane.getBoundingClientRect(), part.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.top + pane.clientHeight) {
    pane.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (sideways && (inner.left < outer.left || inner.right > outer.right)) {
    pane.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}

/** Reports the pixels by which the element has been dragged since `begin` gave the listener. */
export function onDrag(element: HTMLElement, begin: () => (dx: number, dy: number) => void): void {
  element.onpointerdown = (down) => {
    const listener = begin();
    element.setPointerCapture(down.pointerId);
    element.onpointermove = (move) => listener(move.clientX - down.clientX, move.clientY - down.clientY);
  };
  element.onlostpointercapture = () => (element.onpointermove = null);
}
