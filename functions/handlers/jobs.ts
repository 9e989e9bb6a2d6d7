import { jobEndpoints } from '../api/endpoints/jobs.ts';
import { httpHandler } from '../api/handler.ts';
import { deployedJobHost } from '../jobs/step-functions.ts';
import { deployedLedger } from '../store/deployed-ledger.ts';

export const handler = httpHandler(jobEndpoints(deployedJobHost(), deployedLedger()));
