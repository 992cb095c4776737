// Word's renderer of a neutral report.
import {
  BorderStyle,
  Document,
  Footer,
  Header,
  HeadingLevel,
  type IStylesOptions,
  Packer,
  PageNumber,
  Paragraph,
  Tab,
  type Table,
  TabStopType,
  TextRun,
} from 'docx';
import { withFullStop, written } from '../report/formats.ts';
import type { Block, Figure, Report, Section, Text } from '../report/types.ts';
import { VERSION } from '../runtime/version.ts';
import { COLOUR } from '../workbook/layout/chart.ts';
import { ALARM, INK, MUTED } from '../workbook/layout/looks.ts';
import { legalText } from '../workbook/xlsx/xml.ts';
import { chartMark, type PlacedChart, withCharts } from './charts.ts';
import { factsOf, signOffOf, tableOf } from './tables.ts';
import { PAGE, runsOf, TEXT_WIDTH, TONE_COLOURS } from './text.ts';

export interface Contents {
  title: string;
  subtitle: string;
  /** These two fields appear in the header of every page. */
  owner?: string;
  banner?: string;
  sections: Report;
  /** What is signed for at the end, and the roles of those who sign. */
  statement?: string;
  signers: string[];
}

const RULE_BELOW = { bottom: { style: BorderStyle.SINGLE, size: 6, color: COLOUR.navy, space: 2 } };

// Sizes are in half points, and spaces in twips.
const STYLES: IStylesOptions = {
  default: {
    document: {
      run: { font: 'Calibri', size: 20, color: INK, language: { value: 'en-GB' } },
      paragraph: { spacing: { after: 100 } },
    },
    title: { run: { size: 44, bold: true, color: COLOUR.navy }, paragraph: { spacing: { after: 40 } } },
    heading1: {
      run: { size: 26, bold: true, color: COLOUR.navy },
      paragraph: { keepNext: true, outlineLevel: 0, spacing: { before: 280, after: 100 } },
    },
  },
  paragraphStyles: [
    { id: 'Subtitle', name: 'Subtitle', run: { size: 24, color: MUTED }, paragraph: { spacing: { after: 240 } } },
    { id: 'Note', name: 'Note', run: { size: 18, color: MUTED } },
    { id: 'TableText', name: 'Table text', run: { size: 18 }, paragraph: { spacing: { after: 0 } } },
    { id: 'AfterTable', name: 'After a table', run: { size: 8 }, paragraph: { spacing: { after: 0 } } },
  ],
};

function headingOf(title: string): Paragraph {
  return new Paragraph({ heading: HeadingLevel.HEADING_1, border: RULE_BELOW, children: runsOf(title) });
}

function figureOf({ label, value, format, unit, note, primary }: Figure): Paragraph {
  return new Paragraph({
    keepNext: true,
    children: [
      ...runsOf(written(value, format), { bold: true, size: primary ? 48 : 28, color: COLOUR.navy }),
      ...runsOf(`${unit ? ` ${unit}` : ''}   ${label}${note ? `. ${note}` : ''}`, { color: MUTED }),
    ],
  });
}

function paragraphsOf({ sentences, tone }: Text): Paragraph[] {
  const look = tone && tone !== 'note' ? { color: TONE_COLOURS[tone], bold: tone === 'fail' } : {};
  const layout = sentences.length > 1 ? { bullet: { level: 0 }, spacing: { after: 40 } } : {};
  return sentences.map(
    (sentence) =>
      new Paragraph({ ...layout, style: tone === 'note' ? 'Note' : undefined, children: runsOf(sentence, look) }),
  );
}

/** A block as Word paragraphs and tables. A chart is appended to `charts`, and leaves a placeholder. */
function partsOf(block: Block, { title }: Section, charts: PlacedChart[]): (Paragraph | Table)[] {
  switch (block.kind) {
    case 'table':
    case 'facts':
      // Word would join two tables that touch.
      return [block.kind === 'table' ? tableOf(block) : factsOf(block), new Paragraph({ style: 'AfterTable' })];
    case 'figures':
      return block.figures.map(figureOf);
    case 'text':
      return paragraphsOf(block);
    case 'chart':
      charts.push({ chart: block, isUntitled: block.label === title });
      return [new Paragraph({ children: [chartMark(charts.length - 1)] })];
  }
}

export async function writeDocument(contents: Contents): Promise<Uint8Array> {
  const { title, subtitle, owner, banner, sections, statement = '', signers } = contents;
  const charts: PlacedChart[] = [];
  const body = sections.flatMap((section) => [
    ...(section.title ? [headingOf(section.title)] : []),
    ...(section.subtitle
      ? [new Paragraph({ style: 'Note', keepNext: true, children: runsOf(withFullStop(section.subtitle)) })]
      : []),
    ...section.blocks.flatMap((block) => partsOf(block, section, charts)),
  ]);
  const header = new Header({
    children: [
      new Paragraph({ style: 'Note', children: runsOf([owner, subtitle].filter(Boolean).join(' · ')) }),
      ...(banner
        ? [
            new Paragraph({
              shading: { fill: ALARM },
              children: runsOf(banner, { bold: true, size: 18, color: 'FFFFFF' }),
            }),
          ]
        : []),
    ],
  });
  const pageNumber = ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES];
  const footer = new Footer({
    children: [
      new Paragraph({
        style: 'Note',
        tabStops: [{ type: TabStopType.RIGHT, position: TEXT_WIDTH }],
        children: [new TextRun(`HSI Reserve ${VERSION}`), new TextRun({ children: [new Tab(), ...pageNumber] })],
      }),
    ],
  });
  const { width, height, margin } = PAGE;
  const document = new Document({
    title: legalText(`${title}: ${subtitle}`),
    creator: 'HSI Reserve',
    lastModifiedBy: 'HSI Reserve',
    styles: STYLES,
    sections: [
      {
        properties: {
          page: {
            size: { width, height },
            margin: { top: margin, bottom: margin, left: margin, right: margin, header: 560, footer: 560 },
          },
        },
        headers: { default: header },
        footers: { default: footer },
        children: [
          new Paragraph({ heading: HeadingLevel.TITLE, children: runsOf(title) }),
          new Paragraph({ style: 'Subtitle', children: runsOf(subtitle) }),
          ...body,
          headingOf('Sign-off'),
          new Paragraph({ keepNext: true, children: runsOf(statement) }),
          signOffOf(signers),
          new Paragraph({ style: 'AfterTable' }),
        ],
      },
    ],
  });
  return withCharts(await Packer.toBuffer(document), charts);
}
