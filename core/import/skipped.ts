export * from './tables/skipped.ts';
