export * from './tables/numbered-table.ts';
