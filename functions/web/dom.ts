export type Child = Node | string | false | undefined;

const AMOUNT = /(-?(?:US\$|\$|B\/\.) [\d.,]*\d)/;

/** Keeps each amount on one line with its currency sign. */
function unbroken(text: string): (Node | string)[] {
  return text.split(AMOUNT).flatMap((piece, index): (Node | string)[] => {
    if (index % 2 === 0) return piece ? [piece] : [];
    return [Object.assign(document.createElement('span'), { className: 'amount', textContent: piece })];
  });
}

/** Strings become text nodes, so nothing that a user or a table says can become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flatMap((child) => (typeof child === 'string' ? unbroken(child) : child || [])));
  return node;
}

export const byId = <T extends HTMLElement = HTMLInputElement>(id: string): T => document.getElementById(id) as T;
export const card = (title: string, ...children: Child[]): HTMLElement =>
  element('div', { class: 'card' }, element('h2', {}, title), ...children);

/** Opens whatever hides the node, and moves to it. */
export function reveal(node: HTMLElement): void {
  for (let part = node.closest('details'); part; part = part.parentElement?.closest('details') ?? null)
    part.open = true;
  node.focus({ preventScroll: true });
  node.scrollIntoView({ block: 'center' });
}

export function button(text: string, press: () => void, isQuiet = false): HTMLElement {
  const node = element('button', { type: 'button', ...(isQuiet && { class: 'quiet' }) }, text);
  node.addEventListener('click', press);
  return node;
}
