// The losses path by path, and the quantile and CTE as formulas on them.
import { pathNumberAt, weightAt } from '../../reserving/sampling/valued-paths.ts';
import { largest, positionsOf } from '../../reserving/selection.ts';
import { tailCount } from '../../reserving/tail.ts';
import type { BookValuation } from '../../reserving/types.ts';
import { counted, percent, whole } from '../../runtime/format.ts';
import { bookedOf, measureName } from '../../study/reports/measures.ts';
import { address, type Cell, DASH, FORMAT, fineMoneyFormat, type Range } from '../layout/cells.ts';
import { cellAt, cellsOf, Listing, reference, type Report } from '../layout/sheet.ts';
import { addChecks, type Check, input, MOVES_RESERVE, working } from './checks.ts';
import { IS_PLAIN, lossFormula } from './plain-guarantee.ts';
import type { Source } from './source.ts';

/** Up to this many paths are all listed. In a larger run, at least this many are listed. */
const USUAL_ROWS = 10_000;
const LONGEST_TAIL = 200_000;
const NOT_AVAILABLE = 'Not available';
const FACTOR_COLUMN = 2;

/** The reserve curve's cells: the engine's figures at the usual confidence levels. */
export interface CurveCells {
  confidence: Range;
  quantile: Range;
  cte: Range;
}

interface LossCells {
  losses: Range;
  /** For each row, the number of paths that it and the rows above it stand for. */
  runningTotals: number[];
  /** Under efficient sampling. */
  weighted?: { weights: Range; running: Range };
}

/**
 * The indices into `valuation.losses` to list, worst first, with the running total of their weights. The list reaches
 * the quantile of each confidence level whose tail fits on the sheet.
 */
function listedPaths({ study, valued, reservePath }: Source): { places: number[]; runningTotals: number[] } {
  const { valuation } = valued!;
  const { losses, summary } = valuation;
  const factors = reservePath!.indexFactors;
  // A plain guarantee loses most where the index ends lowest, so these stay the worst paths whatever its terms become.
  const severity = factors ? losses.map((_, place) => -factors[pathNumberAt(valuation, place)]) : losses;
  const places = Array.from(positionsOf(severity, largest(severity, LONGEST_TAIL + 1)));
  let total = 0;
  const runningTotals = places.map((place) => (total += weightAt(valuation, place)));
  const tails = study.confidence.map((confidence) => tailCount(summary.paths, confidence));
  const count = Math.max(USUAL_ROWS, ...tails.map((tail) => runningTotals.findIndex((paths) => paths > tail))) + 1;
  return { places: places.slice(0, count), runningTotals: runningTotals.slice(0, count) };
}

/** A formula that says whether the figures can be recomputed or, if not, gives the first obstacle. */
function availability({ losses, weighted }: LossCells, isPlain: boolean): { value: string; formula: string } {
  const obstacles = [
    [
      'OR(NOT(ISNUMBER(confidence_level)),confidence_level<=0,confidence_level>=1)',
      'Give a confidence level above 0% and below 100%.',
    ],
    ['tail_count<10', 'Too few paths are in the tail: 10 are needed. Lower the confidence level.'],
    [
      `tail_count>=${weighted ? `MAX(${reference(weighted.running)})` : losses.count}`,
      `The tail is longer than the ${whole(losses.count)} losses listed. Raise the confidence level.`,
    ],
    isPlain && [`${IS_PLAIN}=0`, 'The loss now depends on the whole path. Value these terms in HSI Reserve.'],
  ].filter((obstacle) => obstacle !== false);
  const formula = obstacles.reduceRight((rest, [test, message]) => `IF(${test},"${message}",${rest})`, '"Yes"');
  return { value: 'Yes', formula };
}

