// What is needed to repeat the run.
import { VERSION } from '../../runtime/version.ts';
import type { Study } from '../../study/schema.ts';
import { figure, FORMAT, instantCell, pieces } from '../layout/cells.ts';
import { Report } from '../layout/sheet.ts';
import type { Source } from './source.ts';

/** The most characters that a row can show, and that a cell can hold. */
const PIECE_LENGTH = { readable: 1_200, longest: 30_000 };

/** Joined up in order, the lines are the study's JSON. */
function studyLines(study: Study): string[] {
  const entries = Object.entries(study).filter(([, value]) => value !== undefined);
  const lines = entries.flatMap(([key, value], i) => {
    const line = `"${key}": ${JSON.stringify(value)}${i < entries.length - 1 ? ',' : ''}`;
    // Characters that a cell cannot hold are written as JSON escapes.
    const legal = line.replace(/[\u007f-\u009f\ufffe\uffff]/g, (character) => {
      return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    });
    return pieces(legal, legal.length > PIECE_LENGTH.longest ? PIECE_LENGTH.longest : PIECE_LENGTH.readable);
  });
  return ['{', ...lines, '}'];
}

export function recordSheet({ study, result, saved, masthead, rerun }: Source): Report {
  const sheet = new Report('Run record', 'Run record', masthead, 'narrow');
  const { engine, inputs, warnings, book } = result;
  sheet.section('The run');
  sheet.facts([
    ['Calculated by', `HSI Reserve ${engine.version}`],
    [
      'Numerics version',
      figure(engine.numerics, FORMAT.serial),
      'Releases with the same numerics version give the same figures.',
    ],
    !study.projection.file && ['Seed', figure(study.projection.seed, FORMAT.serial)],
    book && ['Paths', figure(book.paths, FORMAT.whole)],
    ['Workbook written', instantCell(new Date()), `By HSI Reserve ${VERSION}`],
    saved && ['Scenario', figure(saved.id, FORMAT.serial), saved.locked ? 'Locked as final' : undefined],
    saved && ['Saved', instantCell(new Date(saved.savedAt))],
    saved?.tags.length ? ['Tags', saved.tags.join(', ')] : null,
    saved && ['Rerun on export', rerun],
  ]);
  if (saved?.notes.trim()) {
    sheet.section('Notes');
    sheet.text(saved.notes);
  }
  if (inputs.length > 0) {
    sheet.section(
      'Input files',
      'Unless they are very large, this workbook holds a whole copy of each, so that HSI Reserve can open it again as its scenario.',
    );
    sheet.table(inputs, [
      ['File', ({ file }) => file],
      ['Bytes', ({ bytes }) => bytes, FORMAT.whole],
      ['SHA-256', ({ sha256 }) => sha256],
    ]);
  }
  if (warnings.length > 0) {
    sheet.section('All warnings');
    sheet.list(
      warnings.map(({ message }) => message),
      'warning',
    );
  }
  sheet.endPrint();
  sheet.section(
    'The study',
    'To repeat the run, open this workbook in HSI Reserve. Or join the cells below in order, save them as a .json file beside the input files, and open that.',
  );
  for (const value of studyLines(study)) sheet.rows.push([{ value, look: 'prose', span: 'rest' }]);
  return sheet;
}
