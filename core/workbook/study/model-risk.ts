import type { ParameterUncertainty } from '../../reserving/index.ts';
import { counted, percent } from '../../runtime/format.ts';
import type { League, LeagueRow } from '../../study/result.ts';
import { ANALYSIS_NAMES, remarksOn } from '../../study/words/model.ts';
import { FORMAT, moneyFormat } from '../layout/cells.ts';
import type { Column, Report } from '../layout/sheet.ts';

export function addLeague(sheet: Report, { rows, paths, firstDate, lastDate }: League): void {
  const valued = rows.flatMap(({ reserves }) => reserves ?? []);
  const money = moneyFormat(valued.map(({ cte }) => cte.value));
  const levels = rows.find(({ reserves }) => reserves)?.reserves ?? [];
  const reserveColumns = levels.flatMap(({ confidence }, i): Column<LeagueRow>[] => [
    [`Quantile reserve at ${percent(confidence)}`, ({ reserves }) => reserves?.[i].quantile.value ?? null, money],
    [`CTE at ${percent(confidence)}`, ({ reserves }) => reserves?.[i].cte.value ?? null, money],
  ]);
  sheet.section(
    ANALYSIS_NAMES.league,
    `Fitted from ${firstDate} to ${lastDate}${paths ? `, with each reserve on ${counted(paths, 'path')}` : ''}. ` +
      'Rank 1 is the best. Models of daily and of monthly returns are ranked apart.',
  );
  for (const [step, heading] of [
    ['day', 'Model of daily returns'],
    ['month', 'Model of monthly returns'],
  ]) {
    sheet.table(
      rows.filter((row) => row.step === step),
      [
        [
          heading,
          ({ name, isStudyModel }) => (isStudyModel ? { value: `${name} (this study)`, look: 'strong' } : name),
        ],
        ['Log-likelihood', ({ fit }) => fit?.logLikelihood ?? null, FORMAT.one],
        ['AIC', ({ fit }) => fit?.aic ?? null, FORMAT.one],
        ['BIC', ({ fit }) => fit?.bic ?? null, FORMAT.one],
        ['AIC rank', ({ aicRank }) => aicRank, FORMAT.serial],
        ['BIC rank', ({ bicRank }) => bicRank, FORMAT.serial],
        ...reserveColumns,
      ],
    );
  }
  sheet.list(
    rows.flatMap((row) => remarksOn(row).map((remark) => `${row.name}: ${remark}`)),
    'note',
  );
}

export function addUncertainty(sheet: Report, uncertainty: ParameterUncertainty): void {
  const { reserves, meanLoss, draws, paths, driftDrawn } = uncertainty;
  const rows = [
    ...reserves.flatMap(({ confidence, quantile, cte }) => [
      { label: `Quantile reserve at ${percent(confidence)}`, ...quantile },
      { label: `CTE at ${percent(confidence)}`, ...cte },
    ]),
    { label: 'Mean loss', ...meanLoss },
  ];
  const money = moneyFormat(rows.map(({ high }) => high));
  sheet.section(
    ANALYSIS_NAMES.parameterUncertainty,
    `${counted(draws, 'draw')} of the parameters from their sampling distribution, each valued on ` +
      `${counted(paths, 'path')}. The drift is ${driftDrawn ? 'drawn too' : 'not drawn'}.`,
  );
  sheet.table(rows, [
    ['Figure', ({ label }) => label],
    ['At the estimates', ({ central }) => central, money],
    ['Simulation error', ({ simulationError }) => simulationError, money],
    ['Mean over draws', ({ mean }) => mean, money],
    ['Deviation over draws', ({ deviation }) => deviation, money],
    ['5th percentile', ({ low }) => low, money],
    ['Median', ({ median }) => median, money],
    ['95th percentile', ({ high }) => high, money],
  ]);
}
