import type { DateRange } from '../../engine/calendar.ts';
import { addDays, monthRange } from '../../engine/calendar.ts';
import type { Coverage } from '../../engine/regimes/coverage.ts';
import { askCheck, Refused, UNREACHABLE } from './api.ts';
import type { Dialogue } from './ask.ts';
import type { Style } from './controls.ts';
import { clearErrors, echoNumber, Mistyped, periodIn, showMistyped, textIn } from './controls.ts';
import { byId } from './dom.ts';
import type { Answers, Questions } from './form.ts';
import { drawForm } from './form.ts';
import { mistypedOf, requestOf } from './request.ts';
import { showResult } from './result.ts';

/** The form and its answer. An answer never stands beside figures that it wasn't for. */
export class Checker {
  readonly #covered: readonly Coverage[];
  #questions: Questions;
  #settled: string[] = [];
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

  /** After an edit, which also reopens the questions that were answered. */
  forget(): void {
    this.#settled = [];
    this.#turn++;
    byId('result').replaceChildren();
  }

  async submit(): Promise<void> {
    clearErrors();
    byId('result').replaceChildren();
    const turn = ++this.#turn;
    try {
      const request = requestOf(this.#questions);
      const result = await askCheck({ ...request, settled: this.#settled });
      if (turn === this.#turn)
        showResult(result, this.#questions.distributor.distributor, typedPeriod(), this.#dialogue());
    } catch (error) {
      const mistyped = error instanceof Refused ? mistypedOf(error.problem) : error;
      if (mistyped instanceof Mistyped) showMistyped(mistyped);
      else byId('problem').textContent = error instanceof Refused ? error.message : UNREACHABLE;
    }
  }

  #dialogue(): Dialogue {
    return {
      style: this.style,
      change: (answers) => {
        this.draw(answers);
        void this.submit();
      },
      settle: (field) => {
        this.#settled.push(field);
        void this.submit();
      },
    };
  }
}

function typedPeriod(): DateRange {
  const month = periodIn('month', 'month');
  return month ? monthRange(month) : { from: addDays(textIn('previousDate'), 1), to: textIn('currentDate') };
}
