export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, [T, ...T[]]> {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

/** By code unit, so that the order is the same in every locale. */
export const compareText = (a = '', b = ''): number => (a < b ? -1 : Number(a > b));

export function lastOf<T>(items: readonly T[]): T {
  const last = items.at(-1);
  if (last === undefined) throw new RangeError('The list is empty.');
  return last;
}

/** A cache with a bound: when full, it forgets its oldest entry. */
export class Memo<T> {
  readonly #values = new Map<string, T>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string, make: () => T): T {
    const known = this.#values.get(key);
    if (known !== undefined) return known;
    const value = make();
    if (this.#values.size >= this.#capacity) this.#values.delete(this.#values.keys().next().value ?? '');
    this.#values.set(key, value);
    return value;
  }
}

type Branch = Map<unknown, unknown>;

/** A cache under several keys, for paths too hot to join them into one. When full, it starts again. */
export class PathMemo<T> {
  readonly #root: Branch = new Map();
  readonly #capacity: number;
  #size = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** Every path must have the same length. */
  get(path: readonly unknown[], make: () => T): T {
    let found: unknown = this.#root;
    for (const key of path) found = (found as Branch | undefined)?.get(key);
    return (found as T | undefined) ?? this.#keep(path, make());
  }

  #keep(path: readonly unknown[], value: T): T {
    if (this.#size++ % this.#capacity === 0) this.#root.clear();
    let branch = this.#root;
    for (const key of path.slice(0, -1)) {
      if (!branch.has(key)) branch.set(key, new Map());
      branch = branch.get(key) as Branch;
    }
    branch.set(path.at(-1), value);
    return value;
  }
}

/** A `Memo` for each owner, which goes when its owner does. */
export function memoPer<Owner extends object, T>(capacity: number): (owner: Owner, key: string, make: () => T) => T {
  const memos = new WeakMap<Owner, Memo<T>>();
  return (owner, key, make) => {
    let memo = memos.get(owner);
    if (!memo) {
      memo = new Memo(capacity);
      memos.set(owner, memo);
    }
    return memo.get(key, make);
  };
}

/** Every way to take one option or none from each list, with none at all first. */
export function combinations<T>(lists: readonly (readonly T[])[]): T[][] {
  let found: T[][] = [[]];
  for (const options of lists)
    found = found.concat(options.flatMap((option) => found.map((taken) => [...taken, option])));
  return found;
}

export const withoutUndefined = <T extends object>(fields: T): T =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
