import { percent } from '../../../runtime/format.ts';
import type { Study } from '../../schema.ts';
import type { CurveReference, ProductBasis, StudyMortality } from '../../schema/basis.ts';
import { type Context, joined, type Line, rates, sourceName } from './lines.ts';

const CURVES = {
  spot: 'Spot curve',
  forward: 'Forward rates',
  par: 'Par yields',
  'discount-factor': 'Discount factors',
};

function curveWords(curve: CurveReference, context: Context): string {
  const { kind, extrapolation: beyond } = curve;
  return joined([
    `${kind ? CURVES[kind] : 'Curve'}: ${sourceName(curve, context)}`,
    beyond && `Smith-Wilson to ${percent(beyond.ultimateForwardRate)}`,
    beyond?.lastLiquidYear !== undefined && `from year ${beyond.lastLiquidYear}`,
    beyond?.alpha !== undefined && `alpha ${beyond.alpha}`,
  ]);
}

function lapseWords(lapse: number | number[], lapseBy: ProductBasis['lapseBy']): string {
  if (!Array.isArray(lapse)) return `${percent(lapse)} a year`;
  return `By ${lapseBy === 'policy-year' ? 'policy year' : 'year'}: ${rates(lapse)}`;
}

function mortalityWords(mortality: StudyMortality, context: Context): string {
  const { file, table, male, female, scale, improvement, baseYear } = mortality;
  return joined([
    file && sourceName({ ...mortality, file }, context),
    table && "Built-in formula fitted to Hong Kong's 2013 rates",
    !(file ?? table ?? male ?? female) && "The study's table",
    male && `men: ${sourceName(male, context)}`,
    female && `women: ${sourceName(female, context)}`,
    scale !== 1 && `at ${percent(scale)}`,
    improvement !== undefined && `improving by ${percent(improvement)} a year${baseYear ? ` from ${baseYear}` : ''}`,
  ]);
}

export function basisLines({ basis, policies }: Study, context: Context): Line[] {
  if (!policies) return [];
  const { discountRate, lapse, lapseBy, mortality, products = {} } = basis;
  const curve = (source: number[] | CurveReference): string =>
    Array.isArray(source) ? `Spot curve: ${rates(source)}` : curveWords(source, context);
  return [
    ['Discount rate', typeof discountRate === 'number' ? percent(discountRate) : curve(discountRate)],
    ['Lapses', joined([lapseWords(lapse, lapseBy), basis.dynamicLapse && 'dynamic'])],
    ['Mortality', mortality ? mortalityWords(mortality, context) : 'No deaths'],
    ...Object.entries(products).flatMap(([name, own]): Line[] => [
      [
        `Lapses of ${name}`,
        (own.lapse ?? own.lapseBy) !== undefined && lapseWords(own.lapse ?? lapse, own.lapseBy ?? lapseBy),
      ],
      [`Mortality of ${name}`, own.mortality && mortalityWords(own.mortality, context)],
    ]),
    [
      'Loss on a path',
      basis.loss === 'present-value' ? 'Present value of claims less income' : 'Greatest accumulated deficiency',
    ],
  ];
}
