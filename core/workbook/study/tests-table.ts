import type { SeriesDescription } from '../../market/describe.ts';
import { counted } from '../../runtime/format.ts';
import { FORMAT } from '../layout/cells.ts';
import type { Report } from '../layout/sheet.ts';

type Tests = Partial<Pick<SeriesDescription, 'jarqueBera' | 'adf' | 'ljungBox' | 'ljungBoxSquares' | 'archLm'>>;

/** The tests of a series, or of a fit's residuals. */
export function addTests(sheet: Report, title: string, tests: Tests): void {
  const { jarqueBera, adf, ljungBox, ljungBoxSquares, archLm } = tests;
  const rows = [
    jarqueBera && { ...jarqueBera, name: 'Jarque-Bera' },
    adf && { ...adf, name: `ADF, ${adf.terms}, ${counted(adf.lags, 'lag')}` },
    ljungBox && { ...ljungBox, name: `Ljung-Box, ${counted(ljungBox.lags, 'lag')}` },
    ljungBoxSquares && { ...ljungBoxSquares, name: `Ljung-Box on squares, ${counted(ljungBoxSquares.lags, 'lag')}` },
    archLm && { ...archLm, name: `ARCH-LM, ${counted(archLm.lags, 'lag')}` },
  ].flatMap((test) => test ?? []);
  if (rows.length === 0) return;
  sheet.section(title);
  sheet.table(rows, [
    ['Test', ({ name }) => name],
    ['Statistic', ({ statistic }) => statistic, FORMAT.two],
    ['p-value', ({ pValue }) => pValue, FORMAT.pValue],
    ['Reading, at the 5% level', ({ reading }) => reading],
  ]);
}
