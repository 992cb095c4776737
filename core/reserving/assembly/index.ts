export * from './puts';
export * from './ranking';
export * from './tile';
export * from './radix-sort';
