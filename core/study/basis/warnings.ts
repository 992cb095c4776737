import { basisNameOf, decrementsOf } from '../../reserving/basis/products.ts';
import type { Policy } from '../../reserving/index.ts';
import { counted, inWords } from '../../runtime/format.ts';
import type { Warning } from '../../runtime/problems.ts';
import { fileAccounts } from './view.ts';
import { basisOf } from './load.ts';
import type { Run } from '../engine.ts';

/** Warnings about the basis's files, and about mismatches between the basis and the policies. */
export async function basisWarnings(run: Run, policies: Policy[]): Promise<Warning[]> {
  const basis = await basisOf(run);
  const warnings = (await fileAccounts(run)).flatMap((file) => (file.field === 'projection' ? [] : file.warnings));
  const undated = policies.filter((policy) => {
    if (policy.durationMonths !== undefined) return false;
    const { lapse, lapseBy, mortality } = decrementsOf(policy, basis);
    return mortality?.table.select?.[policy.sex ?? 'male'] || (lapseBy === 'policy-year' && Array.isArray(lapse));
  });
  if (undated.length > 0) {
    const message =
      `The basis goes by policy year, but ${counted(undated.length, 'policy has', 'policies have')} no duration or ` +
      `issue date (first "${undated[0].id}"). Such a policy is taken as issued today.`;
    warnings.push({ code: 'no-duration', message });
  }
  const byYear = policies.find((policy) => {
    const { lapse, lapseBy } = decrementsOf(policy, basis);
    return policy.durationMonths && Array.isArray(lapse) && lapse.length > 1 && lapseBy === undefined;
  });
  if (byYear) {
    const message =
      `The lapse rates count their years from today, though policies such as "${byYear.id}" were issued earlier. ` +
      'If the rates are for policy years, set the lapses to go by policy year.';
    warnings.push({ code: 'lapses-from-today', message });
  }
  const held = new Set(policies.map(({ product }) => basisNameOf(product, basis)));
  const unused = Object.keys(basis.products ?? {}).filter((name) => !held.has(name));
  if (unused.length > 0) {
    const message = `No policy is of the product ${inWords(unused.map((name) => `"${name}"`))}, which has its own basis. Check the spelling.`;
    warnings.push({ code: 'product-basis-unused', message });
  }
  return warnings;
}
