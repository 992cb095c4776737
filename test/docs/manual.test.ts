import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { createProgram } from '../../core/cli/program.ts';
import { packageFile } from '../../core/runtime/locations.ts';
import { policySchema, studySchema } from '../../core/study/schema.ts';
import { anchorOf } from '../../renderer/shell/anchors.ts';
import { desk } from '../cli/support.ts';
import { PRICES } from '../support/studies.ts';

const filesOf = (pattern) => globSync(pattern, { cwd: packageFile() });
const textOf = (file) => readFileSync(packageFile(file), 'utf8');
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const blocksOf = (file, language) => matches(textOf(file), new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'));
const PAGES = ['README.md', ...filesOf('docs/**/*.md')];

function leadsSomewhere(file, anchor) {
  if (!existsSync(packageFile(file))) return false;
  return (
    !anchor ||
    matches(textOf(file), /^#+ (.+)/gm)
      .map(anchorOf)
      .includes(anchor)
  );
}

test('every link in the manual leads to a page and a heading', () => {
  const broken = PAGES.flatMap((page) =>
    matches(textOf(page), /\]\((?!https?:)([^)]+)\)/g).filter((link) => {
      const [path, anchor] = link.split('#');
      return !leadsSomewhere(path ? join(dirname(page), path) : page, anchor);
    }),
  );
  expect(broken).toEqual([]);
});

test('every help link in the window does too', () => {
  const pattern =
    /["']((?:methods\/[a-z-]+|data-files|policy-files|library(?=#)|workbook(?=#)|report(?=#)|study-file|first-study)(?:#[\w-]+)?)["']/g;
  const topics = filesOf(['renderer/**/*.{svelte,ts}', 'core/{analyses,study/reports}/**/*.ts']).flatMap((file) =>
    matches(textOf(file), pattern),
  );
  expect(topics.length).toBeGreaterThan(20);
  expect(topics.filter((topic) => !leadsSomewhere(`docs/${topic.split('#')[0]}.md`, topic.split('#')[1]))).toEqual([]);
});

test('every key of a study, and every command and flag, is in the manual', () => {
  const keys = new Set();
  JSON.stringify(
    [studySchema, policySchema].map((schema) => z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' })),
    (name, value) => (name === 'properties' && Object.keys(value).forEach((key) => keys.add(key)), value),
  );
  expect(keys.size).toBeGreaterThan(90);
  expect([...keys].filter((key) => !new RegExp(`[\`"]${key}[\`"]`).test(textOf('docs/study-file.md')))).toEqual([]);

  const words = createProgram().commands.flatMap((command) => [
    command.name(),
    ...command.options.map(({ long }) => long),
  ]);
  expect(words.filter((word) => !textOf('docs/command-line.md').includes(`\`${word}`))).toEqual([]);
});

test.each(PAGES.filter((page) => blocksOf(page, 'json').length > 0))('the JSON in %s runs', async (page) => {
  const { cli, write } = desk();
  write('hsi.csv', PRICES);
  write('extract.csv', 'Who,Ccy,Held,Bid,GMMB,Ends\n1,USD,10,12,100,2028-06-30\n');
  for (const block of blocksOf(page, 'json')) {
    // A fragment is one section of a study.
    const study = { data: { file: 'hsi.csv' }, ...JSON.parse(block.startsWith('{') ? block : `{${block}}`) };
    expect(await cli('run', write('study.json', block.startsWith('{') ? block : study))).toMatchObject({
      status: 0,
      stderr: '',
    });
  }
});

test("the command line's examples run, one after the other", async () => {
  const { cli, write } = desk();
  write('hsi.csv', PRICES);
  write('study.json', blocksOf('docs/study-file.md', 'json')[0]);
  const commands = matches(blocksOf('docs/command-line.md', 'sh').join(''), /^hsi-reserve (.+)/gm);
  expect(commands).toHaveLength(6);
  for (const command of commands)
    expect(await cli(...command.split(' ')), command).toMatchObject({ status: 0, stderr: '' });
});
