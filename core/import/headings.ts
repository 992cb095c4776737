export * from './tables/headings.ts';