function addReserve(sheet: Report, source: Source, cells: LossCells, curve: CurveCells): void {
  const { study, result, valued, reservePath } = source;
  const { losses, runningTotals, weighted } = cells;
  const { paths, reserves } = valued!.valuation.summary;
  const isListed = ({ confidence }: { confidence: number }): boolean =>
    tailCount(paths, confidence) < runningTotals.at(-1)!;
  // If the tails at all the study's levels are too long to list, a level of the reserve curve is checked instead.
  const own = [reserves[bookedOf(study).place], ...reserves].find(isListed);
  const start = own
    ? { confidence: own.confidence, quantile: own.quantile.value, cte: own.cte.value }
    : result.book!.curve.find(isListed);
  const title = `${measureName('quantile', study)} and CTE`;
  if (!start) return sheet.section(title, 'They are not recomputed: their tail has more paths than a sheet can list.');
  const tail = tailCount(paths, start.confidence);
  const rowsAbove = runningTotals.findIndex((total) => total > tail);
  const above = weighted ? `SUMPRODUCT(--(${reference(weighted.running)}<=tail_count))` : 'tail_count';
  const range = reference(losses);
  const money = fineMoneyFormat(start.cte);
  sheet.section(
    title,
    `From the ${losses.sheet.name} sheet. With N paths and confidence c, the tail is the n = floor(N (1 - c)) largest ` +
      `losses${weighted ? ', each counted by its weight' : ''}. The quantile is the next largest, and the CTE is the ` +
      'mean of the tail. Both are floored at 0.',
  );
  const check = (key: 'quantile' | 'cte', unfloored: string): Check => ({
    label: measureName(key, study),
    name: `${key}_reserve`,
    formula: `IF(tail_standing="Yes",MAX(${unfloored},0),"${NOT_AVAILABLE}")`,
    value: start[key],
    engineFormula: `IFERROR(INDEX(${reference(curve[key])},MATCH(confidence_level,${reference(curve.confidence)},0)),"${DASH}")`,
    format: money,
  });
  const byWeight = weighted ? `*${reference(weighted.weights)}` : '';
  addChecks(sheet, [
    check('quantile', 'boundary_loss'),
    check('cte', `boundary_loss+SUMPRODUCT((${range}>boundary_loss)*(${range}-boundary_loss)${byWeight})/tail_count`),
  ]);
  sheet.facts([
    input('Confidence', 'confidence_level', start.confidence, FORMAT.level, MOVES_RESERVE),
    working('Paths, N', 'path_count', { value: paths, format: FORMAT.whole }),
    working(
      'Paths in the tail, n',
      'tail_count',
      { value: tail, formula: 'INT(ROUND(path_count*(1-N(confidence_level)),8))', format: FORMAT.whole },
      'ROUND removes floating-point error before INT rounds down.',
    ),
    working(
      'Loss number n + 1',
      'boundary_loss',
      {
        value: cellsOf(cellAt(losses, rowsAbove))[0]!.value,
        formula: `IF(tail_standing="Yes",LARGE(${range},${above}+1),"${NOT_AVAILABLE}")`,
        format: money,
      },
      'The CTE is this, plus the sum of the excesses over it divided by n.',
    ),
    working('Can be recomputed', 'tail_standing', availability(cells, reservePath!.indexFactors !== undefined)),
  ]);
}

function whichPaths({ losses, sample, summary: { paths } }: BookValuation, runningTotals: number[]): string {
  const [listed, covered] = [runningTotals.length, Math.ceil(runningTotals.at(-1)!)];
  const weights = sample ? " Under efficient sampling, a path's weight is the number of paths that it stands for." : '';
  const valued = losses.length < paths ? ` that were valued, of ${whole(paths)}` : '';
  if (listed === losses.length) return `All ${counted(listed, 'path')}${valued}, the worst first.${weights}`;
  const lowest = Math.ceil((1e4 * (paths - covered + 1)) / paths) / 1e4;
  return (
    `Only the worst ${whole(listed)} of the ${counted(losses.length, 'path')} are listed. That is the tail that the ` +
    `formulas need for a confidence level of ${percent(lowest)} or more.${weights}`
  );
}

export function pathLossesSheet(source: Source, recompute: Report, curve: CurveCells): Listing {
  const { valuation } = source.valued!;
  const { losses, sample } = valuation;
  const factors = source.reservePath!.indexFactors;
  const { places, runningTotals } = listedPaths(source);
  const origin = factors
    ? "Each loss is a formula of the path's index factor: the index at maturity over today's."
    : "The losses are the engine's values. A negative loss is a profit.";
  const sheet = new Listing(
    'Path losses',
    'Loss on each path',
    source.masthead,
    `${whichPaths(valuation, runningTotals)} ${origin} The Recompute sheet takes the quantile and the CTE from them.`,
  );
  const lossCell = (place: number, _: number, row: number): Cell => ({
    value: losses[place],
    formula: factors && lossFormula(address(row, FACTOR_COLUMN)),
  });
  const listed = sheet.add(places, [
    ['Rank', (_, i) => i + 1, FORMAT.whole],
    ['Path', (place) => pathNumberAt(valuation, place) + 1, FORMAT.serial],
    factors && ['Index factor', (place) => factors[pathNumberAt(valuation, place)], FORMAT.six],
    ['Loss', lossCell, fineMoneyFormat(losses[places[0]])],
  ]);
  const [weights, running] = sheet.add(places, [
    sample && ['Weight', (place) => weightAt(valuation, place), FORMAT.four],
    sample && ['Running total of the weights', (_, i) => runningTotals[i], FORMAT.four],
  ]);
  addReserve(
    recompute,
    source,
    { losses: listed.at(-1)!, runningTotals, weighted: sample && { weights, running } },
    curve,
  );
  return sheet;
}
