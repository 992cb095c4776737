/** Both hosts refuse a file in the same words. */
export function fileUnreadable(name: string): string {
  return `${name} cannot be read. Check that it is a file, that it has not moved and that no other program has locked it.`;
}
