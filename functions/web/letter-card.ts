import type { Message } from '../../engine/message.ts';
import { control, textIn } from './controls.ts';
import { button, card, element } from './dom.ts';
import { BLANK, type Sender } from './letter.ts';
import { SAY } from './messages.ts';
import { inSpanish } from './spanish.ts';

/** A letter to fill in, and to copy, save or print. The name, account and address stay in the browser. */

const WRITER_URL: string = './letter.js';
const SENDER: Sender = {
  holder: 'Su nombre',
  account: 'Número de cuenta o cliente',
  address: 'Dirección del suministro',
};

/** Kept while the page is open, so that checking again doesn't lose it. */
const sender: Sender = { holder: '', account: '', address: '' };
const NAMES = Object.keys(SENDER) as (keyof Sender)[];

async function download(title: string, paragraphs: string[]): Promise<void> {
  const { letterPdf }: typeof import('./letter-pdf.ts') = await import(WRITER_URL);
  const bytes = new Uint8Array(await letterPdf(title, paragraphs));
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/pdf' }));
  element('a', { href, download: `${title}.pdf` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function letterCard(title: string, write: (sender: Sender) => string[], steps: string[]): HTMLElement {
  const letter = element('div', { class: 'letter' });
  const status = element('p', { role: 'status' });
  const tell = (message: Message) => status.replaceChildren(inSpanish(message));
  const paragraphs = () =>
    write({ holder: sender.holder || BLANK, account: sender.account || BLANK, address: sender.address || BLANK });
  const draw = () => letter.replaceChildren(...paragraphs().map((text) => element('p', {}, text)));
  async function copy() {
    try {
      await navigator.clipboard.writeText(paragraphs().join('\n\n'));
      tell(SAY.copied());
    } catch {
      getSelection()?.selectAllChildren(letter);
      tell(SAY.notCopied());
    }
  }
  const save = () =>
    download(title, paragraphs()).then(
      () => tell(SAY.saved()),
      () => tell(SAY.notSaved()),
    );
  const node = card(
    title,
    element('p', { class: 'hint' }, 'Estos datos no salen de su dispositivo.'),
    ...NAMES.map((id) => control(id, { label: SENDER[id], type: 'text' }, sender[id])),
    letter,
    element(
      'div',
      { class: 'choices' },
      button('Copiar la carta', copy),
      button('Guardar como PDF', save),
      button('Imprimir', () => window.print(), true),
    ),
    status,
    element('h3', {}, 'Adónde enviarla, y qué sigue'),
    element('ol', {}, ...steps.map((text) => element('li', {}, text))),
  );
  node.classList.add('claim');
  node.addEventListener('input', () => {
    for (const id of NAMES) sender[id] = textIn(id);
    draw();
  });
  draw();
  return node;
}
