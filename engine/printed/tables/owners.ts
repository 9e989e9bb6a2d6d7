import { Refusal } from '../../refusal.ts';
import { regimeOf } from '../../regimes/index.ts';
import type { RegimeName } from '../../regimes/names.ts';
import { REGIME_NAMES } from '../../regimes/names.ts';
import { DOUBT } from './doubt-messages.ts';
import { SAY } from './messages.ts';
import type { Words } from './words.ts';

/** Whose a document is, by the names that the regimes know. */

const issuersOf = (regime: RegimeName) => Object.keys(regimeOf({ regime }).billHints.issuers);

export const regimeOfIssuer = (name: string): RegimeName | undefined =>
  REGIME_NAMES.find((regime) => issuersOf(regime).includes(name));

export const regimeCitedIn = (title: string): RegimeName | undefined =>
  REGIME_NAMES.find((regime) => title.search(regimeOf({ regime }).billHints.cites ?? /$^/) >= 0);

export const ownerWords = (areas: readonly string[]): Words => [
  [
    new RegExp(String.raw`\b(?:area )?(${[...REGIME_NAMES.flatMap(issuersOf), ...areas].join('|')})\b(?: s\.? ?a\b)?`),
    { owner: '$1' },
  ],
];

export const otherDistributor = (file: string, found: string, distributor: string): Refusal =>
  new Refusal('distributor-mismatch', SAY.otherDistributor({ file, found, distributor }), 'distributor');

export const otherArea = (file: string, found: string, own: string): Refusal =>
  new Refusal('distributor-mismatch', DOUBT.otherArea({ file, found, own }), 'distributor');
