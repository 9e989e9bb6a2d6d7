import { deployedRegister } from '../accounts/deployed.ts';
import { documentEndpoints } from '../api/endpoints/documents.ts';
import { httpHandler } from '../api/handler.ts';
import { deployedLedger } from '../store/deployed-ledger.ts';

export const handler = httpHandler(documentEndpoints({ ledger: deployedLedger(), register: deployedRegister() }));
