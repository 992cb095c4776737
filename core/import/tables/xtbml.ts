// XTbML, the XML form of the Society of Actuaries' tables, laid out as the same Society's CSV files are.
import type { Cell } from './cells.ts';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function textsOf(xml: string, tag: string): string[] {
  return Array.from(xml.matchAll(new RegExp(`<${tag}(?:\\s[^<>]*)?>([^<]*)<`, 'g')), ([, text]) =>
    text.replace(/&(\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity).trim(),
  );
}

/** An axis with a `t` is a row, and its values are the columns. Without one, each value is a row. */
function gridRows(xml: string): Cell[][] {
  const rows: Cell[][] = [];
  const columns = new Map<string, number>();
  let row: Cell[] | undefined;
  for (const [, tag, at, value] of xml.matchAll(/<(Axis|Y)\s+t=["']\s*([^"'<>\s]*)\s*["'][^<>]*>([^<]*)/g)) {
    if (tag === 'Axis') rows.push((row = [at]));
    else if (!row) rows.push([at, value.trim()]);
    else row[columns.get(at) ?? columns.set(at, columns.size + 1).size] = value.trim();
  }
  return [['Row\\Column', ...(row ? columns.keys() : ['1'])], ...rows.map((cells) => Array.from(cells))];
}

export function xtbmlRows(text: string): Cell[][] {
  const [head, ...tables] = text.split(/<Table[\s>]/);
  return [
    ['Table Name:', ...textsOf(head, 'TableName')],
    ['Content Type:', ...textsOf(head, 'ContentType')],
    ['Table Description:', ...textsOf(head, 'TableDescription')],
    ...tables.flatMap((table, index) => [
      [],
      ['Table #', String(index + 1)],
      ['Table Description:', ...textsOf(table, 'TableDescription')],
      ['Scaling Factor:', ...textsOf(table, 'ScalingFactor')],
      ['AxisName:', ...textsOf(table, 'AxisName')],
      ...gridRows(table),
    ]),
  ];
}
