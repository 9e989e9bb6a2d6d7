import type { Coverage } from '../../engine/regimes/coverage.ts';
import { UNREACHABLE } from './api.ts';
import { Checker } from './checker.ts';
import { echoNumber } from './controls.ts';
import { byId } from './dom.ts';
import { type Answers, currentAnswers, withSubsidy } from './form.ts';
import { addLine, setLines } from './lines.ts';
import { upload } from './upload.ts';

/** A made-up bill: 395 kWh, charged at the prices of R3 instead of R2. */
const EXAMPLE: Answers = {
  distributor: 'edenor',
  category: 'T1-R',
  jurisdiction: 'caba',
  periodKind: 'month',
  month: '11/2026',
  kwh: '395',
  subtotal: '82.971,84',
};
const EXAMPLE_LINES = [
  { label: 'Cargo fijo', amount: '13.100,68' },
  { label: 'Cargo variable', amount: '69.871,16' },
];

function start(covered: Coverage[]): void {
  const form = byId<HTMLFormElement>('check');
  const checker = new Checker(covered);
  setLines([{}, {}]);

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void checker.submit();
  });
  form.addEventListener('input', ({ target }) => {
    checker.forget((target as HTMLElement).id);
    if (target instanceof HTMLInputElement) echoNumber(target.id, checker.style);
  });
  form.addEventListener('change', ({ target }) => {
    if (!(target instanceof HTMLSelectElement)) return;
    checker.draw(target.id === 'subsidy' ? withSubsidy(currentAnswers()) : currentAnswers());
    byId(target.id).focus();
  });
  byId('add-line').addEventListener('click', () => {
    addLine();
    byId(`label-${byId('lines').children.length}`).focus();
  });
  byId('example').addEventListener('click', () => {
    checker.forget();
    setLines(EXAMPLE_LINES);
    checker.draw(EXAMPLE);
    byId('itemised').setAttribute('open', '');
    void checker.submit();
  });
  byId('file').addEventListener('change', () => {
    const files = [...(byId('file').files ?? [])];
    byId('file').value = '';
    if (files.length > 0) void upload(files, checker);
  });
  document.addEventListener('dragover', (event) => event.preventDefault());
  document.addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void upload(files, checker);
  });
  for (const id of ['file', 'example', 'submit']) byId(id).disabled = false;
}

fetch('v1/tariffs?brief=true')
  .then((response) => response.json())
  .then(({ distributors }) => start(distributors))
  .catch(() => {
    byId('problem').textContent = UNREACHABLE;
  });
