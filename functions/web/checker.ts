import type { DateRange } from '../../engine/calendar.ts';
import { addDays, monthRange } from '../../engine/calendar.ts';
import type { Unproven } from '../../engine/printed/bills/paper.ts';
import type { Coverage } from '../../engine/regimes/coverage.ts';
import { askCheck, Refused, UNREACHABLE } from './api.ts';
import type { Dialogue } from './ask.ts';
import type { Style } from './controls.ts';
import { clearErrors, echoNumber, Mistyped, periodIn, showMistyped, textIn } from './controls.ts';
import { byId } from './dom.ts';
import { answersOf } from './fill.ts';
import type { Answers, Questions } from './form.ts';
import { drawForm } from './form.ts';
import type { BillWithHistory } from './history.ts';
import { setLines } from './lines.ts';
import { SAY } from './messages.ts';
import { mistypedOf, requestOf } from './request.ts';
import { showResult } from './result.ts';
import { inSpanish } from './spanish.ts';

/** The form and its answer. An answer never stands beside figures that it wasn't for. */
export class Checker {
  readonly #covered: readonly Coverage[];
  #questions: Questions;
  #settled: string[] = [];
  /** What was read from a file, and that nobody has yet confirmed or mended. */
  #unproven: Unproven[] = [];
  #turn = 0;

  constructor(covered: readonly Coverage[]) {
    this.#covered = covered;
    this.#questions = drawForm(covered, {});
  }

  get style(): Style {
    return this.#questions.distributor;
  }

  draw(answers: Answers): void {
    this.#questions = drawForm(this.#covered, answers);
    for (const input of byId('check').querySelectorAll('input')) echoNumber(input.id, this.style);
  }

  /** Shows what was read, and checks it. */
  load(bill: BillWithHistory): Promise<void> {
    const { answers, lines } = answersOf(bill, this.#covered);
    this.forget();
    setLines(lines);
    this.draw(answers);
    this.#unproven = bill.unproven;
    byId('itemised').setAttribute('open', '');
    byId('read-note').replaceChildren(inSpanish(SAY.read()));
    return this.submit();
  }

  /** After an edit, which also reopens the questions that were answered. With no field, the form starts afresh. */
  forget(edited?: string): void {
    const mends = ({ field }: Unproven) =>
      !edited || field === edited || (/^(lines|rates)$/.test(field) && /-\d/.test(edited));
    this.#unproven = this.#unproven.filter((doubt) => !mends(doubt));
    this.#settled = [];
    this.#turn++;
    byId('result').replaceChildren();
  }

  async submit(): Promise<void> {
    clearErrors();
    byId('result').replaceChildren();
    const turn = ++this.#turn;
    try {
      for (const { field } of this.#unproven) byId(`${field}-echo`)?.replaceChildren(inSpanish(SAY.unproven()));
      const request = { ...requestOf(this.#questions), unproven: this.#unproven };
      const result = await askCheck({ ...request, settled: this.#settled });
      if (turn === this.#turn)
        showResult(result, this.#questions.distributor.distributor, typedPeriod(), this.#dialogue());
    } catch (error) {
      const mistyped = error instanceof Refused ? mistypedOf(error) : error;
      if (mistyped instanceof Mistyped) showMistyped(mistyped);
      else byId('problem').textContent = error instanceof Refused ? error.message : UNREACHABLE;
    }
  }

  #dialogue(): Dialogue {
    return {
      style: this.style,
      isUnproven: (field) => this.#unproven.some((doubt) => doubt.field === field),
      change: (answers) => {
        this.draw(answers);
        void this.submit();
      },
      settle: (field) => {
        // Confirming a reading settles only the reading: the check may still ask its own question.
        if (this.#unproven.some((doubt) => doubt.field === field))
          this.#unproven = this.#unproven.filter((doubt) => doubt.field !== field);
        else this.#settled.push(field);
        void this.submit();
      },
    };
  }
}

function typedPeriod(): DateRange {
  const month = periodIn('month', 'month');
  return month ? monthRange(month) : { from: addDays(textIn('previousDate'), 1), to: textIn('currentDate') };
}
