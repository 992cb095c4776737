export * from './tables/sex.ts';
