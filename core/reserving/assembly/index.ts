export * from './ranking';
export * from './tile';
