export * from './tables/columns.ts';
