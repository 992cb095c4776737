import { analysisKeys as keys } from '../../analyses/list.ts';
import { signingSchema } from './signing.ts';

/** The study's keys that ask for more than the fit and the reserve. */
export const analysisKeys = { ...keys, report: signingSchema.optional() };
