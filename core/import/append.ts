export * from './series/append.ts';
