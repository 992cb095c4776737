import { percent } from '../../../runtime/format.ts';
import type { Study } from '../../schema.ts';
import { type Context, joined, type Line, rates, type Source, sourceName } from './lines.ts';

export function basisLines({ basis, policies }: Study, context: Context): Line[] {
  if (!policies) return [];
  const { discountRate, lapse, mortality } = basis;
  const curve = (source: number[] | Source): string =>
    `Spot curve: ${Array.isArray(source) ? rates(source) : sourceName(source, context)}`;
  const table = mortality?.file
    ? sourceName({ ...mortality, file: mortality.file }, context)
    : "Built-in formula fitted to Hong Kong's 2013 rates";
  return [
    ['Discount rate', typeof discountRate === 'number' ? percent(discountRate) : curve(discountRate)],
    [
      'Lapses',
      joined([
        Array.isArray(lapse) ? `By year: ${rates(lapse)}` : `${percent(lapse)} a year`,
        basis.dynamicLapse && 'dynamic',
      ]),
    ],
    ['Mortality', mortality ? joined([table, mortality.scale !== 1 && `at ${percent(mortality.scale)}`]) : 'No deaths'],
    [
      'Loss on a path',
      basis.loss === 'present-value' ? 'Present value of claims less income' : 'Greatest accumulated deficiency',
    ],
  ];
}
