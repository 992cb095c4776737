// User-defined stress tests. Each revalues the book on the same random numbers as the reserve.
import * as z from 'zod';
import { type ColumnOf, essential, present, section, table, text } from '../report/blocks.ts';
import { floatingBars, sidewaysChart } from '../report/charts.ts';
import { LEVEL, money, signed, written } from '../report/formats.ts';
import type { Report, View } from '../report/types.ts';
import type { EarlyEstimate, Valuation } from '../reserving/types.ts';
import { atMostDigits, counted, percent } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import {
  bookedOf,
  figureName,
  inCurrency,
  inSentence,
  levelChoice,
  measureChoice,
  MEASURES,
} from '../study/reports/measures.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import * as field from '../study/schema/fields.ts';
import type { Analysis, Toolkit } from './analysis.ts';
import { POLICIES } from './needs.ts';

const HELP = 'methods/stresses#stresses';
export const MOST_STRESSES = 30;

export const SHOCK_RANGES = {
  index: { min: -0.99, max: 1 },
  rates: { min: -0.1, max: 0.1 },
  volatilityScale: { min: 0.1, max: 3 },
  lapseScale: { min: 0, max: 10 },
  massLapse: { min: 0, max: 0.99 },
  mortalityScale: { min: 0, max: 10 },
};

const rate = ({ min, max }: { min: number; max: number }): z.ZodOptional<z.ZodNumber> =>
  field.rate(min, max).optional();
const scale: typeof rate = ({ min, max }) => field.between(min, max).optional();

const stress = field.section({
  name: field.label,
  index: rate(SHOCK_RANGES.index),
  rates: rate(SHOCK_RANGES.rates),
  volatilityScale: scale(SHOCK_RANGES.volatilityScale),
  lapseScale: scale(SHOCK_RANGES.lapseScale),
  massLapse: rate(SHOCK_RANGES.massLapse),
  mortalityScale: scale(SHOCK_RANGES.mortalityScale),
});
const schema = z
  .array(stress, `Give a list of up to ${MOST_STRESSES} stresses, each with a "name".`)
  .max(MOST_STRESSES);

export type Stress = z.output<typeof stress>;
type Figures = Pick<EarlyEstimate, 'meanLoss' | 'reserves'>;

export interface Stresses {
  paths: number;
  /** The figures before any stress. */
  base: Figures;
  rows: (Stress & Figures)[];
  warnings: Warning[];
}

/** Illustrations to start from. No regulator prescribes them. */
const EXAMPLES: Stress[] = [
  { name: 'Market fall', index: -0.3 },
  { name: 'Lower interest', rates: -0.01 },
  { name: 'Fall with lower interest', index: -0.3, rates: -0.01 },
];

export function shocksInWords(shocks: Stress): string {
  const { index, rates, massLapse } = shocks;
  const times = (name: string, factor = 1): string | false => factor !== 1 && `${name} × ${atMostDigits(factor, 6)}`;
  const words = present([
    Boolean(index) && `index ${written(index, signed(LEVEL))}`,
    Boolean(rates) && `rates ${rates! > 0 ? '+' : '-'}${atMostDigits(10_000 * Math.abs(rates!), 6)} bp`,
    times('volatility', shocks.volatilityScale),
    times('lapses', shocks.lapseScale),
    Boolean(massLapse) && `${percent(massLapse)} lapse at once`,
    times('mortality', shocks.mortalityScale),
  ]);
  return words.join(', ') || 'no shock';
}

/** The valuation request under one stress. `place` is the stress's index in the study's list, for error messages. */
function stressed(request: Valuation, shocks: Stress, place: number, tools: Toolkit): Valuation {
  const { name, index = 0, rates = 0, volatilityScale = 1, massLapse = 0 } = shocks;
  const refuse = (key: keyof Stress, reason: string): never => {
    throw new InputError(`Stress "${name}": ${reason}`, { field: `stresses.${place}.${key}` });
  };
  const { basis, policies, products, indexLevel } = index === 0 ? request : tools.withEquitiesMoved(request, index);
  const curve = basis.discountRate;
  const changes = {
    basis: {
      ...tools.scaledBasis(basis, shocks),
      discountRate: typeof curve === 'number' ? curve + rates : curve.map((spot) => spot + rates),
    },
    policies: policies.map((each) => ({ ...each, count: each.count * (1 - massLapse) })),
    products,
    indexLevel: indexLevel && indexLevel * (1 + index),
  };
  if (!('source' in request)) {
    const settings = { ...request.settings, volatilityScale: request.settings.volatilityScale * volatilityScale };
    return { ...request, ...changes, settings };
  }
  if (volatilityScale !== 1)
    refuse('volatilityScale', 'the paths come from a file, so their volatility cannot be changed.');
  if (rates !== 0 && request.riskNeutral) refuse('rates', 'risk-neutral paths from a file cannot follow new rates.');
  return { ...request, ...changes };
}

function idleShocks(
  { basis }: Valuation,
  { name, lapseScale = 1, mortalityScale = 1 }: Stress,
  tools: Toolkit,
): Warning[] {
  return present([
    lapseScale !== 1 && !tools.hasLapses(basis) && 'lapses',
    mortalityScale !== 1 && !tools.hasDeaths(basis) && 'mortality',
  ]).map((rates) => ({
    code: 'stress-without-effect',
    message: `Stress "${name}" scales ${rates}, but the basis has none, so that shock changes nothing.`,
  }));
}

