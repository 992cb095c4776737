/** The library that writes Word files is slow to load, so only a call that writes one pays for it. */
export function documents(): Promise<typeof import('./index.ts')> {
  return import('./index.ts');
}
