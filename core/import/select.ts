export * from './series/select.ts';
