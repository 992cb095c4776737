// Faults of earlier releases that moved figures. An error, a warning or an import note names the correction that
// applies, or the saved result itself shows it, so that `verify` can say why a saved figure is no longer reproduced.

interface Entry {
  /** The `NUMERICS_VERSION` that introduced the correction. */
  since: number;
  /** What the earlier release did, as a clause. */
  fault: string;
}

export const CORRECTIONS = {
  'life-table-unit': { since: 2, fault: 'death rates could be taken in the wrong unit' },
  'life-table-column': { since: 2, fault: 'one of several columns of death rates was taken without asking' },
  'life-table-sex': { since: 2, fault: 'death rates could be given to the wrong sex' },
  'life-table-end': { since: 2, fault: 'a life table that stops early let nobody outlive its last age' },
  'curve-kind': { since: 2, fault: 'forward rates and factors were taken as annual spot rates' },
  'curve-terms': { since: 2, fault: 'the rows of a curve could be given the wrong terms' },
  'path-file-kind': { since: 2, fault: 'cumulative factors and levels could be taken as monthly factors' },
  'policy-currency': { since: 2, fault: 'amounts in different currencies were added together' },
  'policy-withdrawal': { since: 2, fault: 'a benefit base was taken as the yearly withdrawal' },
  'policy-term': { since: 2, fault: "a policy's original term was taken as the term that is left" },
  'policy-death-benefit': { since: 2, fault: 'a multiple of the fund was taken as an amount of death benefit' },
  'policy-rate-unit': { since: 2, fault: 'a fee or rate in percent could be taken as a fraction' },
  'policy-file-cut-short': { since: 2, fault: 'the last row of a file that was cut short was taken as whole' },
  'price-reading': { since: 2, fault: 'the dates or values of a price file could be misread' },
  'collapsed-fit': { since: 2, fault: 'a fit whose variance had collapsed was called converged' },
  'shifted-heavy-tails': { since: 3, fault: 'efficient sampling overstated the reserve under very heavy t tails' },
} as const satisfies Record<string, Entry>;

export type Correction = keyof typeof CORRECTIONS;
