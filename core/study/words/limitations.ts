import type { Study } from '../schema.ts';

/** What every reserve from this product is, and is not. */
export const LIMITATIONS: readonly string[] = [
  'These are measures on the assumptions listed. None of them is a statutory reserve or a capital requirement.',
  'Sampling error covers the simulation alone, not the uncertainty of the parameters or the choice of model.',
  'Interest rates, mortality and lapse rates are not random.',
  'Tax and hedging are not modelled, nor expenses beyond any that a product’s formulas state.',
];

/** With those that only some studies have. Reports and workbooks print them beside the figure. */
export function limitationsOf({ exchangeRates = {}, projection }: Study): string[] {
  return [
    ...LIMITATIONS,
    ...(Object.keys(exchangeRates).length > 0 ? ['Exchange rates are those stated, and are not random.'] : []),
    ...(projection.file ? ['The paths come from a file, and the model behind them is not tested here.'] : []),
  ];
}
