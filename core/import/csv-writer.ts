export * from './tables/csv-writer.ts';
