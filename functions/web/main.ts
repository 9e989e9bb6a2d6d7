import type { Coverage } from '../../engine/regimes/coverage.ts';
import { EXAMPLE, EXAMPLE_LINES } from '../../engine/regimes/profiles/example.ts';
import { UNREACHABLE } from './api.ts';
import { Checker } from './checker.ts';
import { echoNumber } from './controls.ts';
import { withRealPrices } from './distributors.ts';
import { byId } from './dom.ts';
import { currentAnswers } from './form.ts';
import { addLine, setLines } from './lines.ts';
import { upload } from './upload.ts';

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
    checker.draw(currentAnswers());
    byId(target.id).focus();
  });
  byId('add-line').addEventListener('click', () => {
    addLine();
    byId(`label-${byId('lines').children.length}`).focus();
  });
  byId('example').addEventListener('click', () => {
    checker.forget();
    byId('read-note').replaceChildren();
    setLines(EXAMPLE_LINES);
    checker.draw(EXAMPLE);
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
  .then(({ distributors }) => start(withRealPrices(distributors)))
  .catch(() => {
    byId('upload-problem').textContent = UNREACHABLE;
  });
