// The commands and their flags. Each command's code is loaded only when it is called, to keep start-up short.
import { Command, InvalidArgumentError } from 'commander';
import { LIMITS } from '../runtime/limits.ts';
import { VERSION } from '../runtime/version.ts';

function wholeNumber(
  min: number,
  max: number,
  hint = `Give a whole number from ${min} to ${max}.`,
): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < min || Number(text) > max) throw new InvalidArgumentError(hint);
    return Number(text);
  };
}

const scenarioId = wholeNumber(
  0,
  Number.MAX_SAFE_INTEGER,
  'Give the number of a scenario, as "hsi-reserve list" shows it.',
);
const ID = ['<id>', 'the number of a saved scenario', scenarioId] as const;
const JSON_OUTPUT = ['--json', 'print JSON in place of the report'] as const;
const XLSX = ['--xlsx <file>', 'write a workbook'] as const;
const REPORT = ['--report <file>', 'write the report for signing, as a Word document'] as const;
const THREADS = [
  '--threads <n>',
  'threads to work on (default: one for each core)',
  wholeNumber(1, LIMITS.threads),
] as const;

const reading = (): Promise<typeof import('./commands/scenarios.ts')> => import('./commands/scenarios.ts');
const keeping = (): Promise<typeof import('./commands/keeping.ts')> => import('./commands/keeping.ts');

function addStudyCommands(program: Command): void {
  program
    .command('run <study>')
    .description('run a study file, or the study in an exported workbook')
    .option(...JSON_OUTPUT)
    .option(...XLSX)
    .option(...REPORT)
    .option('--save', 'keep it in the library as a scenario')
    .option('--league', 'add the league table of models')
    .option('--export-paths <file>', 'write the monthly factors of every path as CSV')
    .option(...THREADS)
    .action(async (study, options) => (await import('./commands/run.ts')).runCommand(study, options));

  program
    .command('inspect <file>')
    .description('show how a file is read: prices with their quality and statistics, a life table, a curve or paths')
    .option(...JSON_OUTPUT)
    .option('--as <what>', 'prices (the default), life-table, curve or paths')
    .option('--column <name>', 'heading or letter of the values')
    .option('--date-column <name>', 'heading or letter of the dates')
    .option('--date-order <order>', 'dmy, mdy or ymd')
    .option('--date-system <year>', '1900 or 1904, for dates given as Excel numbers')
    .option('--sheet <name>', 'sheet of a workbook')
    .option('--ticker <name>', 'series to take, where several stand under one another')
    .option('--decimal <mark>', 'point or comma')
    .option('--separator <character>', 'what stands between the columns')
    .option('--encoding <name>', 'such as big5, gbk or windows-1252')
    .option('--from <date>', 'first date of the statistics')
    .option('--to <date>', 'last date of the statistics')
    .option('--rate-unit <unit>', 'decimal, percent, per-thousand, per-100000, basis-points or factor')
    .option('--male-column <name>', "heading or letter of men's death rates")
    .option('--female-column <name>', "heading or letter of women's death rates")
    .option('--year <year>', 'life table to take, where there is one for each year')
    .option('--select-by <age>', 'entry-age or attained-age: the rows of a select table')
    .option('--kind <kind>', 'of a curve: spot, forward, par or discount-factor')
    .option('--compounding <how>', 'annual, semi-annual, quarterly, monthly or continuous')
    .option('--terms <unit>', 'years, months or years-from-zero')
    .option('--date <date>', 'curve to take, where there is one for each date')
    .option('--values <what>', 'of paths: factors, levels, returns or log-returns')
    .action(async (file, options) => (await import('./commands/inspect.ts')).inspectCommand(file, options));

  program
    .command('template <file>')
    .description('write a policy file to fill in')
    .action(async (file) => (await keeping()).templateCommand(file));
}

function addScenarioCommands(program: Command): void {
  program
    .command('list')
    .description('list the saved scenarios')
    .option(...JSON_OUTPUT)
    .option('--search <text>', 'only those with this in their name, notes, tags or model')
    .action(async (options) => (await reading()).listCommand(options));

  program
    .command('show')
    .description('show a saved scenario')
    .argument(...ID)
    .option(...JSON_OUTPUT)
    .option(...XLSX)
    .option(...REPORT)
    .option(...THREADS)
    .action(async (id, options) => (await reading()).showCommand(id, options));

  program
    .command('compare')
    .description('compare 2 to 8 scenarios; two also get an analysis of change')
    .argument('<id...>', 'numbers of saved scenarios', (text, ids: number[] = []) => [...ids, scenarioId(text)])
    .option(...JSON_OUTPUT)
    .option(...XLSX)
    .option(...REPORT)
    .option(...THREADS)
    .action(async (ids, options) => (await reading()).compareCommand(ids, options));

  program
    .command('verify')
    .description('rerun a scenario from its stored inputs, and confirm its figures')
    .argument(...ID)
    .option(...JSON_OUTPUT)
    .option(...THREADS)
    .action(async (id, options) => (await reading()).verifyCommand(id, options));
}

function addLibraryCommands(program: Command): void {
  program
    .command('label')
    .description('rename, annotate, tag or lock a scenario')
    .argument(...ID)
    .option('--name <text>', 'its new name')
    .option('--notes <text>', 'its new notes')
    .option('--tags <list>', 'its new tags, with commas between them', (text) => text.split(','))
    .option('--lock', 'lock it as final')
    .option('--unlock', 'unlock it')
    .action(async (id, options) => (await keeping()).labelCommand(id, options));

  program
    .command('delete')
    .description('delete a scenario')
    .argument(...ID)
    .option('--undo', 'bring it back')
    .action(async (id, options) => (await keeping()).deleteCommand(id, options));

  program
    .command('export')
    .description('write a scenario and its inputs as one file')
    .argument(...ID)
    .argument('<file>')
    .action(async (id, file) => (await keeping()).exportCommand(id, file));

  program
    .command('import <file>')
    .description('add an exported scenario, or the one in an exported workbook, to the library')
    .option(...JSON_OUTPUT)
    .action(async (file, options) => (await keeping()).importCommand(file, options));

  program
    .command('backup <file>')
    .description('copy the whole library to a file')
    .action(async (file) => (await keeping()).backUpCommand(file));

  program
    .command('restore <file>')
    .description('replace the library with a backup')
    .option('--allow-damaged', 'take it even if some of its scenarios or datasets are damaged')
    .action(async (file, options) => (await keeping()).restoreCommand(file, options));
}

export function createProgram(): Command {
  const program = new Command('hsi-reserve')
    .description('Reserves for index-linked investment guarantees. With no command, it opens the application.')
    .version(VERSION)
    .exitOverride();
  addStudyCommands(program);
  addScenarioCommands(program);
  addLibraryCommands(program);
  program
    .command('serve')
    .description('serve the window to a browser on this machine')
    .option('--port <n>', 'port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65_535))
    .option('--no-open', 'only print the address')
    .action(async (options) => (await import('./host/serve.ts')).serveWindow(options));
  return program;
}
