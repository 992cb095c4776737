// The losses path by path, and the quantile and CTE as formulas on them.
import { largest, positionsOf } from '../../reserving/selection.ts';
import { tailCount } from '../../reserving/tail.ts';
import { counted, percent, whole } from '../../runtime/format.ts';
import { DASH, FORMAT, fineMoneyFormat } from '../layout/cells.ts';
import { Listing, type Range, reference, type Report } from '../layout/sheet.ts';
import { addChecks, type Check, input, working } from './checks.ts';
import type { Source } from './source.ts';

/** Up to this many paths are all listed. Of more, at least this many are. */
const COMFORTABLE_ROWS = 10_000;
const LONGEST_TAIL = 200_000;
const NOT_AVAILABLE = 'Not available';

/** The reserve curve's cells: the engine's figures at the usual confidence levels. */
export interface CurveCells {
  confidence: Range;
  quantile: Range;
  cte: Range;
}

/** The tail at the lowest confidence level, and the path after it, which gives the quantile. */
function listedCount(paths: number, confidences: number[]): number {
  const tails = confidences.map((confidence) => tailCount(paths, confidence)).filter((tail) => tail <= LONGEST_TAIL);
  return Math.min(Math.max(COMFORTABLE_ROWS, ...tails) + 1, paths);
}

function addReserve(sheet: Report, { result, valued }: Source, losses: Range, curve: CurveCells): void {
  const { paths, reserves } = valued!.valuation.summary;
  const isListed = ({ confidence }: { confidence: number }): boolean => tailCount(paths, confidence) < losses.count;
  // Where the study's own tails are all too long, the reserve curve has a level that can be checked.
  const own = reserves.find(isListed);
  const start = own
    ? { confidence: own.confidence, quantile: own.quantile.value, cte: own.cte.value }
    : result.book!.curve.find(isListed)!;
  const tail = tailCount(paths, start.confidence);
  const range = reference(losses);
  const messages = {
    range: 'Give a confidence level above 0% and below 100%.',
    short: 'Too few paths are in the tail: 10 are needed. Lower the confidence level.',
    long: `The tail is longer than the ${whole(losses.count)} losses listed. Raise the confidence level.`,
    fine: 'The listed losses cover this confidence level.',
  };
  const standing =
    `IF(OR(NOT(ISNUMBER(confidence_level)),confidence_level<=0,confidence_level>=1),"${messages.range}",` +
    `IF(tail_count<10,"${messages.short}",IF(tail_count>=ROWS(${range}),"${messages.long}","${messages.fine}")))`;
  const money = fineMoneyFormat(start.cte);
  const boundary = losses.sheet.rows[losses.firstRow + tail][losses.column]!.value;
  sheet.section(
    'Quantile reserve and CTE',
    `From the ${losses.sheet.name} sheet. With N paths and confidence c, the tail is the n = floor(N (1 - c)) largest losses. ` +
      'The quantile reserve is the next largest, and the CTE is the mean of the tail. Both are floored at 0.',
  );
  sheet.facts([
    input('Confidence', 'confidence_level', start.confidence, FORMAT.level),
    working('Paths, N', 'path_count', { value: paths, format: FORMAT.whole }),
    working(
      'Paths in the tail, n',
      'tail_count',
      { value: tail, formula: 'INT(ROUND(path_count*(1-N(confidence_level)),8))', format: FORMAT.whole },
      'ROUND keeps binary fractions from taking one off.',
    ),
    working(
      'Loss number n + 1',
      'boundary_loss',
      {
        value: boundary,
        formula: `IF(AND(tail_count>=10,tail_count<ROWS(${range})),LARGE(${range},tail_count+1),"${NOT_AVAILABLE}")`,
        format: money,
      },
      'The CTE is this plus the excesses over it, divided by n, which holds with tied losses too.',
    ),
    working('Standing', 'tail_standing', { value: messages.fine, formula: standing }),
  ]);
  const check = (label: string, key: 'quantile' | 'cte', unfloored: string): Check => ({
    label,
    name: `${key}_reserve`,
    formula: `IF(ISNUMBER(boundary_loss),MAX(${unfloored},0),"${NOT_AVAILABLE}")`,
    value: start[key],
    engineFormula: `IFERROR(INDEX(${reference(curve[key])},MATCH(confidence_level,${reference(curve.confidence)},0)),"${DASH}")`,
    format: money,
  });
  addChecks(sheet, [
    check('Quantile reserve', 'quantile', 'boundary_loss'),
    check('CTE', 'cte', `boundary_loss+SUMPRODUCT((${range}>boundary_loss)*(${range}-boundary_loss))/tail_count`),
  ]);
}

export function pathLossesSheet(source: Source, recompute: Report, curve?: CurveCells): Listing | undefined {
  if (!source.valued || !curve) return undefined;
  const { losses } = source.valued.valuation;
  const paths = losses.length;
  const ranked = largest(losses, listedCount(paths, source.study.confidence));
  const positions = positionsOf(losses, ranked);
  const lowest = Math.ceil((1e4 * (paths - ranked.length + 1)) / paths) / 1e4;
  const note =
    ranked.length === paths
      ? `All ${counted(paths, 'path')}, the worst first.`
      : `Only the worst ${whole(ranked.length)} of the ${counted(paths, 'path')} are listed. That is the tail that the ` +
        `formulas need for a confidence level of ${percent(lowest)} or more.`;
  const sheet = new Listing(
    'Path losses',
    'Loss on each path',
    source.masthead,
    `${note} A negative loss is a profit. The Recompute sheet takes the quantile reserve and the CTE from them.`,
  );
  const [, , lossCells] = sheet.add(Array.from(ranked), [
    ['Rank', (_, i) => i + 1, FORMAT.whole],
    ['Path', (_, i) => positions[i] + 1, FORMAT.serial],
    ['Loss', (loss) => loss, fineMoneyFormat(ranked[0])],
  ]);
  addReserve(recompute, source, lossCells, curve);
  return sheet;
}
