import { counted } from '../../../runtime/format.ts';
import type { BaseStudy } from '../../schema/base.ts';
import { measuresSchema } from '../../schema/sources.ts';
import { type Context, joined, type Line, sourceName } from './lines.ts';

export const COVARIANCE_NAMES = {
  'moving-window': 'Moving window',
  ewma: 'EWMA',
  'common-garch': 'GARCH with common parameters',
  vech: 'Diagonal VECH',
  ccc: 'Constant conditional correlation',
  dcc: 'Dynamic conditional correlation',
} as const;

const USUAL_WINDOW = measuresSchema.parse({}).window;

function dropped(drop: NonNullable<BaseStudy['data']>['drop']): string {
  return joined([
    drop?.carriedForward && 'carried-forward rows',
    drop?.spikes && 'one-day spikes',
    ...(drop?.dates ?? []),
  ]);
}

export function dataLines({ data, measures, indices }: BaseStudy, context: Context): Line[] {
  if (!data) return [];
  const used = context.data;
  return [
    ['Index', data.name],
    ['Prices', joined([sourceName(data, context), used?.synthetic && 'synthetic'])],
    ['First price', used?.firstDate ?? data.from],
    ['Last price', used?.lastDate ?? data.to],
    ['Returns', data.returns === 'log' ? 'Log' : 'Simple'],
    ['Dropped', dropped(used?.drop ?? data.drop)],
    ['Moving volatility window', measures && measures.window !== USUAL_WINDOW && counted(measures.window, 'day')],
    ['Implied volatility', measures?.implied && sourceName(measures.implied, context)],
    ['Realized variance', measures?.realized && sourceName(measures.realized, context)],
    ...(indices?.others ?? []).map((other): Line => [
      `Prices of ${other.name}`,
      joined([sourceName(other, context), dropped(other.drop) && `without ${dropped(other.drop)}`]),
    ]),
    [
      'Correlation',
      indices &&
        joined([
          COVARIANCE_NAMES[indices.covariance],
          indices.window !== undefined && counted(indices.window, 'day'),
          indices.lambda !== undefined && `lambda ${indices.lambda}`,
        ]),
    ],
  ];
}
