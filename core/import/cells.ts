export * from './tables/cells.ts';
