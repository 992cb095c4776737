// Fits the built-in mortality curve to a life table by least squares on ln q, and prints its coefficients and errors.
// Usage: node scripts/fit-life-table.ts LIFE-TABLE-FILE
import { readFileSync } from 'node:fs';
import { readLifeTable } from '../core/import/basis/life/life-table.ts';
import { leastSquares } from '../core/math/least-squares.ts';
import { mean } from '../core/math/sample.ts';
import { CLOSING_AGE, curveRates, curveTerms } from '../core/reserving/basis/built-in-table.ts';
import { percent } from '../core/runtime/format.ts';
import { InputError, toProblem } from '../core/runtime/problems.ts';

const AGE_BANDS = [
  [0, 19],
  [20, 39],
  [40, 99],
];

async function report(file?: string): Promise<void> {
  if (!file) throw new InputError('Usage: node scripts/fit-life-table.ts LIFE-TABLE-FILE');
  const { lifeTable: table } = await readLifeTable({ name: file, bytes: readFileSync(file) }, {});
  const terms = Array.from({ length: CLOSING_AGE }, (_, age) => curveTerms(age));
  const columns = terms[0].map((_, column) => terms.map((row) => row[column]));
  for (const sex of ['male', 'female'] as const) {
    const rates = table[sex]?.slice(0, CLOSING_AGE) ?? [];
    if (table.firstAge !== 0 || rates.length < CLOSING_AGE || !rates.every((rate) => rate > 0)) {
      throw new InputError(`${file} needs a positive ${sex} rate for each age from 0 to ${CLOSING_AGE - 1}.`);
    }
    const fit = leastSquares(rates.map(Math.log), columns)!;
    const coefficients = fit.coefficients.map((value) => Number(value.toFixed(5)));
    const fitted = curveRates(coefficients);
    console.log(`${sex}: [${coefficients.join(', ')}],`);
    for (const [from, to] of AGE_BANDS) {
      const errors = rates.map((rate, age) => Math.abs(fitted[age] / rate - 1)).slice(from, to + 1);
      const sizes = `mean error ${percent(mean(errors), 1)}, largest ${percent(Math.max(...errors), 1)}`;
      console.log(`  ages ${from} to ${to}: ${sizes}`);
    }
  }
}

await report(process.argv[2]).catch((error: unknown) => {
  console.error(toProblem(error).message);
  process.exitCode = 2;
});
