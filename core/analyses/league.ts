import { type ColumnOf, section, table, text } from '../report/blocks.ts';
import { sidewaysChart } from '../report/charts.ts';
import { decimals, money, percentage, range, signed, WHOLE, written } from '../report/formats.ts';
import type { Cell, Report, Series, View } from '../report/types.ts';
import { counted, percent, whole } from '../runtime/format.ts';
import {
  figureName,
  inCurrency,
  inSentence,
  levelChoice,
  type Measure,
  measureChoice,
  measureName,
  MEASURES,
} from '../study/reports/measures.ts';
import type { League, LeagueRow } from '../study/model/league-types.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import * as field from '../study/schema/fields.ts';
import { modelSchema } from '../study/schema/model.ts';
import { pathCount } from '../study/schema/projection.ts';
import { isWideGap } from '../study/words/long-run.ts';
import { modelName, remarksOn } from '../study/words/model.ts';
import type { Analysis } from './analysis.ts';
import { PRICES } from './needs.ts';

const STEPS = [
  { step: 'day', title: 'Daily models', note: '' },
  { step: 'month', title: 'Monthly models', note: '. Their likelihoods cannot be compared with daily ones' },
];

const schema = field.section({
  models: field.list(modelSchema, 60, 'models').optional(),
  largestOrder: field.integer(1, 3).default(2),
  allModels: field.flag.optional(),
  paths: pathCount.optional(),
});

interface Valued {
  row: LeagueRow;
  value: number;
}

/**
 * The models that have a reserve, largest first, without fits that did not converge. `place` indexes the confidence
 * levels.
 */
export function valuedModels({ rows }: League, measure: Measure, place: number): Valued[] {
  return rows
    .flatMap((row) => (row.reserves && row.fit?.converged ? { row, value: row.reserves[place][measure].value } : []))
    .sort((a, b) => b.value - a.value);
}

function spreadSentence(valued: Valued[], name: string): string {
  const [highest, lowest] = [valued[0], valued.at(-1)!];
  const amount = (value: number): string => written(value, money([highest.value]));
  if (valued.length === 1) return `Only ${highest.row.name} gives a ${name}, so there is no spread to show.`;
  const gap = highest.value - lowest.value;
  if (gap === 0) return `All ${counted(valued.length, 'model')} give the same ${name}: ${amount(highest.value)}.`;
  const own = valued.find(({ row }) => row.isStudyModel)?.value;
  const share = own ? `, or ${percent(gap / own, 0)} of the ${amount(own)} under the study’s model` : '';
  return (
    `Across ${counted(valued.length, 'model')}, the ${name} runs from ${amount(lowest.value)} under ` +
    `${lowest.row.name} to ${amount(highest.value)} under ${highest.row.name}. That is a spread of ${amount(gap)}${share}.`
  );
}

function modelRisk(league: League, study: BaseStudy, view: View): Report {
  if (league.paths === null) {
    const reason = study.policies
      ? 'The study values imported paths, so its reserve does not depend on the model.'
      : 'Add a guarantee to see the reserve under each model.';
    return section('Model risk', text(reason, 'note'));
  }
  const choices = [measureChoice(study), levelChoice(study)] as const;
  const [measure, level] = [view.chosen(choices[0]), view.chosen(choices[1])];
  const at = study.confidence.indexOf(level);
  const valued = valuedModels(league, measure, at);
  if (valued.length === 0) return [];
  const format = money([valued[0].value]);
  const name = figureName(measure, level, study);
  const bars = [true, false].flatMap((isOwn): Series[] => {
    const x = [...valued.keys()].filter((place) => valued[place].row.isStudyModel === isOwn);
    const y = x.map((place) => valued[place].value);
    const look = isOwn
      ? { label: 'The study’s model', colour: 0 }
      : { label: 'Other models', colour: 'muted' as const };
    return x.length > 0 ? [{ ...look, kind: 'histogram', x, y, notes: y.map((value) => written(value, format)) }] : [];
  });
  const own = valued.find(({ row, value }) => row.isStudyModel && value > 0)?.row.reserves![at];
  const noise =
    own &&
    (measure === 'cte'
      ? `The standard error of the study’s figure is ${written(own.cte.standardError, format)}.`
      : `The 95% sampling interval of the study’s figure is ${range(own.quantile, format)}.`);
  const names = valued.map(({ row }) => row.name);
  const { paths } = study.projection;
  const fewer = league.paths < paths ? `; the study’s own figures use ${whole(paths)}` : '';
  return section(
    {
      title: 'Model risk',
      subtitle: `Each on the same ${counted(league.paths, 'path')}${fewer}`,
      choices: [...choices],
    },
    text(spreadSentence(valued, inSentence(name))),
    text([noise], 'note'),
    sidewaysChart(
      `${name} under each model`,
      names,
      bars,
      { title: inCurrency(name, study), format, min: 0 },
      names.some(({ length }) => length > 28) ? 30 : 19,
    ),
  );
}

