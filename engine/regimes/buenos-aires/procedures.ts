import type { Procedures } from '../procedures.ts';
import { deriveBuenosAires } from './procedure.ts';

export const procedures: Procedures = { derive: deriveBuenosAires };
