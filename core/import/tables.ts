export * from './tables/tables.ts';
