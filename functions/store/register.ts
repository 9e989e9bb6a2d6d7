import { createHash } from 'node:crypto';
import { quoted, Refusal } from '../../engine/refusal.ts';
import { distributorName } from '../../engine/schema.ts';
import type { Customer } from './customer.ts';
import type { AccountKey } from './entry-item.ts';
import { SAY } from './messages.ts';
import type { ObjectStore } from './objects/object-store.ts';
import { readObject } from './objects/object-store.ts';
import { SETTINGS } from './schema.ts';

/** The customers, one object each. Unlike the ledger, it can be changed and erased. */
export class Register {
  readonly #objects: ObjectStore;
  readonly #inUse = new Set<string>();

  constructor(objects: ObjectStore) {
    this.#objects = objects;
  }

  /** An account's name may hold any character, and a key may be logged. */
  #keyOf = ({ distributor, account }: AccountKey) =>
    `customers/${distributor}/${createHash('sha256').update(account).digest('hex').slice(0, 32)}.json`;
  #markOf = (distributor: string) => `customers/${distributor}/in-use`;

  get(key: AccountKey): Promise<Customer | undefined> {
    return distributorName.safeParse(key.distributor).success
      ? readObject(this.#objects, this.#keyOf(key))
      : Promise.resolve(undefined);
  }

  async put(distributor: string, customer: Customer): Promise<void> {
    if (!this.#inUse.has(distributor)) await this.#objects.put(this.#markOf(distributor), '');
    this.#inUse.add(distributor);
    await this.#objects.put(this.#keyOf({ distributor, account: customer.account }), JSON.stringify(customer));
  }

  /** False if there was nothing to erase. */
  async erase(key: AccountKey): Promise<boolean> {
    const isThere = (await this.#objects.size(this.#keyOf(key))) !== undefined;
    await this.#objects.remove(this.#keyOf(key));
    return isThere;
  }

  /** For a batch: it asks once whether a distributor keeps a register, and spares the rest of the lookups if not. */
  batch(): CustomerSource {
    const inUse = new Map<string, Promise<number | undefined>>();
    return {
      get: async (key) => {
        const name = distributorName.safeParse(key.distributor).data;
        if (name && !inUse.has(name)) inUse.set(name, this.#objects.size(this.#markOf(name)));
        return name && (await inUse.get(name)) !== undefined ? this.get(key) : undefined;
      },
    };
  }
}

export interface CustomerSource {
  get(key: AccountKey): Promise<Customer | undefined>;
}

export function requireRegister({ register }: { register?: Register | undefined }): Register {
  if (!register) throw new Refusal('missing-field', SAY.noBucket({ setting: SETTINGS.bucket }));
  return register;
}

export const unknownAccount = ({ account }: AccountKey): Refusal =>
  new Refusal('not-found', SAY.unknownAccount({ account: quoted(account) }), 'account');
