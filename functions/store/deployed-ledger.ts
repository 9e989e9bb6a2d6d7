import { dynamoClient } from './dynamo.ts';
import { Ledger } from './ledger.ts';
import { requiredSetting } from './schema.ts';

/** Apart from the tariffs, so that a public function loads none of the ledger's code. */
export const deployedLedger = (): Ledger => new Ledger(dynamoClient(), requiredSetting('ledgerTable'));
