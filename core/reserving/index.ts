export type * from './analysis-types.ts';
export { PathCache } from './cache.ts';
export { explainBook } from './explain.ts';
export { solveGuaranteeFee } from './fee.ts';
export { reserveGrid } from './grid.ts';
export { sensitivities } from './sensitivities.ts';
export { tracePolicy } from './trace.ts';
export type * from './types.ts';
export { valueBook } from './value.ts';
