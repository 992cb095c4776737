import { analysesOn } from '../../core/analyses/list.ts';
import type { IconName } from '../components/index.ts';

export const SCREENS = [
  { value: 'data', label: 'Data', icon: 'data' },
  { value: 'model', label: 'Model', icon: 'model' },
  { value: 'validation', label: 'Validation', icon: 'validation' },
  { value: 'guarantees', label: 'Guarantees', icon: 'guarantees' },
  { value: 'reserve', label: 'Reserve', icon: 'reserve' },
  { value: 'library', label: 'Library', icon: 'library' },
] as const satisfies { value: string; label: string; icon: IconName }[];

export type ScreenName = (typeof SCREENS)[number]['value'];

/** The first pattern that fits a study key tells where the user edits it. */
const HOMES: [RegExp, ScreenName][] = [
  [/^(model|indices\.(covariance|window|lambda))/, 'model'],
  [/^(data|measures|indices|projection\.tradingDaysPerYear)/, 'data'],
  [/^(policies|products|valuationDate|currency|exchangeRates|basis)/, 'guarantees'],
];

export function screenOf(field: string): (typeof SCREENS)[number] {
  const [key] = field.split('.');
  const topic = (['model', 'validation'] as const).find((each) => analysesOn(each).some((name) => name === key));
  const name = topic ?? HOMES.find(([pattern]) => pattern.test(field))?.[1] ?? 'reserve';
  return SCREENS.find(({ value }) => value === name)!;
}