function report({ base, rows, paths }: Stresses, study: BaseStudy, view: View): Report {
  const choices = [measureChoice(study), levelChoice(study)] as const;
  const [measure, level] = [view.chosen(choices[0]), view.chosen(choices[1])];
  const cases = [{ ...base, name: 'As the study stands' }, ...rows];
  const format = money(cases.flatMap(({ reserves }) => reserves.map(({ cte }) => cte.value)));
  const name = figureName(measure, level, study);
  const figureOf = ({ reserves }: Figures, key = measure, at = level): number =>
    reserves[study.confidence.indexOf(at)][key].value;
  const bars = cases.map((each, place) => ({
    place,
    from: 0,
    to: figureOf(each),
    note: written(figureOf(each), format),
  }));
  const series = [
    ...floatingBars('Before any stress', 'muted', bars.slice(0, 1)),
    ...floatingBars('Stressed', 0, bars.slice(1)),
  ];
  const movesBonds = rows.some(({ rates }) => rates) && Boolean(study.assets?.some(({ kind }) => kind === 'bond'));
  const tables = view.shown(choices[1]).map((at) => {
    const figures = table('Stresses', cases, [
      { label: 'Stress', value: (each) => each.name },
      { label: 'Shocks', value: (each, place) => (place > 0 ? shocksInWords(each) : undefined) },
      ...MEASURES.flatMap((key): ColumnOf<Figures>[] => {
        const group = figureName(key, at, study);
        const change = (each: Figures): number => figureOf(each, key, at) - figureOf(base, key, at);
        return [
          { group, label: 'Amount', value: (each) => figureOf(each, key, at), format },
          {
            group,
            label: 'Change',
            value: (each, place) => (place > 0 ? change(each) : undefined),
            format: signed(format),
          },
        ];
      }),
    ]);
    return at === level ? essential(figures) : figures;
  });
  return section(
    {
      title: 'Stresses',
      subtitle: `Each on the same ${counted(paths, 'path')}. The shocks are the study’s own, and are not prescribed by a regulator`,
      help: HELP,
      choices: [...choices],
    },
    sidewaysChart(
      `${name} under each stress`,
      cases.map((each) => each.name),
      series.map(({ base, ...each }) => ({ ...each, inLine: true })),
      { title: inCurrency(name, study), format, min: 0 },
      30,
    ),
    ...tables,
    movesBonds &&
      text('A change in rates moves what bonds go on to earn, and leaves their value today as it is.', 'note'),
  );
}

export const stresses: Analysis<typeof schema, Stresses> = {
  title: 'Stresses',
  about:
    'Values the book again under shocks of your own to the index, interest, volatility, lapses and mortality. ' +
    'The stresses on the left are examples to edit, and are not prescribed by any regulator.',
  action: 'Run the stresses',
  help: HELP,
  topic: 'what-if',
  position: 2,
  schema,
  startingSettings: EXAMPLES,
  needs: [POLICIES],

  async run(list, run, tools) {
    const { request, valuation } = await tools.valueStudy(run);
    const { paths, meanLoss, reserves } = valuation.summary;
    const cases = list.map((each, place) =>
      stressed(tools.samePaths(request, paths, valuation.sample), each, place, tools),
    );
    const job = tools.jobOf(run, 'Valuing each stress');
    const warnings = list.flatMap((each) => idleShocks(request, each, tools));
    const rows: Stresses['rows'] = [];
    for (const [place, each] of list.entries()) {
      // A stress that changes the paths bypasses the path cache, where it would evict the reserve's paths.
      const movesPaths =
        (each.volatilityScale ?? 1) !== 1 ||
        (each.rates && (valuation.summary.riskNeutral || request.assets || run.study.interest));
      const part = tools.partOf(job, place / list.length, (place + 1) / list.length);
      const found = await tools.measureBook(cases[place], part, movesPaths ? undefined : run.engine.paths);
      rows.push({ ...each, meanLoss: found.meanLoss, reserves: found.reserves });
      const fresh = found.warnings.filter(({ code }) => !valuation.summary.warnings.some((old) => old.code === code));
      warnings.push(...fresh.map(({ code, message }) => ({ code, message: `Stress "${each.name}": ${message}` })));
    }
    return { paths, base: { meanLoss, reserves }, rows, warnings };
  },

  report,

  findings({ base, rows }, study) {
    const { measure, confidence, place } = bookedOf(study);
    const figureOf = ({ reserves }: Figures): number => reserves[place][measure].value;
    const [worst] = rows.toSorted((a, b) => figureOf(b) - figureOf(a));
    if (!worst) return [];
    const name = inSentence(figureName(measure, confidence, study));
    const [from, to] = [base, worst].map((each) => written(figureOf(each), money([figureOf(base), figureOf(worst)])));
    const text =
      figureOf(worst) > figureOf(base)
        ? `${rows.length > 1 ? `The worst of ${rows.length} is` : 'The one stress is'} “${worst.name}” (${shocksInWords(worst)}), which takes the ${name} from ${from} to ${to}.`
        : `No stress raises the ${name} above ${from}.`;
    return [{ label: 'Stresses', text }];
  },

  assumptions: (list) => [['Stresses', list.map((each) => `${each.name} (${shocksInWords(each)})`).join('; ')]],
};
