import type { Coverage } from '../../engine/regimes/coverage.ts';
import { clearErrors, echoNumber, Mistyped, showMistyped } from './controls.ts';
import { byId } from './dom.ts';
import { type Answers, addLine, currentAnswers, drawForm } from './form.ts';
import { mistypedOf, requestOf } from './request.ts';
import { showResult } from './result.ts';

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
  ['Cargo fijo', '13.100,68'],
  ['Cargo variable', '69.871,16'],
] as const;

const UNREACHABLE = 'No pudimos conectar con el servicio. Inténtelo de nuevo en un momento.';

function start(covered: Coverage[]): void {
  const form = byId<HTMLFormElement>('check');
  let questions = drawForm(covered, {});
  let latest = 0;
  addLine();
  addLine();

  async function submit(): Promise<void> {
    clearErrors();
    // An earlier verdict must not stand beside figures that it wasn't for.
    byId('result').replaceChildren();
    const turn = ++latest;
    try {
      const body = JSON.stringify(requestOf(questions));
      const response = await fetch('v1/checks', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body,
      });
      const answer = await response.json();
      if (turn !== latest) return;
      if (response.ok) showResult(answer, questions.distributor.distributor);
      else if (response.status === 429 || response.status >= 500) byId('problem').textContent = UNREACHABLE;
      else throw mistypedOf(answer) ?? new RangeError();
    } catch (error) {
      if (error instanceof Mistyped) showMistyped(error);
      else
        byId('problem').textContent =
          error instanceof RangeError ? 'No pudimos revisar la factura con estos datos. Compruébelos.' : UNREACHABLE;
    }
  }

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void submit();
  });
  form.addEventListener('input', ({ target }) => {
    if (target instanceof HTMLInputElement) echoNumber(target.id, questions.distributor);
  });
  form.addEventListener('change', ({ target }) => {
    if (!(target instanceof HTMLSelectElement)) return;
    questions = drawForm(covered, currentAnswers());
    for (const input of form.querySelectorAll('input')) echoNumber(input.id, questions.distributor);
    byId(target.id).focus();
  });
  byId('add-line').addEventListener('click', () => {
    addLine();
    byId(`label-${byId('lines').children.length}`).focus();
  });
  byId('example').addEventListener('click', () => {
    questions = drawForm(covered, EXAMPLE);
    byId('lines').replaceChildren();
    for (const [label, amount] of EXAMPLE_LINES) addLine(label, amount);
    byId('itemised').setAttribute('open', '');
    void submit();
  });
  for (const id of ['example', 'submit']) byId(id).disabled = false;
}

fetch('v1/tariffs')
  .then((response) => response.json())
  .then(({ distributors }) => start(distributors))
  .catch(() => {
    byId('problem').textContent = UNREACHABLE;
  });
