import type { ReadOptions } from '../../core/import/types.ts';

const READ_OPTIONS = [
  'sheet',
  'encoding',
  'separator',
  'decimal',
  'dateOrder',
  'dateSystem',
  'dateColumn',
  'column',
  'ticker',
] as const satisfies (keyof ReadOptions)[];

export function readOptionsOf(reference: ReadOptions): ReadOptions {
  return Object.fromEntries(READ_OPTIONS.flatMap((key) => (reference[key] ? [[key, reference[key]]] : [])));
}

export function readsAlike(one: ReadOptions, other: ReadOptions): boolean {
  return READ_OPTIONS.every((key) => one[key] === other[key]);
}
