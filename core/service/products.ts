// The call behind the product editor. It needs no study.
import { pow } from '../math/elementary.ts';
import { checkProduct } from '../products/check.ts';
import { SAMPLE_BASIS, TRENDS } from '../products/sample.ts';
import { type Basis, builtInLifeTable } from '../reserving/index.ts';
import { policySheet } from '../reserving/sheet.ts';
import { parseStudy } from '../study/parse.ts';
import type { ProductApi } from './api.ts';

export const productApi: ProductApi = {
  async sampleSheet(product, sample, trend) {
    const study = parseStudy({ products: [product], policies: [sample] });
    const policy = { ...sample, id: 'Sample', count: 1 };
    const basis: Basis = {
      ...study.basis,
      ...SAMPLE_BASIS,
      mortality: { table: builtInLifeTable(), scale: 1 },
      products: undefined,
      dividendYield: 0,
      tradingDaysPerYear: study.projection.tradingDaysPerYear,
    };
    const factorAt = (month: number): number => pow(1 + TRENDS[trend], month / 12);
    const indexFactors = Array.from({ length: policy.termMonths }, (_, passed) => factorAt(passed + 1));
    const path = { indexFactors, assetGrowth: indexFactors.map(() => factorAt(1)) };
    return policySheet(policy, checkProduct(study.products![0], 'products.0'), basis, path);
  },
};
