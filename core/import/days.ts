export * from './dates/days.ts';
