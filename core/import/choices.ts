export * from './tables/choices.ts';
