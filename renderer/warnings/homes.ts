// The screen on which each warning can be remedied (its home), and the remedy.
import type { Warning } from '../../core/runtime/problems.ts';
import type { Study } from '../../core/study/schema.ts';
import { obstacleToHolding } from '../../core/study/words/long-run.ts';
import { STARTING_BLEND } from '../../core/study/words/model.ts';
import { withValueAt } from '../state/edits.ts';
import type { ScreenName } from '../state/screens.ts';
import { sectionOfIndex } from '../state/sources.ts';

/** An edit of the study, or a place to go to. `index` is the place of the index that the warning is about. */
export type Remedy = { label: string } & (
  | { done: string; edit: (study: Study, index: number) => Study; isOpen?: (study: Study) => boolean }
  | { screen: ScreenName; tab?: string }
);

export interface Home {
  screen: ScreenName;
  tab?: string;
  /** Why a figure is unreliable, as a clause to show beside it. Without one, other screens only count the warning. */
  doubt?: string;
  remedy?: Remedy;
  /** The warning is shown beside its file, and not in the screen's list. */
  isBesideFile?: boolean;
}

function drop(rows: 'carriedForward' | 'spikes', name: string): Remedy {
  return {
    label: `Drop the ${name}`,
    done: `The ${name} are now dropped.`,
    edit: (study, index) => withValueAt(study, [...sectionOfIndex(index).split('.'), 'drop', rows], true),
  };
}

const BLEND_DRIFT: Remedy = {
  label: 'Use the blended drift',
  done: 'The drift is now blended.',
  edit: (study) => withValueAt(study, ['projection', 'drift'], STARTING_BLEND),
};
const HOLD_VOLATILITY: Remedy = {
  label: 'Hold to the sample',
  done: 'The model is now held to the sample’s volatility.',
  edit: (study) => withValueAt(study, ['model', 'longRunVolatility'], 'sample'),
  isOpen: ({ model }) => !obstacleToHolding(model),
};
const ADD_MORTALITY: Remedy = {
  label: 'Use the Hong Kong table',
  done: 'Deaths now follow the Hong Kong table.',
  edit: (study) => withValueAt(study, ['basis', 'mortality'], { table: 'hong-kong-2013', scale: 1 }),
  isOpen: ({ basis }) => !basis.mortality,
};

const QUALITY = { screen: 'data', tab: 'quality' } as const;
const MODEL = { screen: 'model' } as const;
const TERMS = { screen: 'guarantees' } as const;
const NO_DEATHS = { ...TERMS, doubt: 'the basis has no mortality', remedy: ADD_MORTALITY };
const STANDARD_RULES = { ...TERMS, doubt: 'some policies name a product that the study lacks' };
const CURVE = { ...TERMS, doubt: 'the yield curve needs a check', isBesideFile: true };
const LIFE_TABLE = { ...TERMS, doubt: 'the life table needs a check', isBesideFile: true };

const HOMES: Record<string, Home | undefined> = {
  'synthetic-data': { screen: 'data', doubt: 'the prices are synthetic, not the real index' },
  'repeated-values': { ...QUALITY, remedy: drop('carriedForward', 'repeats') },
  'calendar-days': { ...QUALITY, doubt: 'holidays count as trading days', remedy: drop('carriedForward', 'repeats') },
  spikes: { ...QUALITY, doubt: 'the prices have spikes', remedy: drop('spikes', 'spikes') },
  gaps: { ...QUALITY, doubt: 'the prices have gaps' },
  'stale-values': { ...QUALITY, doubt: 'the prices stand still for days' },
  'large-move': { ...QUALITY, doubt: 'the prices have a very large move' },
  'trading-days-differ': { ...QUALITY, doubt: 'the prices do not match the trading days a year' },
  'prices-date': { ...QUALITY, doubt: 'the prices do not end at the valuation date' },
  'weekend-values': QUALITY,
  'duplicate-dates': QUALITY,
  'dates-out-of-order': QUALITY,
  'intraday-prices': QUALITY,
  'repeats-dropped': QUALITY,
  'spikes-dropped': QUALITY,
  'dates-dropped': QUALITY,
  'dates-not-found': QUALITY,

  'not-converged': { ...MODEL, doubt: 'the fit did not converge' },
  'short-sample': { ...MODEL, doubt: 'the model is fitted to few prices' },
  'on-bound': { ...MODEL, doubt: 'the fit ended at a limit of the model' },
  'long-run-gap': { ...MODEL, doubt: 'long-run volatility is far from the sample’s', remedy: HOLD_VOLATILITY },
  'no-standard-errors': MODEL,
  'targeted-variance': MODEL,
  'two-step-errors': MODEL,

  'death-benefit-without-mortality': NO_DEATHS,
  'for-life-without-mortality': NO_DEATHS,
  'product-not-found': STANDARD_RULES,
  'product-not-named': STANDARD_RULES,
  'no-guarantee': { ...TERMS, doubt: 'some policies have no guarantee' },
  'step-up-without-benefit': { ...TERMS, doubt: 'a roll-up or ratchet has no benefit to raise' },
  'dynamic-lapse-without-rate': { ...TERMS, doubt: 'dynamic lapse has no rate to act on' },
  'term-not-used': { ...TERMS, doubt: 'a product ignores some of its policies’ terms' },
  'policy-rows-skipped': { ...TERMS, doubt: 'rows of the policy file are left out' },
  'policy-id-repeated': { ...TERMS, doubt: 'a policy ID is repeated' },
  'policy-outliers': { ...TERMS, doubt: 'some policies have unusual values' },
  'no-duration': { ...TERMS, doubt: 'some policies have no issue date' },
  'lapses-from-today': { ...TERMS, doubt: 'lapse years count from today, not from issue' },
  'product-basis-unused': { ...TERMS, doubt: 'a product’s own basis applies to no policy' },
  'unusual-curve': CURVE,
  'curve-date': CURVE,
  'curve-terms': CURVE,
  'curve-kind': CURVE,
  'life-table-headings': LIFE_TABLE,
  'unusual-death-rates': LIFE_TABLE,
  'unknown-columns': TERMS,
  'not-in-force': TERMS,

  'fitted-drift': { screen: 'reserve', doubt: 'the fitted drift is too high', remedy: BLEND_DRIFT },
  'drift-uncertain': { screen: 'reserve', doubt: 'the drift is uncertain', remedy: BLEND_DRIFT },
  'parameters-date': {
    screen: 'reserve',
    doubt: 'the model was fitted at another date',
    remedy: { label: 'Go to Data', screen: 'data' },
  },
  'short-history': {
    screen: 'reserve',
    doubt: 'the history is short for the term',
    remedy: { label: 'See the uncertainty', screen: 'reserve', tab: 'uncertainty' },
  },
};

/** A warning that is not listed has no home. It is given in full beside every result that carries it. */
export function homeOf({ code }: Warning): Home | undefined {
  return HOMES[code];
}

/** A note is a warning that casts no doubt on the figures. */
export function isNote(warning: Warning): boolean {
  const home = homeOf(warning);
  return home !== undefined && home.doubt === undefined;
}

export function distinct(warnings: readonly Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}
