import type { Procedures } from '../procedures.ts';
import { indexEnre } from './indexation.ts';
import { deriveEnre } from './procedure.ts';

export const procedures: Procedures = { derive: deriveEnre, index: indexEnre };
