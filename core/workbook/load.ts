/** ExcelJS is slow to load, so only a call that writes a workbook pays for it. */
export function workbooks(): Promise<typeof import('./index.ts')> {
  return import('./index.ts');
}
