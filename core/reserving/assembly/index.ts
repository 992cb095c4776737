export * from './puts';
export * from './ranking';
export * from './tile';
