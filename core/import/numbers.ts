export * from './tables/numbers.ts';
