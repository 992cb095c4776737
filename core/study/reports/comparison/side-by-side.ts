// A comparison's inputs and results, with a column for each scenario.
import { type ColumnOf, essential, facts, figures, section, table, text } from '../../../report/blocks.ts';
import { money, percentage, signed, WORDS, written } from '../../../report/formats.ts';
import type { Cell, Format, Report } from '../../../report/types.ts';
import { inWords, percent } from '../../../runtime/format.ts';
import type { Compared, Comparison } from '../../scenarios/compare.ts';
import { bookedOf, measureName } from '../measures.ts';
import { commonStudy, legendName, numbersOf } from './names.ts';

/** With more scenarios than this, their names do not fit in headings or in a row of headline figures. */
const MOST_NAMED = 3;

type Figure = Comparison['figures'][number];

function headingsOf(scenarios: Compared[]): string[] {
  return scenarios.map((scenario) => (scenarios.length > MOST_NAMED ? `#${scenario.id}` : legendName(scenario)));
}

/** What a reader must know before trusting a difference. Each warning is given once, with the scenarios that have it. */
export function cautionsOf({ scenarios, changeProblem }: Pick<Comparison, 'scenarios' | 'changeProblem'>): string[] {
  const currencies = [...new Set(scenarios.flatMap(({ result }) => result.currency ?? []))];
  const withoutReserve = scenarios.filter(({ result }) => !result.reserves);
  const warnings = scenarios.flatMap(({ id, result }) => result.warnings.map(({ message }) => ({ id, message })));
  return [
    currencies.length > 1 && `The amounts are in ${inWords(currencies)}, and have not been converted to one currency.`,
    new Set(scenarios.map(({ result }) => result.engine.numerics)).size > 1 &&
      'These scenarios were saved by versions that calculate differently, which may explain part of a difference. ' +
        'Verify the older ones to see how much.',
    changeProblem,
    ...[...Map.groupBy(warnings, ({ message }) => message)].map(([message, all]) => `${numbersOf(all)}: ${message}`),
    withoutReserve.length > 0 && `${numbersOf(withoutReserve)}: no policies, so no reserve to compare.`,
  ].filter((caution) => typeof caution === 'string');
}

export function headlinesReport({ scenarios }: Comparison): Report {
  const common = commonStudy(scenarios);
  const { measure } = bookedOf(common);
  const other = measure === 'cte' ? 'quantile' : 'cte';
  const headlines = scenarios.map((scenario) => {
    const { study, result } = scenario;
    const reserve = result.reserves?.[bookedOf(study).place];
    const format = money([reserve?.cte.value]);
    const note =
      reserve &&
      `At ${percent(reserve.confidence)}. ${measureName(other, study)} ${written(reserve[other].value, format)}`;
    return {
      label: legendName(scenario),
      value: reserve?.[measure].value ?? null,
      format,
      unit: result.currency,
      note,
    };
  });
  if (scenarios.length > MOST_NAMED || headlines.every(({ value }) => value === null)) {
    const key = scenarios.map((each) => ({ label: `#${each.id}`, text: legendName(each).replace(/^#\d+ /, '') }));
    return section('Scenarios', essential(facts(key)));
  }
  return section(measureName(measure, common), essential(figures(...headlines)));
}

export function inputsReport({ scenarios, differences }: Comparison): Report {
  type Row = Comparison['differences'][number];
  const columns = headingsOf(scenarios).map((label, i): ColumnOf<Row> => ({
    label,
    value: ({ values }) => (i > 0 && values[i] === values[0] ? `As #${scenarios[0].id}` : values[i]),
  }));
  const title = 'Inputs that differ';
  if (differences.length === 0) return section(title, essential(text('No input differs.')));
  return section(
    { title, subtitle: 'A dash is an input that is not used. Every other input to the reserve is the same' },
    essential(table(title, differences, [{ label: 'Input', value: ({ label }) => label }, ...columns])),
  );
}

export function resultsReport({ scenarios, figures: rows }: Comparison): Report {
  if (rows.length === 0) return [];
  const amounts = money(
    rows.flatMap(({ unit, values }) => (unit === 'amount' ? values.map((each) => each?.value) : [])),
  );
  const formatOf = ({ unit }: Figure): Format => (unit === 'amount' ? amounts : percentage(2));
  const name: ColumnOf<Figure> = { label: 'Figure', value: ({ label }) => label };
  const headings = headingsOf(scenarios);

  const results = headings.flatMap((group, i) =>
    (['value', 'standardError'] as const).map((key): ColumnOf<Figure> => ({
      ...{ group, label: key === 'value' ? 'As saved' : 'Standard error', format: amounts },
      value: (row) => ({ value: row.values[i]?.[key] ?? null, format: formatOf(row) }),
    })),
  );
  const differences = headings.flatMap((group, i): ColumnOf<Figure>[] => {
    const size = (row: Figure): Cell => ({
      value: row.values[i]?.difference?.value ?? null,
      format: signed(formatOf(row)),
    });
    const verdict = ({ values }: Figure): Cell => {
      const difference = values[i]?.difference;
      if (!difference) return { value: null };
      if (difference.beyondSamplingError) return { value: 'Beyond', tone: 'warn' };
      return { value: difference.value === 0 ? 'Same' : 'Within' };
    };
    return [
      { group, label: 'Difference', format: amounts, value: size },
      { group, label: 'Sampling error', format: WORDS, value: verdict },
    ];
  });
  return [
    ...section(
      { title: 'Results', help: 'methods/reserves#tail-measures' },
      essential(table('Results', rows, [name, ...results])),
    ),
    ...section(
      { title: `Differences from #${scenarios[0].id}`, help: 'library#comparison' },
      essential(table('Differences', rows, [name, ...differences.slice(2)])),
      text(
        'A difference is beyond sampling error when it exceeds 1.96 times its standard error, with the two runs taken ' +
          'as independent. Runs on one seed share their random numbers, so for them a smaller difference can be real. ' +
          'An index factor differs in points. Error in the model and its parameters is not counted.',
        'note',
      ),
    ),
  ];
}
