// Both hosts refuse a file in the same words.
import { whole } from '../../core/runtime/format.ts';
import { LIMITS } from '../../core/runtime/limits.ts';

const megabytes = (bytes: number): string => `${whole(Math.ceil(bytes / 2 ** 20))} MB`;

export function fileTooLarge(name: string, bytes: number): string {
  return `${name} is ${megabytes(bytes)}, and the limit is ${megabytes(LIMITS.fileBytes)}. Keep only the sheet and columns that you need.`;
}

export function fileUnreadable(name: string): string {
  return `${name} cannot be read. Check that it is a file, that it has not moved and that no other program has locked it.`;
}
