import { stepHandler } from '../jobs/step-handler.ts';

export const handler = stepHandler();
