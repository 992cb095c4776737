// How a file was read, in an actuary's words.
import type { TableSource } from '../../import/types.ts';

export function formatName({ format, encoding, sheet }: TableSource): string {
  return [format, encoding, sheet && `sheet "${sheet}"`].filter(Boolean).join(', ');
}
