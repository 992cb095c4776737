// A chart as DrawingML. The schema (ECMA-376, dml-chart.xsd) fixes the order of each element's children, and Excel
// discards a chart that breaks it.
import { SERIAL_OF_1970 } from '../../import/dates/days.ts';
import { fromDayNumber } from '../../market/calendar.ts';
import { dateCell, FORMAT, type Range } from '../layout/cells.ts';
import type { Axis, Chart, Series } from '../layout/chart.ts';
import { INK, MUTED, RULE } from '../layout/looks.ts';
import { cellsOf, reference } from '../layout/sheet.ts';
import { type Child, DECLARATION, element, escaped, officeText, SCHEMAS } from './xml.ts';

const EMU_PER_POINT = 12_700;
const [X_AXIS, Y_AXIS] = [1, 2];
const MOST_TICKS = 8;

const hasNamedBars = ({ series }: Chart): boolean => typeof cellsOf(series[0].x)[0]?.value === 'string';
const setting = (name: string, value: string | number): string => `<c:${name} val="${value}"/>`;
const fill = (colour: string | null): string =>
  colour ? element('a:solidFill', `<a:srgbClr val="${colour}"/>`) : '<a:noFill/>';
const line = (colour: string | null, points = 0.75, dashed = false): string =>
  element(`a:ln w="${points * EMU_PER_POINT}"`, fill(colour), dashed && '<a:prstDash val="dash"/>', '<a:round/>');
const numberFormat = (format = 'General'): string => `<c:numFmt formatCode="${escaped(format)}" sourceLinked="0"/>`;
const font = (tag: string, points: number, colour: string, bold = false): string =>
  element(`${tag} sz="${100 * points}" b="${Number(bold)}"`, fill(colour), '<a:latin typeface="Calibri"/>');

function textStyle(colour = MUTED, body = '<a:bodyPr/>'): string {
  const paragraph = element('a:p', element('a:pPr', font('a:defRPr', 9, colour)), '<a:endParaRPr lang="en-GB"/>');
  return element('c:txPr', body, '<a:lstStyle/>', paragraph);
}

function title(text: string, place: 'chart' | 'across' | 'upright'): string {
  const style = place === 'chart' ? font('a:rPr', 11, INK, true) : font('a:rPr', 9, MUTED);
  const body = place === 'upright' ? '<a:bodyPr rot="-5400000" vert="horz"/>' : '<a:bodyPr/>';
  const paragraph = element('a:p', element('a:r', style, element('a:t', escaped(text))));
  return element(
    'c:title',
    element('c:tx', element('c:rich', body, '<a:lstStyle/>', paragraph)),
    setting('overlay', 0),
  );
}

/** The cells' address, and a copy of their values for readers that do not calculate. */
function source(range: Range, type: 'num' | 'str'): string {
  const cells = cellsOf(range);
  const points = cells.map((cell, index) => {
    const value = cell?.value;
    const text = type === 'num' ? Number.isFinite(value) && String(value) : escaped(officeText(String(value ?? '')));
    return text && `<c:pt idx="${index}"><c:v>${text}</c:v></c:pt>`;
  });
  const format = type === 'num' && element('c:formatCode', escaped(cells[0]?.format ?? 'General'));
  const cache = element(`c:${type}Cache`, format, setting('ptCount', range.count), points);
  return element(`c:${type}Ref`, element('c:f', escaped(reference(range))), cache);
}

function seriesStart({ name, y }: Series, index: number): Child[] {
  const label = name
    ? element('c:v', escaped(officeText(name)))
    : source({ ...y, firstRow: y.firstRow - 1, count: 1 }, 'str');
  return [setting('idx', index), setting('order', index), element('c:tx', label)];
}

function lineSeries(series: Series, index: number, [xTag, yTag]: [string, string]): string {
  const { colour, stroke } = series;
  const dots = [setting('symbol', 'circle'), setting('size', 5), element('c:spPr', fill(colour), line(colour))];
  const width = stroke === 'thin' ? 0.75 : 1.5;
  return element(
    'c:ser',
    seriesStart(series, index),
    element('c:spPr', line(stroke === 'points' ? null : colour, width, stroke === 'dashed')),
    element('c:marker', stroke === 'points' ? dots : setting('symbol', 'none')),
    element(xTag, source(series.x, 'num')),
    element(yTag, source(series.y, 'num')),
    setting('smooth', 0),
  );
}

