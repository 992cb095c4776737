// A report's chart as one of Office's own, with its figures written to a sheet.
import type * as Neutral from '../../report/types.ts';
import { type Cell, dateCell, excelFormat, FORMAT, type Value } from './cells.ts';
import { type Axis, type Chart, COLOUR, type Series, SERIES_COLOURS } from './chart.ts';
import type { Column, Listing } from './sheet.ts';

const ROLES = { text: COLOUR.navy, muted: COLOUR.grey, pass: COLOUR.green, fail: COLOUR.red };
/** A band is drawn as its two edges. From the innermost outwards. */
const BAND_COLOURS = [COLOUR.blue, COLOUR.sky, COLOUR.pale];
/** The ratio of the largest figure to the smallest, below which a logarithmic axis would have too few ticks. */
const LEAST_LOG_RANGE = 20;

type Position = number | string;
type Line = Pick<Series, 'colour' | 'stroke' | 'unlisted'> & { name: string; points: Map<Position, number | null> };

function colourOf({ colour }: { colour?: Neutral.Colour }, place: number): string {
  return typeof colour === 'string' ? ROLES[colour] : SERIES_COLOURS[(colour ?? place) % SERIES_COLOURS.length];
}

function pointsOf(x: Neutral.Series['x'], y: Neutral.Series['y']): Line['points'] {
  return new Map(Array.from<Position>(x).map((position, i) => [position, y[i]]));
}

const formatOf = ({ format }: Neutral.Axis): string => (format ? excelFormat(format) : FORMAT.word);

function axisOf(axis: Neutral.Axis, values: number[] = []): Axis {
  const { title, format, min, max, log } = axis;
  const [low, high] = [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), 0)];
  const isCoarse = format?.kind === 'percent' ? high - low > 0.08 : high - low > 8;
  const coarse = format?.kind === 'percent' ? FORMAT.wholePercent : FORMAT.whole;
  const ticks = { format: isCoarse ? coarse : formatOf(axis), min, max };
  if (!log || low <= 0 || high / low < LEAST_LOG_RANGE) return { ...ticks, title };
  const least = 10 ** Math.floor(Math.log10(low));
  return { ...ticks, title: `${title} (log scale)`, logarithmic: true, min: least, max: 1.1 * high };
}

const valuesOf = (lines: Line[]): number[] =>
  lines.flatMap(({ points }) => [...points.values()].flatMap((y) => y ?? []));

function linesOf({ series, markers = [] }: Neutral.Chart): Line[] {
  const labels = [...new Set(series.map(({ label }) => label))];
  const bands = series.filter(({ kind }) => kind === 'band');
  const lines = series.flatMap((each, place): Line[] => {
    const { label: name, kind, x, y, base, dashed, width = 1.5 } = each;
    if (kind === 'band') {
      const colour = BAND_COLOURS[Math.min(bands.length - 1 - bands.indexOf(each), BAND_COLOURS.length - 1)];
      const lower = base ? [{ name: `${name}, lower edge`, colour, points: pointsOf(x, base), unlisted: true }] : [];
      return [{ name, colour, points: pointsOf(x, y) }, ...lower];
    }
    const stroke = kind === 'points' ? 'points' : dashed ? 'dashed' : width <= 1 ? 'thin' : undefined;
    const unlisted = series.findIndex(({ label }) => label === name) < place;
    return [{ name, colour: colourOf(each, labels.indexOf(name)), stroke, unlisted, points: pointsOf(x, y) }];
  });
  const positions = [...new Set(lines.flatMap(({ points }) => [...points.keys()]))].sort(ascending);
  const marks = markers.flatMap(({ label: name = '', x, y, colour = 'text' }): Line[] => {
    if (y === undefined) return [];
    const at = x === undefined ? [positions[0], positions.at(-1)!] : [x];
    const points = new Map(at.map((position) => [position, y]));
    return [{ name, colour: colourOf({ colour }, 0), stroke: x === undefined ? 'dashed' : 'points', points }];
  });
  // Office draws later series on top, so muted series go first.
  const isFaint = ({ colour }: Line): number => Number(colour === ROLES.muted);
  return [...lines.sort((a, b) => isFaint(b) - isFaint(a)), ...marks];
}

function ascending(a: Position, b: Position): number {
  return a < b ? -1 : Number(a > b);
}

function lineChart(chart: Neutral.Chart, data: Listing): Chart {
  const lines = linesOf(chart);
  const positions = [...new Set(lines.flatMap(({ points }) => [...points.keys()]))].sort(ascending);
  const isDated = typeof positions[0] === 'string';
  const [x, ...ranges] = data.addGroup(chart.label, positions, [
    [chart.x.title, (at) => (typeof at === 'string' ? dateCell(at) : at), isDated ? FORMAT.date : formatOf(chart.x)],
    ...lines.map(({ name, points }): Column<Position> => [
      name,
      (at) => points.get(at) ?? undefined,
      formatOf(chart.y),
    ]),
  ]);
  const span = { min: chart.x.min ?? Number(positions[0]), max: chart.x.max ?? Number(positions.at(-1)) };
  return {
    kind: isDated ? 'dated' : 'curves',
    title: chart.label,
    x: isDated
      ? { title: chart.x.title }
      : { ...axisOf(chart.x, positions as number[]), ...(span.max > span.min && span) },
    y: axisOf(chart.y, valuesOf(lines)),
    series: lines.map(({ colour, stroke, unlisted }, i) => ({ x, y: ranges[i], colour, stroke, unlisted })),
    joinsGaps: true,
  };
}

