import { counted } from '../../../runtime/format.ts';
import type { Study } from '../../schema.ts';
import { modelName } from '../model.ts';
import { BACKTEST_METHOD_NAMES, horizonName } from '../validation.ts';
import { joined, type Line, rates } from './lines.ts';

const CALIBRATION_TABLE_NAMES = {
  'academy-c3': 'American Academy of Actuaries, C-3 Phase II',
  'canadian-2002': 'Canadian task force, 2002 (not checked against the report)',
  history: 'Derived from the loaded history',
} as const;

export function testLines({ confidence, backtest, hindsight, calibration }: Study): Line[] {
  const table = calibration?.table;
  return [
    ['Confidence', rates(confidence)],
    [
      'Backtest',
      backtest &&
        joined([
          ...backtest.methods.map((method) => BACKTEST_METHOD_NAMES[method]),
          `${backtest.expanding ? 'expanding' : 'moving'} window of ${counted(backtest.window, 'day')}`,
          backtest.days !== undefined && `last ${counted(backtest.days, 'day')}`,
          `refit every ${counted(backtest.refitEvery, 'day')}`,
          backtest.zeroMean && 'zero mean',
          ...(backtest.models ?? []).map((model) => `beside ${modelName(model)}`),
        ]),
    ],
    ['Hindsight test', hindsight?.years.map(horizonName).join(', ')],
    [
      'Calibration table',
      typeof table === 'string'
        ? CALIBRATION_TABLE_NAMES[table]
        : table && `${table.name ?? 'Own table'}, ${counted(table.points.length, 'limit')}`,
    ],
  ];
}
