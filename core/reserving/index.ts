export type * from './analysis-types.ts';
export type * from './types.ts';
