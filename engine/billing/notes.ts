import { unique } from '../collections.ts';
import { dateText } from '../spanish.ts';
import type { Span } from '../tariff/catalog.ts';
import type { TariffTable } from '../tariff/table.ts';
import type { Omission } from './bill.ts';

const PROVENANCE_NOTES: Record<TariffTable['provenance'], string[]> = {
  published: [],
  transcribed: ['Precios transcritos de una copia de terceros, no del texto del regulador.'],
  derived: ['Precios calculados con el procedimiento del regulador, no tomados de un cuadro publicado.'],
  unconfirmed: ['Precios sin confirmar: vienen de una sola fuente, que no pudimos cotejar.'],
  illustrative: ['Precios ilustrativos: son inventados y no sirven para cobrar.'],
};

export const ESTIMATED_NOTE = 'Lectura estimada: el consumo no se leyó del medidor.';

export const IN_DOUBT_NOTE = 'Estos precios cambiaron dentro del período, y no tenemos los nuevos.';

export function tableNotes(spans: readonly Span[]): string[] {
  const notes = unique(spans.flatMap(({ table }) => PROVENANCE_NOTES[table.provenance]));
  if (spans.length === 1) return notes;
  const changes = spans.slice(1).map(({ from }) => dateText(from));
  return [
    `Los precios cambiaron el ${changes.join(' y el ')}: el consumo y los cargos se reparten por días.`,
    ...notes,
  ];
}

export function omissionNote(omitted: readonly Omission[]): string {
  return `No se incluyen, por no tener sus valores: ${omitted.map(({ label }) => label).join('; ')}.`;
}
