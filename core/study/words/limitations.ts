import type { Study } from '../schema.ts';

const NOT_RANDOM = 'Interest rates, mortality and lapse rates are not random.';
const RANDOM_INTEREST =
  'Interest rates follow one factor, and can fall below zero. Mortality and lapse rates are not random.';

/** The limitations that apply to every reserve. */
export const LIMITATIONS: readonly string[] = [
  'These are measures on the assumptions listed. None of them is a statutory reserve or a capital requirement.',
  'Sampling error covers the simulation alone, not the uncertainty of the parameters or the choice of model.',
  NOT_RANDOM,
  'Tax and hedging are not modelled, nor expenses beyond any that a product’s formulas state.',
];

/** The general limitations, plus those specific to this study. Reports and workbooks print them beside the figure. */
export function limitationsOf({ exchangeRates = {}, projection, interest, assets }: Study): string[] {
  return [
    ...LIMITATIONS.map((each) => (each === NOT_RANDOM && interest?.volatility ? RANDOM_INTEREST : each)),
    ...(assets?.some(({ kind }) => kind === 'bond') ? ['Bonds do not default, and their spreads do not move.'] : []),
    ...(Object.keys(exchangeRates).length > 0 ? ['Exchange rates are those stated, and are not random.'] : []),
    ...(projection.file ? ['The paths come from a file, and the model behind them is not tested here.'] : []),
  ];
}
