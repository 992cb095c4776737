import { createHash } from 'node:crypto';

/** A hash of plain data, with each Float64Array taken by its bytes. */
export function contentKey(content: unknown): string {
  const hash = createHash('sha256');
  const outline = JSON.stringify(content, (_, value: unknown) => {
    if (!(value instanceof Float64Array)) return value;
    hash.update(value);
    return value.length;
  });
  return hash.update(outline).digest('hex');
}
