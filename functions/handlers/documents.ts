import { documentEndpoints } from '../api/endpoints/documents.ts';
import { httpHandler } from '../api/handler.ts';
import { deployedLedger } from '../store/deployed-ledger.ts';
import { deployedRegister } from '../store/deployed-register.ts';

export const handler = httpHandler(documentEndpoints({ ledger: deployedLedger(), register: deployedRegister() }));
