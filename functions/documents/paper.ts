import { PageSizes } from '@cantoo/pdf-lib';
import type { Sheets } from './pdf-file.ts';
import type { Typeface } from './typeface.ts';

/** As a PDF's operator that sets it. */
type Colour = string;
const rgb = (red: number, green: number, blue: number): Colour => `${red} ${green} ${blue} rg`;
const points = (...values: number[]) => values.map((value) => Math.round(value * 100) / 100).join(' ');

export const COLOURS = {
  ink: rgb(0.09, 0.14, 0.18),
  grey: rgb(0.35, 0.4, 0.44),
  brand: rgb(0.04, 0.43, 0.46),
  tint: rgb(0.92, 0.96, 0.96),
  soft: rgb(0.6, 0.78, 0.79),
  white: rgb(1, 1, 1),
};

const [PAGE_WIDTH, PAGE_HEIGHT] = PageSizes.A4;
const MARGIN = 36;
export const WIDTH = PAGE_WIDTH - 2 * MARGIN;
const BOTTOM = PAGE_HEIGHT - 40;
const LEADING = 1.28;

export interface Style {
  size?: number;
  bold?: boolean;
  colour?: Colour;
  align?: 'left' | 'right' | 'centre';
}

export interface Cell extends Style {
  text: string;
  /** From the left margin. */
  x: number;
  width: number;
}

/** Pages written from the top down. Text wraps, and a row that doesn't fit starts a new page. */
export class Paper {
  /** From the top of the page. */
  y = MARGIN;
  readonly #title: string;
  readonly #typeface: Typeface;
  #page: string[] = [];
  readonly #pages = [this.#page];

  constructor(title: string, typeface: Typeface) {
    this.#title = title;
    this.#typeface = typeface;
  }

  #glyphs = ({ bold }: Style) => this.#typeface.fonts[bold ? 'bold' : 'regular'].glyphs;

  #width(text: string, style: Style): number {
    const glyphs = this.#glyphs(style);
    let width = 0;
    for (const letter of text) width += (glyphs.get(letter) ?? glyphs.get(' '))?.width ?? 0;
    return width * (style.size ?? 8);
  }

  /** A letter that the font lacks is written as its code, so that nothing is lost unseen. */
  #printable(text: string): string {
    return text.normalize().replace(/[^ -~]/gu, (letter) => {
      const code = letter.codePointAt(0) ?? 0;
      return this.#glyphs({}).has(letter) ? letter : `[U+${code.toString(16).toUpperCase()}]`;
    });
  }

  #wrap(cell: Cell): string[] {
    const lines: string[] = [];
    // A currency sign stays with its amount.
    let rest = this.#printable(cell.text).replace(/(?<=\$|B\/\.) /g, '\u00a0');
    while (rest.length > 1 && this.#width(rest, cell) > cell.width) {
      let end = Math.min(rest.length - 1, Math.ceil((rest.length * cell.width) / this.#width(rest, cell)) + 4);
      while (end > 1 && this.#width(rest.slice(0, end), cell) > cell.width) end--;
      const space = rest.lastIndexOf(' ', end);
      lines.push(rest.slice(0, space > 0 ? space : end));
      rest = rest.slice(space > 0 ? space + 1 : end);
    }
    return [...lines, rest];
  }

  heightOf(cells: readonly Cell[]): number {
    return Math.max(0, ...cells.map((cell) => this.#wrap(cell).length * (cell.size ?? 8) * LEADING));
  }

  /** Writes at a height, and returns the height after it. */
  write(cell: Cell, top: number): number {
    const { x, width, size = 8, colour = COLOURS.ink, align = 'left' } = cell;
    let y = top;
    for (const line of this.#wrap(cell)) {
      const spare = (width - this.#width(line, cell)) * { left: 0, centre: 0.5, right: 1 }[align];
      const glyphs = this.#glyphs(cell);
      const codes = [...line].map((letter) => (glyphs.get(letter) ?? glyphs.get(' '))?.code).join('');
      this.#page.push(
        `BT ${colour} /${cell.bold ? 'bold' : 'regular'} ${size} Tf ${points(MARGIN + x + spare, PAGE_HEIGHT - y - size)} Td <${codes}> Tj ET`,
      );
      y += size * LEADING;
    }
    return y;
  }

  box(x: number, top: number, width: number, height: number, colour: Colour): void {
    this.#page.push(`${colour} ${points(MARGIN + x, PAGE_HEIGHT - top - height, width, height)} re f`);
  }

  makeRoom(height: number): void {
    if (this.y + height <= BOTTOM) return;
    this.#page = [];
    this.#pages.push(this.#page);
    this.y = MARGIN;
  }

  row(cells: readonly Cell[], shade?: Colour): void {
    const height = this.heightOf(cells) + (shade ? 4 : 1);
    this.makeRoom(height);
    if (shade) this.box(0, this.y, WIDTH, height, shade);
    for (const cell of cells) this.write(cell, this.y + (shade ? 2 : 0.5));
    this.y += height;
  }

  /** Stacks of cells side by side. */
  columns(stacks: readonly (readonly Cell[][])[]): void {
    const heights = stacks.map((stack) => stack.reduce((total, cells) => total + this.heightOf(cells) + 1, 0));
    this.makeRoom(Math.max(...heights));
    for (const stack of stacks) {
      let y = this.y;
      for (const cells of stack) y = Math.max(...cells.map((cell) => this.write(cell, y))) + 1;
    }
    this.y += Math.max(...heights);
  }

  section(title: string, keepWith = 30): void {
    this.y += 8;
    this.makeRoom(16 + keepWith);
    this.row([{ text: title, x: 0, width: WIDTH, size: 9.5, bold: true, colour: COLOURS.brand }]);
    this.box(0, this.y - 1, WIDTH, 0.6, COLOURS.soft);
    this.y += 2;
  }

  finish(footer: string): Sheets {
    const pages = this.#pages;
    pages.forEach((page, index) => {
      this.#page = page;
      const style = { size: 6.5, colour: COLOURS.grey };
      this.write({ ...style, text: footer, x: 0, width: WIDTH - 70 }, BOTTOM + 8);
      this.write(
        { ...style, text: `Página ${index + 1} de ${pages.length}`, x: 0, width: WIDTH, align: 'right' },
        BOTTOM + 8,
      );
    });
    return { title: this.#title, pages: pages.map((page) => page.join('\n')), typeface: this.#typeface };
  }
}
