import { openExtract, policySheet, readExtract } from './policies/read.ts';
import type { PolicyTable } from './policies/types.ts';
import type { Table } from './tables/cells.ts';
import type { Attempt } from './tables/choices.ts';
import type { ReadOptions } from './types.ts';

export { policyTemplateCsv } from './policies/template.ts';

export function attemptPolicies(tables: Table[], options: ReadOptions): Attempt<PolicyTable>[] {
  const layout = policySheet(tables[0].place, tables, options);
  const file = { name: layout.table.place, bytes: Uint8Array.of(10) };
  return [{ table: layout.table, outcome: readExtract(openExtract(layout, options, { inputs: [] }), file) }];
}

export const samePolicies = (): boolean => true;
