import { ON_PAPER } from '../../report/view.ts';
import { cashFlowsReport } from '../../study/reports/cash-flows.ts';
import { martingaleReport } from '../../study/reports/market-cost.ts';
import { measureName, MEASURES, withCurrencyOf } from '../../study/reports/measures.ts';
import { chartsReport, hasReserve, reserveFormat } from '../../study/reports/reserve.ts';
import { excelFormat, FORMAT } from '../layout/cells.ts';
import { addReport } from '../layout/report.ts';
import { type Column, Listing, Report } from '../layout/sheet.ts';
import { addAnalyses } from './analyses.ts';
import type { CurveCells } from './path-losses.ts';
import type { Source } from './source.ts';

interface ReserveSheets {
  charts?: Report;
  cashFlows?: Report;
  curveSheet?: Listing;
  curve?: CurveCells;
}

export function reserveSheets(source: Source): ReserveSheets {
  const { result, masthead, chartData } = source;
  const study = withCurrencyOf(result, source.study);
  if (!hasReserve(result)) return {};
  const { book } = result;
  const charts = new Report('Reserves', book.riskNeutral ? 'Risk-neutral paths' : 'Reserves', masthead);
  addReport(charts, [...chartsReport(result, study), ...martingaleReport(result)], chartData);
  addAnalyses(charts, 'cost', source);

  const cashFlows = new Report('Cash flows', 'Cash flows by year', masthead);
  cashFlows.isPrinted = false;
  addReport(cashFlows, cashFlowsReport(result, study, ON_PAPER), chartData);

  const note = "The engine's figures. The study's own levels are in bold.";
  const curveSheet = new Listing('Confidence levels', 'The figures at each confidence level', masthead, note);
  type Point = (typeof book.curve)[number];
  const column = (heading: string, key: keyof Point, format: string): Column<Point> => [
    heading,
    (point) => ({ value: point[key], look: study.confidence.includes(point.confidence) ? 'strong' : undefined }),
    format,
  ];
  const [confidence, quantile, cte] = curveSheet.add(book.curve, [
    column('Confidence', 'confidence', FORMAT.level),
    ...MEASURES.map((measure) => column(measureName(measure, study), measure, excelFormat(reserveFormat(result)))),
  ]);
  return { charts, cashFlows, curveSheet, curve: { confidence, quantile, cte } };
}
