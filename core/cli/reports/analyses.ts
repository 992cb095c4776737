import type {
  FeeSolution,
  ParameterUncertainty,
  ReserveGrid,
  Sensitivities,
  SensitivityCase,
  Spread,
} from '../../reserving/index.ts';
import { amount, counted, fixed, percent, term, whole } from '../../runtime/format.ts';
import type { AnalysisResults, League } from '../../study/result.ts';
import { ANALYSIS_NAMES, remarksOn } from '../../study/words/model.ts';
import { type Block, bullets, table, titled, wrapped } from './text.ts';

function leagueBlock({ rows, paths, firstDate, lastDate }: League): Block {
  const valued = rows.flatMap(({ reserves }) => reserves?.slice(0, 1) ?? []);
  const scale = Math.max(0, ...valued.map(({ cte }) => cte.value));
  const level = valued.length > 0 ? percent(valued[0].confidence) : undefined;
  const tableOf = (step: 'day' | 'month', heading: string): Block => {
    const lines = rows
      .filter((row) => row.step === step)
      .map(({ name, isStudyModel, fit, aicRank, bicRank, reserves }) => [
        isStudyModel ? `${name} *` : name,
        ...[fit?.logLikelihood, fit?.aic, fit?.bic].map((figure) => fixed(figure, 1)),
        whole(aicRank),
        whole(bicRank),
        ...(level
          ? [reserves?.[0].quantile.value, reserves?.[0].cte.value].map((figure) => amount(figure, scale))
          : []),
      ]);
    const headings = [
      heading,
      'Log-likelihood',
      'AIC',
      'BIC',
      'AIC rank',
      'BIC rank',
      ...(level ? [`Reserve ${level}`, `CTE ${level}`] : []),
    ];
    return lines.length > 0 ? table([headings, ...lines]) : [];
  };
  const notes = rows.flatMap((row) => remarksOn(row).map((remark) => `${row.name}: ${remark}`));
  return titled(
    `${ANALYSIS_NAMES.league}, ${firstDate} to ${lastDate}${paths ? `, each reserve on ${counted(paths, 'path')}` : ''}`,
    tableOf('day', 'Daily returns'),
    tableOf('month', 'Monthly returns'),
    ["* The study's model.", ...bullets(notes)],
  );
}

function uncertaintyBlock({ reserves, draws, paths }: ParameterUncertainty): Block {
  const scale = Math.max(...reserves.map(({ cte }) => cte.high));
  const line = (label: string, { central, simulationError, deviation, low, high }: Spread): string[] => [
    label,
    ...[central, simulationError, deviation, low, high].map((figure) => amount(figure, scale)),
  ];
  const rows = reserves.flatMap(({ confidence, quantile, cte }) => [
    line(`Reserve ${percent(confidence)}`, quantile),
    line(`CTE ${percent(confidence)}`, cte),
  ]);
  const headings = [
    '',
    'At the estimates',
    'Simulation error',
    'Deviation over draws',
    '5th percentile',
    '95th percentile',
  ];
  return titled(
    `${ANALYSIS_NAMES.parameterUncertainty}, ${counted(draws, 'draw')} of ${counted(paths, 'path')}`,
    table([headings, ...rows]),
  );
}

function sensitivityBlock({ base, rows, omitted }: Sensitivities): Block {
  const [{ confidence, quantile, cte }] = base.reserves;
  const line = (label: string, { reserves: [moved], label: move }: SensitivityCase): string[] => [
    label,
    move,
    ...[moved.quantile, moved.quantile - quantile, moved.cte, moved.cte - cte].map((figure) => amount(figure, cte)),
  ];
  return titled(
    `${ANALYSIS_NAMES.sensitivities} at ${percent(confidence)}, on the same random numbers`,
    table(
      [
        ['', '', 'Reserve', 'Change', 'CTE', 'Change'],
        ...rows.flatMap(({ label, down, up }) => [line(label, down), line('', up)]),
      ],
      2,
    ),
    bullets(omitted.map(({ label, reason }) => `${label}: ${reason}`)),
  );
}

function gridBlock({ rows, confidence, omitted }: ReserveGrid): Block {
  const scale = Math.max(0, ...rows.flatMap(({ reserves }) => reserves.map(({ cte }) => cte.value)));
  const headings = ['Term', ...confidence.flatMap((level) => [`Reserve ${percent(level)}`, `CTE ${percent(level)}`])];
  const lines = rows.map(({ termMonths, reserves }) => [
    term(termMonths),
    ...reserves.flatMap(({ quantile, cte }) => [amount(quantile.value, scale), amount(cte.value, scale)]),
  ]);
  return titled(
    ANALYSIS_NAMES.reserveGrid,
    table([headings, ...lines]),
    bullets(omitted.map(({ termMonths, reason }) => `${term(termMonths)}: ${reason}`)),
  );
}

function feeBlock({ guaranteeFee, message }: FeeSolution): Block {
  const error = guaranteeFee?.value ? ` Its standard error is ${percent(guaranteeFee.standardError, 3)}.` : '';
  return titled(ANALYSIS_NAMES.fairFee, wrapped(message + error));
}

export function analysisBlocks({
  league,
  parameterUncertainty,
  sensitivities,
  reserveGrid,
  fairFee,
}: Partial<AnalysisResults>): (Block | undefined)[] {
  return [
    league && leagueBlock(league),
    parameterUncertainty && uncertaintyBlock(parameterUncertainty),
    sensitivities && sensitivityBlock(sensitivities),
    reserveGrid && gridBlock(reserveGrid),
    fairFee && feeBlock(fairFee),
  ];
}