/** Office cannot draw a line across bars, so the bars beyond each marker take a colour of their own. */
function histogram(chart: Neutral.Chart, data: Listing): Chart {
  const [{ x: middles, y: shares, label }] = chart.series;
  const marks = (chart.markers ?? []).filter(({ x }) => typeof x === 'number');
  const zoneOf = (middle: number): number => marks.filter(({ x }) => middle > Number(x)).length;
  const zones = [label, ...marks.map((mark) => `Above ${mark.label}`)];
  const [x, ...bars] = data.addGroup(chart.label, Array.from(middles as ArrayLike<number>), [
    [chart.x.title, (middle) => middle, formatOf(chart.x)],
    ...zones.map((heading, zone): Column<number> => [
      heading,
      (middle, bin) => (zoneOf(middle) === zone ? shares[bin] : undefined),
      formatOf(chart.y),
    ]),
  ]);
  const colours = [COLOUR.sky, COLOUR.orange, COLOUR.red];
  return {
    kind: 'histogram',
    title: chart.label,
    x: axisOf(chart.x, Array.from(middles, Number)),
    y: { title: chart.y.title, format: '0.0#%', min: 0 },
    series: bars.map((y, zone) => ({ x, y, colour: colours[zone % colours.length] })),
  };
}

/** Round limits, far enough beyond the longest bars for the notes at their ends. */
function withRoomForNotes(ends: number[]): Pick<Axis, 'min' | 'max' | 'step'> | undefined {
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (low === high) return undefined;
  const unit = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = unit * [1, 2, 5, 10].find((multiple) => 5.01 * multiple * unit >= high - low)!;
  const beyond = (end: number): number => (end === 0 ? 0 : Math.ceil((end + 0.16 * (high - low)) / step) * step);
  return { min: -beyond(-low) || 0, max: beyond(high), step };
}

function barChart(chart: Neutral.Chart, data: Listing): Chart {
  const names: Position[] = [
    ...(chart.x.categories ?? [...new Set(chart.series.flatMap(({ x }) => Array.from<Position>(x)))].sort(ascending)),
  ];
  const cellsOf = <Item>({ x }: Neutral.Series, item: (i: number) => Item): (Item | undefined)[] => {
    const places = new Map(Array.from<Position>(x).map((position, i) => [position, i]));
    return names
      .map((name, place) => places.get(chart.x.categories ? place : name))
      .map((i) => (i === undefined ? i : item(i)));
  };
  const spans = chart.series.map((each) =>
    cellsOf(each, (i) => (each.y[i] === null ? undefined : [each.base?.[i] ?? 0, each.y[i]])),
  );
  const spansAt = (place: number): number[][] => spans.flatMap((own) => (own[place] ? [own[place]] : []));
  // Office stacks bars from 0 by itself, on either side of it.
  const isStacked = chart.series.every(({ stacked }) => stacked);
  const floating = !isStacked && chart.series.some(({ base, inLine }) => base && inLine);
  const lengthOf = ([from, to]: number[]): number => (floating ? Math.abs(to - from) : isStacked ? to - from : to);
  const lengths = spans.map((own) => own.map((span) => span && lengthOf(span)));
  const notes = chart.series.map((each) => each.notes && cellsOf(each, (i) => each.notes![i]));
  const format = formatOf(chart.y);
  const nameCell = (name: Position): Value | Cell =>
    typeof name === 'number' ? { value: name, format: FORMAT.word } : name;
  const [x, ...ranges] = data.addGroup(chart.label, names, [
    [chart.x.title || 'Bar', nameCell],
    floating && [
      'Starts at',
      (_, place) => (spansAt(place).length > 0 ? Math.min(...spansAt(place).flat()) : 0),
      format,
    ],
    ...chart.series.map(({ label }, k): Column<Position> => [label, (_, place) => lengths[k][place], format]),
    // A stacked bar cannot have its note beyond its end, so an invisible bar there carries it.
    floating &&
      notes.some(Boolean) && ['Room for notes', () => 0.15 * Math.max(...spans.flat(2).map((end) => end ?? 0)), format],
  ]);
  const own = floating ? ranges.slice(1) : ranges;
  // Programs number the legend entries of sideways bars differently, so these are blanked and not removed.
  const invisible = { x, colour: null, name: ' ' };
  const carried = names.map((_, place) => notes.map((each) => each?.[place]).findLast(Boolean));
  const sideOf = (place: number, sign: number): number => spansAt(place).filter(([, to]) => sign * to > 0).length;
  const ends = [0, ...spans.flat(2).flatMap((end) => end ?? [])];
  const room = !floating && notes.some(Boolean) ? withRoomForNotes(ends) : undefined;
  const marks = (chart.markers ?? []).flatMap(({ label }) => label ?? []);
  return {
    kind: chart.horizontal ? 'sideways' : floating || isStacked ? 'stacked' : 'columns',
    title: [chart.label, ...marks].join('. '),
    x: { title: chart.x.title || undefined, format: FORMAT.word },
    y: { ...axisOf(chart.y, ends), ...room },
    floating,
    opposed: names.every((_, place) => sideOf(place, 1) < 2 && sideOf(place, -1) < 2),
    series: [
      ...(floating ? [{ ...invisible, y: ranges[0] }] : []),
      ...chart.series.map((each, k) => ({
        x,
        y: own[k],
        colour: colourOf(each, k),
        notes: floating ? undefined : notes[k],
      })),
      ...own.slice(chart.series.length).map((y) => ({ ...invisible, y, notes: carried })),
    ],
  };
}

export function officeChart(chart: Neutral.Chart, data: Listing): Chart {
  const [{ kind }] = chart.series;
  if (kind === 'histogram' && !chart.x.categories) return histogram(chart, data);
  return kind === 'bars' || kind === 'histogram' ? barChart(chart, data) : lineChart(chart, data);
}
