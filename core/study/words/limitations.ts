/** What every reserve from this product is, and is not. Reports and workbooks print it beside the figure. */
export const LIMITATIONS: readonly string[] = [
  'These are measures on the assumptions listed. None of them is a statutory reserve or a capital requirement.',
  'Sampling error covers the simulation alone, not the uncertainty of the parameters or the choice of model.',
  'The drift is the assumption that moves a long-term reserve most.',
  'Interest rates, mortality and lapse rates are not random. Expenses, tax and hedging are not modelled.',
];
