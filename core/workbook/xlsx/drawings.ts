// Adds charts to a package that ExcelJS wrote: a part for each chart, a drawing that places a sheet's charts, and the
// relationships and content types that tie them in.
import JSZip from 'jszip';
import { type Measures, POINTS_PER_UNIT } from '../layout/measure.ts';
import type { PlacedChart } from '../layout/sheet.ts';
import { chartXml } from './chart-xml.ts';
import { DECLARATION, element, escaped, SCHEMAS } from './xml.ts';

const EMU_PER_UNIT = 12_700 * POINTS_PER_UNIT;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CHART = `${SCHEMAS}/drawingml/2006/chart`;
/** The margin around each chart, as a share of the page's width. */
const GAP = 0.004;

export interface SheetCharts {
  charts: PlacedChart[];
  measures: Measures;
}

function corner(tag: string, row: number, share: number, { widths, pageColumns }: Measures): string {
  let offset = share * widths.slice(0, pageColumns).reduce((sum, width) => sum + width, 0);
  let column = 0;
  while (column < pageColumns - 1 && offset >= widths[column]) offset -= widths[column++];
  const place = { col: column, colOff: Math.floor(offset * EMU_PER_UNIT), row, rowOff: 60_000 };
  return element(
    tag,
    Object.entries(place).map(([name, value]) => element(`xdr:${name}`, String(value))),
  );
}

function anchor({ chart, row, rows, from, to }: PlacedChart, index: number, measures: Measures): string {
  const identity = `<xdr:cNvPr id="${index + 2}" name="Chart ${index + 1}" descr="${escaped(chart.title)}"/>`;
  const link = `<c:chart xmlns:c="${CHART}" xmlns:r="${RELATIONSHIPS}" r:id="rId${index + 1}"/>`;
  const frame = element(
    'xdr:graphicFrame macro=""',
    element('xdr:nvGraphicFramePr', identity, '<xdr:cNvGraphicFramePr/>'),
    element('xdr:xfrm', '<a:off x="0" y="0"/>', '<a:ext cx="0" cy="0"/>'),
    element('a:graphic', element(`a:graphicData uri="${CHART}"`, link)),
  );
  return element(
    'xdr:twoCellAnchor',
    corner('xdr:from', row, from + (from > 0 ? GAP : 0), measures),
    corner('xdr:to', row + rows - 1, to - GAP, measures),
    frame,
    '<xdr:clientData/>',
  );
}

function drawingXml({ charts, measures }: SheetCharts): string {
  const spaces = `xmlns:xdr="${SCHEMAS}/drawingml/2006/spreadsheetDrawing" xmlns:a="${SCHEMAS}/drawingml/2006/main"`;
  const anchors = charts.map((chart, index) => anchor(chart, index, measures));
  return DECLARATION + element(`xdr:wsDr ${spaces}`, anchors);
}

function relationshipsXml(type: string, targets: string[]): string {
  const links = targets.map(
    (target, i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="../${target}"/>`,
  );
  return DECLARATION + element(`Relationships xmlns="${SCHEMAS}/package/2006/relationships"`, links);
}

/**
 * `sheets` has one entry for each sheet, in order. They hold no links, comments, pictures or tables, so they have no
 * relationships yet, and nothing that the schema puts after <drawing>.
 */
export async function withCharts(workbook: Uint8Array, sheets: SheetCharts[]): Promise<Uint8Array> {
  const zip = await JSZip.loadAsync(workbook);
  const write = (path: string, xml: string): unknown => zip.file(path, Buffer.from(xml), { createFolders: false });
  const append = async (path: string, closingTag: string, xml: string): Promise<unknown> =>
    write(
      path,
      (await zip.file(path)!.async('string')).replace(closingTag, () => xml + closingTag),
    );
  const contentTypes: string[] = [];
  const addPart = (path: string, type: string, xml: string): string => {
    write(`xl/${path}`, xml);
    const contentType = `application/vnd.openxmlformats-officedocument.${type}+xml`;
    contentTypes.push(`<Override PartName="/xl/${path}" ContentType="${contentType}"/>`);
    return path;
  };

  let chartCount = 0;
  for (const [index, sheet] of sheets.entries()) {
    if (sheet.charts.length === 0) continue;
    const number = index + 1;
    const charts = sheet.charts.map(({ chart }) =>
      addPart(`charts/chart${++chartCount}.xml`, 'drawingml.chart', chartXml(chart)),
    );
    const drawing = addPart(`drawings/drawing${number}.xml`, 'drawing', drawingXml(sheet));
    write(`xl/drawings/_rels/drawing${number}.xml.rels`, relationshipsXml('chart', charts));
    write(`xl/worksheets/_rels/sheet${number}.xml.rels`, relationshipsXml('drawing', [drawing]));
    await append(`xl/worksheets/sheet${number}.xml`, '</worksheet>', '<drawing r:id="rId1"/>');
  }
  await append('[Content_Types].xml', '</Types>', contentTypes.join(''));
  return zip.generateAsync({ type: 'uint8array', compression: 'DEFLATE', compressionOptions: { level: 1 } });
}
