// Plain-text layout for reports. A report is a list of blocks, and a block a list of lines.
import type { Warning } from '../../runtime/problems.ts';

export type Block = string[];

const WIDTH = 110;
const WIDE_CHARACTER = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303f\uff01-\uff60]/gu;

/** Users' text cannot move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ');
}

const columnsOf = (text: string): number => text.length + (text.match(WIDE_CHARACTER)?.length ?? 0);

/** The first `textColumns` are set left, and the rest, which hold figures, right. */
export function table(rows: string[][], textColumns = 1): Block {
  const cells = rows.map((row) => row.map((cell) => cell.replaceAll('\n', ' ')));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, columnsOf(cell))));
  const padded = (cell: string, i: number): string => {
    const space = ' '.repeat(widths[i] - columnsOf(cell));
    return i < textColumns ? cell + space : space + cell;
  };
  return cells.map((row) => row.map(padded).join('  ').trimEnd());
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

/** Nothing at all, where there are no lines. */
export function titled(title: string, ...parts: Block[]): Block {
  const filled = parts.filter((part) => part.length > 0);
  const lines = filled.flatMap((part, i) => (i === 0 ? part : ['', ...part]));
  return lines.length === 0 ? [] : [title, ...lines.map((line) => (line ? `  ${line}` : ''))];
}

export function warningsBlock(warnings: Warning[]): Block {
  return titled('Warnings', bullets(warnings.map(({ message }) => message)));
}

export function report(blocks: (Block | undefined)[]): string {
  return printable(blocks.flatMap((block) => (block?.length ? [block.join('\n')] : [])).join('\n\n'));
}