const isClustered = ({ kind, floating }: Chart): boolean => (kind === 'sideways' && !floating) || kind === 'columns';

function labelParts(showsValue: boolean): string[] {
  return ['LegendKey', 'Val', 'CatName', 'SerName', 'Percent', 'BubbleSize'].map((part) =>
    setting(`show${part}`, Number(showsValue && part === 'Val')),
  );
}

function barLabels({ labelFormat, notes }: Series, chart: Chart): Child {
  if (labelFormat) {
    return element('c:dLbls', numberFormat(labelFormat), textStyle(INK), setting('dLblPos', 'ctr'), labelParts(true));
  }
  const place = setting('dLblPos', isClustered(chart) ? 'outEnd' : 'inBase');
  const labels = notes?.map((note, index) => {
    const paragraph = element('a:p', element('a:r', font('a:rPr', 9, INK), element('a:t', escaped(note ?? ''))));
    const words = element('c:tx', element('c:rich', '<a:bodyPr wrap="none"/>', '<a:lstStyle/>', paragraph));
    return note && element('c:dLbl', setting('idx', index), words, textStyle(INK), place, labelParts(true));
  });
  return labels && element('c:dLbls', labels, labelParts(false));
}

function barSeries(series: Series, index: number, chart: Chart): string {
  return element(
    'c:ser',
    seriesStart(series, index),
    element('c:spPr', fill(series.colour), line(null)),
    setting('invertIfNegative', 0),
    barLabels(series, chart),
    element('c:cat', source(series.x, hasNamedBars(chart) ? 'str' : 'num')),
    element('c:val', source(series.y, 'num')),
  );
}

function plot(chart: Chart): string {
  const { kind, series } = chart;
  const axes = [setting('axId', X_AXIS), setting('axId', Y_AXIS)];
  const plain = setting('varyColors', 0);
  if (kind === 'curves') {
    const curves = series.map((each, i) => lineSeries(each, i, ['c:xVal', 'c:yVal']));
    return element('c:scatterChart', setting('scatterStyle', 'lineMarker'), plain, curves, axes);
  }
  if (kind === 'dated') {
    const lines = series.map((each, i) => lineSeries(each, i, ['c:cat', 'c:val']));
    return element('c:lineChart', setting('grouping', 'standard'), plain, lines, setting('marker', 1), axes);
  }
  return element(
    'c:barChart',
    setting('barDir', kind === 'sideways' ? 'bar' : 'col'),
    setting('grouping', isClustered(chart) ? 'clustered' : 'stacked'),
    plain,
    series.map((each, i) => barSeries(each, i, chart)),
    setting('gapWidth', kind === 'histogram' ? 10 : 50),
    setting('overlap', isClustered(chart) && !chart.opposed ? 0 : 100),
    axes,
  );
}

/** Abbreviates large amounts, which would not fit on an axis. */
function shortened(format: string | undefined, ranges: Range[]): string | undefined {
  const isLarge = (range: Range): boolean => cellsOf(range).some((cell) => Math.abs(Number(cell?.value)) >= 5e7);
  return format === FORMAT.whole && ranges.some(isLarge) ? '#,##0.0,,"m"' : format;
}

/** The children that every kind of axis starts with. */
function axisStart(id: number, axis: Axis, chart: Chart): Child[] {
  const isSideways = chart.kind === 'sideways';
  const isUpright = (id === Y_AXIS) !== isSideways;
  const scaling = [
    axis.logarithmic && setting('logBase', 10),
    setting('orientation', isSideways && id === X_AXIS ? 'maxMin' : 'minMax'),
    axis.max !== undefined && setting('max', axis.max),
    axis.min !== undefined && setting('min', axis.min),
  ];
  const isSlanted = id === X_AXIS && chart.kind === 'histogram';
  // The x axis of curves lies along the bottom, wherever zero is. Bars rise from zero.
  const crossing = chart.kind === 'curves' || chart.kind === 'dated' ? 'min' : 'autoZero';
  return [
    setting('axId', id),
    element('c:scaling', scaling),
    setting('delete', 0),
    setting('axPos', isUpright ? 'l' : 'b'),
    id === Y_AXIS && element('c:majorGridlines', element('c:spPr', line(RULE))),
    axis.title && title(axis.title, isUpright ? 'upright' : 'across'),
    numberFormat(
      shortened(
        axis.format,
        chart.series.map((each) => (id === X_AXIS ? each.x : each.y)),
      ),
    ),
    setting('majorTickMark', id === X_AXIS && !isSideways && chart.kind !== 'histogram' ? 'out' : 'none'),
    setting('minorTickMark', 'none'),
    setting('tickLblPos', isSideways && id === Y_AXIS ? 'nextTo' : 'low'),
    element('c:spPr', line(id === X_AXIS ? MUTED : null)),
    textStyle(MUTED, isSlanted ? '<a:bodyPr rot="-2700000" vert="horz"/>' : undefined),
    setting('crossAx', X_AXIS + Y_AXIS - id),
    setting('crosses', isSideways && id === Y_AXIS ? 'max' : crossing),
  ];
}

