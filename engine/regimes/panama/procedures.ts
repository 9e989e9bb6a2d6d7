import * as z from 'zod';
import { oneOf, parse } from '../../schema.ts';
import type { Procedures } from '../procedures.ts';
import { deriveReview } from './review/procedure.ts';
import { deriveUpdate } from './update/procedure.ts';

const choiceSchema = z.object({ procedure: oneOf(['review', 'update']) });

export const procedures: Procedures = {
  derive: (inputs, catalog) =>
    parse(choiceSchema, inputs).procedure === 'review' ? deriveReview(inputs) : deriveUpdate(inputs, catalog),
};
