import { percent, whole } from '../../../runtime/format.ts';
import { driftOf, type Study } from '../../schema.ts';
import { blendInWords, driftName } from '../model.ts';
import { given } from '../policy.ts';
import { type Context, joined, type Line, sourceName } from './lines.ts';
import { samplingInWords } from '../sampling.ts';

export function projectionLines(study: Study, context: Context): Line[] {
  const { file, paths, seed, driftShift, volatilityScale, targetError, indexLevel, start, shocks } = study.projection;
  const blends = context.book?.pathSummary.blends ?? [];
  const generator: Line[] = file
    ? [
        [
          'Paths from',
          joined([
            sourceName({ ...study.projection, file }, context),
            study.projection.drift === 'risk-neutral' && 'risk-neutral',
          ]),
        ],
        ['Name of the imported index', study.projection.indexName],
        ...Object.entries(study.projection.files ?? {}).map(([name, own]): Line => [
          `Paths of ${name}`,
          sourceName(own, context),
        ]),
      ]
    : [
        ['Drift', driftName(driftOf(study))],
        ...blends.map((blend, i): Line => [
          blends.length > 1 ? `Drift weights, ${blend.index ?? context.book!.pathSummary.indices[i]}` : 'Drift weights',
          blendInWords(blend),
        ]),
        ['Drift adjustment', driftShift !== 0 && `${percent(driftShift)} a year`],
        ['Volatility scale', volatilityScale !== 1 && percent(volatilityScale)],
        ['Starting variance', start === 'forecast' ? 'One-day forecast' : 'Long-run'],
        ['Simulated shocks', shocks === 'parametric' ? 'From the fitted distribution' : 'Resampled residuals'],
        ['Seed', String(seed)],
      ];
  return [
    ...generator,
    ['Paths', whole(context.book?.paths ?? paths)],
    ['Sampling', study.projection.sampling === 'efficient' && samplingInWords(context.book)],
    ['Run until sampling error is below', targetError !== undefined && percent(targetError)],
    ["Today's index level", indexLevel !== undefined && given(indexLevel)],
    ['Dividend yield', percent(study.projection.dividendYield)],
    ['Trading days a year', String(study.projection.tradingDaysPerYear)],
  ];
}
