import type { Message } from '../message.ts';

/** A value as it came: a decimal string, a JSON number, or why there is none. Absent: the interval is missing. */
export type Value = string | number | { problem: string | Message; isConflict?: boolean } | null | undefined;

/** Evenly spaced values. */
export interface Series extends Channels<readonly Value[]> {
  /** The instant at which the first interval starts. */
  start: number;
  stepMinutes: number;
  unit: 'kwh' | 'kw';
  values: readonly Value[];
  /** The indices of values that weren't measured. */
  estimated?: ReadonlySet<number> | undefined;
  badRows?: BadRow[] | undefined;
}

/** A row that has no place in a series. It lies between two local times, which are one if its own is known. */
export interface BadRow {
  row: number;
  from: number;
  to: number;
  /** From UTC, if the times aren't the distributor's. */
  offset?: number | undefined;
  cause: Message;
}

/** What a meter may record beside the energy taken. */
export interface Channels<T> {
  kvarh?: T | undefined;
  /** The highest kW within each interval. */
  demand?: T | undefined;
  injected?: T | undefined;
  injectedUnit?: 'kwh' | 'kw' | undefined;
}

export const OTHER_CHANNELS = ['kvarh', 'demand', 'injected'] as const;

export const STEPS = [5, 6, 10, 12, 15, 20, 30, 60];
