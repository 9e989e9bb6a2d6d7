import type { Procedures } from '../procedures.ts';
import { indexJujuy } from './indexation.ts';
import { deriveJujuy } from './procedure.ts';

export const procedures: Procedures = { derive: deriveJujuy, index: indexJujuy };
