// Plain-text layout for reports. A report is a list of blocks, and a block a list of lines.
import { headerGroups } from '../../report/blocks.ts';
import { cellText, withFullStop, written } from '../../report/formats.ts';
import type { Block as ReportBlock, Cell, Report, Table } from '../../report/types.ts';
import type { Warning } from '../../runtime/problems.ts';

export type Block = string[];

const WIDTH = 110;
const GAP = '  ';
const WIDE_CHARACTER = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303f\uff01-\uff60]/gu;

/** Removes control characters, so that users' text cannot move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ');
}

const columnsOf = (text: string): number => text.length + (text.match(WIDE_CHARACTER)?.length ?? 0);

function padded(cell: string, width: number, isLeft: boolean): string {
  const space = ' '.repeat(width - columnsOf(cell));
  return isLeft ? cell + space : space + cell;
}

/** The first `textColumns` columns are aligned left. The rest hold figures, and are aligned right. */
export function table(rows: string[][], textColumns = 1): Block {
  const cells = rows.map((row) => row.map((cell) => cell.replaceAll('\n', ' ')));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, columnsOf(cell))));
  return cells.map((row) =>
    row
      .map((cell, i) => padded(cell, widths[i], i < textColumns))
      .join(GAP)
      .trimEnd(),
  );
}

export function wrapped(text: string, indent = ''): Block {
  return text.split('\n').flatMap((paragraph, i) => {
    const lines = paragraph.match(new RegExp(`\\S.{0,${WIDTH}}(?=\\s|$)|\\S+`, 'g')) ?? [];
    return lines.map((line, j) => (i + j === 0 ? line : indent + line));
  });
}

export function bullets(texts: readonly string[]): Block {
  return texts.flatMap((text) => wrapped(`- ${text}`, '  '));
}

/** A title over its lines, or an empty block if there are no lines. */
export function titled(title: string, ...parts: Block[]): Block {
  const filled = parts.filter((part) => part.length > 0);
  const lines = filled.flatMap((part, i) => (i === 0 ? part : ['', ...part]));
  return lines.length === 0 ? [] : [title, ...lines.map((line) => (line ? `  ${line}` : ''))];
}

/** Failures are in capitals, the marked row has a star, and prose columns are printed under the table. */
function tableLines({ columns, rows, totals }: Table): Block {
  const kept = [...columns.keys()].filter((i) => !columns[i].prose || i === 0);
  const shown = (cell: Cell | undefined, i: number): string => {
    const text = cell ? cellText(cell, columns[i]).replaceAll('\n', ' ') : '';
    return (cell?.tone ?? cell?.flag?.tone) === 'fail' ? text.toUpperCase() : text;
  };
  const isAnyMarked = rows.some(({ marked }) => marked);
  const body = [...rows, ...(totals ? [{ cells: totals, marked: false }] : [])].map(({ cells, marked }) =>
    kept.map((i) => (i === 0 && isAnyMarked ? (marked ? '* ' : '  ') : '') + shown(cells[i], i)),
  );
  const grid = [kept.map((i) => (i === 0 && isAnyMarked ? '  ' : '') + columns[i].label), ...body];
  const widths = kept.map((_, k) => grid.reduce((most, row) => Math.max(most, columnsOf(row[k])), 0));

  let first = 0;
  const groups = headerGroups(kept.map((i) => columns[i])).map(({ label = '', span }) => {
    const room = widths.slice(first, first + span).reduce((sum, width) => sum + width + GAP.length, -GAP.length);
    widths[first] += Math.max(0, columnsOf(label) - room);
    first += span;
    const spare = Math.max(0, room - columnsOf(label));
    return label && spare > 1 ? `${label} ${'-'.repeat(spare - 1)}` : label + ' '.repeat(spare);
  });
  const lines = grid.map((row) => row.map((cell, k) => padded(cell, widths[k], !columns[kept[k]].format)).join(GAP));

  // Each sentence is prefixed with the fewest leading cells that identify its row.
  const namesOf = (count: number): string[] =>
    rows.map(({ cells }) =>
      kept
        .slice(0, count)
        .map((i) => shown(cells[i], i))
        .join(', '),
    );
  const names = namesOf([1, 2].find((count) => new Set(namesOf(count)).size === rows.length) ?? 3);
  const sentences = rows.flatMap(({ cells }, row) =>
    cells.flatMap(({ value }, i) => (kept.includes(i) || !value ? [] : `${names[row]}: ${value}`)),
  );
  if (kept.length === 1 && columns.length > 1) return bullets(sentences);
  const heading = groups.join(GAP).trimEnd();
  return [...(heading ? [heading] : []), ...lines.map((line) => line.trimEnd()), ...bullets(sentences)];
}

function blockLines(block: ReportBlock): Block {
  switch (block.kind) {
    case 'table':
      return block.folded ? [] : tableLines(block);
    case 'figures':
      return table(
        block.figures.map(({ label, value, format, unit, note }) => [
          label,
          written(value, format) + (unit ? ` ${unit}` : ''),
          note ?? '',
        ]),
        3,
      );
    case 'facts': {
      const width = Math.max(...block.facts.map(({ label }) => columnsOf(label)));
      return block.facts.flatMap(({ label, text, tone }) =>
        wrapped(tone === 'fail' ? `FAILED. ${text}` : text).map(
          (line, i) => padded(i === 0 ? label : '', width, true) + GAP + line,
        ),
      );
    }
    case 'text':
      if (block.sentences.length > 1) return bullets(block.sentences);
      return wrapped((block.tone === 'fail' ? 'FAILED. ' : '') + block.sentences[0]);
    case 'chart':
      return [];
  }
}

/** The terminal's renderer of a neutral report. It draws no charts, and leaves out a section that has nothing else. */
export function reportBlocks(sections: Report): Block[] {
  return sections.map(({ title, subtitle, blocks }) => {
    const [first, ...rest] = blocks.map(blockLines).filter((lines) => lines.length > 0);
    return first ? titled(title, [...(subtitle ? wrapped(withFullStop(subtitle)) : []), ...first], ...rest) : [];
  });
}

export function warningsBlock(warnings: Warning[]): Block {
  return titled('Warnings', bullets(warnings.map(({ message }) => message)));
}

export function report(blocks: (Block | undefined)[]): string {
  return printable(blocks.flatMap((block) => (block?.length ? [block.join('\n')] : [])).join('\n\n'));
}
