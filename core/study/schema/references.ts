/** Every file that a study, or a part of one, names: each is the `file` of some section. */
export function fileReferences(part: unknown, path: string[] = []): { field: string; file: string }[] {
  if (typeof part !== 'object' || part === null) return [];
  return Object.entries(part).flatMap(([key, value]) => {
    if (key === 'file' && typeof value === 'string') return [{ field: [...path, key].join('.'), file: value }];
    // A list of policies can be long, and names no file.
    return key === 'policies' && Array.isArray(value) ? [] : fileReferences(value, [...path, key]);
  });
}