function nameCell({ name, fit, problem, warnings }: LeagueRow): Cell {
  if (!fit?.converged) return { value: name, flag: { text: fit ? 'Did not converge' : 'No fit', tone: 'fail' } };
  const doubt = problem ? 'No reserve' : warnings.length > 0 && 'Warning';
  return { value: name, flag: doubt ? { text: doubt, tone: 'warn' } : undefined };
}

function longRunCell({ volatility }: LeagueRow): Cell {
  return { value: volatility?.longRun ?? null };
}

function gapCell({ volatility }: LeagueRow): Cell {
  return { value: volatility?.gap ?? null, tone: volatility && isWideGap(volatility) ? 'warn' : undefined };
}

function gapNote(rows: LeagueRow[]): string | undefined {
  const sample = rows.find(({ volatility }) => volatility)?.volatility!.sample;
  if (sample === undefined) return undefined;
  return (
    `The gap is how far a model’s long-run volatility lies from the sample’s ${percent(sample, 1)}, as a share of it. ` +
    'A model can fit well and yet, with a wide gap, give a long guarantee too low or too high a reserve.'
  );
}

function report(league: League, study: BaseStudy, view: View): Report {
  const format = money(league.rows.flatMap(({ reserves }) => reserves?.map(({ cte }) => cte.value) ?? []));
  const reserveColumns = view.shown(levelChoice(study)).flatMap((level) =>
    MEASURES.map((measure): ColumnOf<LeagueRow> => ({
      group: `At ${percent(level)}`,
      label: measureName(measure, study),
      value: ({ reserves }) => reserves?.[study.confidence.indexOf(level)][measure].value ?? null,
      format,
    })),
  );
  const rankings = STEPS.flatMap(({ step, title, note }) =>
    section(
      {
        id: step,
        title: `League table of ${title.toLowerCase()}`,
        subtitle: `${league.firstDate} to ${league.lastDate}, best BIC first, with the study’s own marked${note}`,
      },
      table(
        title,
        league.rows.filter((row) => row.step === step),
        [
          { label: 'Model', value: nameCell },
          { group: 'Rank', label: 'AIC', value: ({ aicRank }) => aicRank, format: WHOLE },
          { group: 'Rank', label: 'BIC', value: ({ bicRank }) => bicRank, format: WHOLE },
          ...(league.paths === null ? [] : reserveColumns),
          { group: 'Long-run volatility', label: 'Level', value: longRunCell, format: percentage(1) },
          { group: 'Long-run volatility', label: 'Gap', value: gapCell, format: signed(percentage(0)) },
          {
            group: 'Fit',
            label: 'Log-likelihood',
            value: ({ fit }) => fit?.logLikelihood ?? null,
            format: decimals(1),
          },
          { group: 'Fit', label: 'AIC', value: ({ fit }) => fit?.aic ?? null, format: decimals(1) },
          { group: 'Fit', label: 'BIC', value: ({ fit }) => fit?.bic ?? null, format: decimals(1) },
        ],
        { marked: ({ isStudyModel }) => isStudyModel, sortable: true },
      ),
      text([gapNote(league.rows.filter((row) => row.step === step))], 'note'),
    ),
  );
  // A remark that applies to several models is shown once.
  const remarks = league.rows.flatMap((row) => remarksOn(row).map((remark) => ({ name: row.name, remark })));
  return [
    ...modelRisk(league, study, view),
    ...rankings,
    ...section(
      'Warnings, and why a figure is missing',
      table(
        'Remarks on the models',
        [...Map.groupBy(remarks, ({ remark }) => remark)],
        [
          { label: 'Model', value: ([, models]) => models.map(({ name }) => name).join('; '), prose: true },
          { label: 'Remark', value: ([remark]) => remark, prose: true },
        ],
      ),
    ),
  ];
}

export const league: Analysis<typeof schema, League> = {
  title: 'League table',
  about:
    'Fits many models to the same returns, ranks them by AIC and BIC, and values the guarantees under each, ' +
    'to show how much of the reserve rests on the choice of model.',
  action: 'Fit and compare the models',
  help: 'methods/models#league-table',
  topic: 'model',
  position: 1,
  schema,
  startingSettings: { allModels: true },
  needs: [PRICES],
  ofFirstIndex: true,
  run: (settings, run, tools) => tools.runLeague(run, settings),
  report,

  findings({ rows }) {
    const own = rows.find(({ isStudyModel }) => isStudyModel);
    if (!own?.bicRank) return [];
    const rivals = rows.filter(({ step, bicRank }) => step === own.step && bicRank !== null);
    const best = own.bicRank > 1 ? ` The best is ${rivals.find(({ bicRank }) => bicRank === 1)!.name}.` : '';
    return [
      { label: 'League table', text: `By BIC, the study’s model ranks ${own.bicRank} of ${rivals.length}.${best}` },
    ];
  },

  assumptions: ({ models, largestOrder, allModels, paths }) => [
    [
      'League table',
      models?.map(modelName).join('; ') ??
        `${allModels ? 'All' : 'The usual'} models, with GARCH up to order ${largestOrder}`,
    ],
    ['League table: paths', paths !== undefined && whole(paths)],
  ],
};