function dateAxis(chart: Chart): string {
  const serials = cellsOf(chart.series[0].x).flatMap((cell) => (typeof cell?.value === 'number' ? [cell.value] : []));
  const months = ((serials.at(-1) ?? 0) - (serials[0] ?? 0)) / 30.4;
  const inYears = months > 48;
  // Ticks count from the axis's minimum, so start it on 1 January when they are labelled with years.
  const firstYear = fromDayNumber((serials[0] ?? 0) - SERIAL_OF_1970[1900]).slice(0, 4);
  const min = inYears ? Number(dateCell(`${firstYear}-01-01`).value) || undefined : undefined;
  return element(
    'c:dateAx',
    axisStart(X_AXIS, { ...chart.x, min, format: inYears ? 'yyyy' : 'mmm yyyy' }, chart),
    setting('auto', 0),
    setting('lblOffset', 100),
    setting('baseTimeUnit', 'days'),
    setting('majorUnit', Math.max(Math.ceil(months / (inYears ? 12 : 1) / MOST_TICKS), 1)),
    setting('majorTimeUnit', inYears ? 'years' : 'months'),
  );
}

function axes(chart: Chart): string[] {
  const between = setting('crossBetween', chart.kind === 'curves' || chart.kind === 'dated' ? 'midCat' : 'between');
  const y = element(
    'c:valAx',
    axisStart(Y_AXIS, chart.y, chart),
    between,
    chart.y.step !== undefined && setting('majorUnit', chart.y.step),
  );
  if (chart.kind === 'dated') return [dateAxis(chart), y];
  const x = axisStart(X_AXIS, chart.x, chart);
  if (chart.kind === 'curves') return [element('c:valAx', x, between), y];
  const mostLabels = chart.kind === 'histogram' ? MOST_TICKS : 2 * MOST_TICKS;
  const skip = hasNamedBars(chart) ? 1 : Math.ceil(chart.series[0].x.count / mostLabels);
  const labels = [
    setting('auto', 0),
    setting('lblAlgn', 'ctr'),
    setting('lblOffset', 100),
    setting('tickLblSkip', skip),
  ];
  return [element('c:catAx', x, labels, setting('noMultiLvlLbl', 1)), y];
}

function legend({ series }: Chart): Child {
  const hidden = series.map(
    ({ unlisted }, index) => unlisted && element('c:legendEntry', setting('idx', index), setting('delete', 1)),
  );
  const parts = [setting('legendPos', 'b'), ...hidden, setting('overlay', 0), textStyle()];
  return series.length > 1 && element('c:legend', parts);
}

export function chartXml(chart: Chart): string {
  const spaces = `xmlns:c="${SCHEMAS}/drawingml/2006/chart" xmlns:a="${SCHEMAS}/drawingml/2006/main"`;
  const body = element(
    'c:chart',
    chart.title && title(chart.title, 'chart'),
    setting('autoTitleDeleted', Number(!chart.title)),
    element('c:plotArea', '<c:layout/>', plot(chart), axes(chart), element('c:spPr', fill(null))),
    legend(chart),
    setting('plotVisOnly', 0),
    setting('dispBlanksAs', chart.joinsGaps ? 'span' : 'gap'),
  );
  const frame = element('c:spPr', fill('FFFFFF'), line(RULE));
  return DECLARATION + element(`c:chartSpace ${spaces}`, setting('roundedCorners', 0), body, frame);
}
