// Native charts in a Word file. The docx library has none, so each chart is a placeholder run that is replaced
// afterwards.
import { TextRun } from 'docx';
import JSZip from 'jszip';
import type { Chart } from '../report/types.ts';
import { officeChart } from '../workbook/layout/report-chart.ts';
import { chartDataSheet } from '../workbook/layout/sheet.ts';
import { chartXml } from '../workbook/xlsx/chart-xml.ts';
import { element, escaped, SCHEMAS } from '../workbook/xlsx/xml.ts';
import { TEXT_WIDTH } from './text.ts';

const EMU_PER_POINT = 12_700;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CHART = `${SCHEMAS}/drawingml/2006/chart`;
const MARK = 'ChartPlace';
const MARKED_RUN = new RegExp(`<w:r><w:rPr><w:rStyle w:val="${MARK}"/></w:rPr><w:t[^>]*>(\\d+)</w:t></w:r>`, 'g');

export interface PlacedChart {
  chart: Chart;
  /** The chart's title is omitted, because the heading above it is the same. */
  isUntitled: boolean;
}

/** A chart's placeholder. `place` is its index in the list given to `withCharts`. */
export function chartMark(place: number): TextRun {
  return new TextRun({ text: String(place), style: MARK });
}

function drawing({ label, horizontal, x }: Chart, place: number): string {
  const points = horizontal ? Math.min(105 + 19 * (x.categories?.length ?? 0), 620) : 225;
  const link = `<c:chart xmlns:c="${CHART}" xmlns:r="${RELATIONSHIPS}" r:id="rIdChart${place}"/>`;
  const inline = element(
    'wp:inline',
    `<wp:extent cx="${(TEXT_WIDTH * EMU_PER_POINT) / 20}" cy="${points * EMU_PER_POINT}"/>`,
    `<wp:docPr id="${place + 1}" name="Chart ${place + 1}" descr="${escaped(label)}"/>`,
    element(`a:graphic xmlns:a="${SCHEMAS}/drawingml/2006/main"`, element(`a:graphicData uri="${CHART}"`, link)),
  );
  return element('w:r', element('w:drawing', inline));
}

/** Each chart holds its own figures, and no link to a workbook. */
export async function withCharts(document: Uint8Array, charts: PlacedChart[]): Promise<Uint8Array> {
  const zip = await JSZip.loadAsync(document);
  const write = (path: string, xml: string): unknown => zip.file(path, Buffer.from(xml), { createFolders: false });
  const edit = async (path: string, change: (xml: string) => string): Promise<unknown> =>
    write(path, change(await zip.file(path)!.async('string')));
  const append = (path: string, closingTag: string, entry: (part: string, place: number) => string): Promise<unknown> =>
    edit(path, (xml) => xml.replace(closingTag, parts.map(entry).join('') + closingTag));

  const data = chartDataSheet({ title: '', banners: [] });
  const parts = charts.map(({ chart, isUntitled }, place) => {
    const part = `charts/chart${place + 1}.xml`;
    const drawn = officeChart(chart, data);
    write(`word/${part}`, chartXml(isUntitled && drawn.title === chart.label ? { ...drawn, title: '' } : drawn));
    return part;
  });
  await edit('word/document.xml', (xml) =>
    xml.replace(MARKED_RUN, (_, place) => drawing(charts[place].chart, Number(place))),
  );
  await append('word/_rels/document.xml.rels', '</Relationships>', (part, place) => {
    return `<Relationship Id="rIdChart${place}" Type="${RELATIONSHIPS}/chart" Target="${part}"/>`;
  });
  await append('[Content_Types].xml', '</Types>', (part) => {
    return `<Override PartName="/word/${part}" ContentType="application/vnd.openxmlformats-officedocument.drawingml.chart+xml"/>`;
  });
  return zip.generateAsync({ type: 'uint8array', compression: 'DEFLATE' });
}
