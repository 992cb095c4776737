import * as fs from 'node:fs';
import { access, open, rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { illegalName } from '../../core/runtime/file-names.ts';
import { writeFileAtomically } from '../../core/runtime/files.ts';

// The real functions, except where a test makes one fail as a lock or a permission would.
vi.mock('node:fs/promises', { spy: true });

let folder, path;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'hsi files '));
  path = join(folder, '儲備 1.xlsx');
  fs.writeFileSync(path, 'old', { mode: 0o600 });
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const systemError = (code, syscall) => Object.assign(new Error(code), { code, syscall });

async function expectRefusal(target, content, words) {
  const before = fs.readdirSync(folder);
  await expect(writeFileAtomically(target, content)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(new RegExp(`^Cannot write .*${words}`)),
  });
  expect(fs.readFileSync(path, 'utf8')).toBe('old');
  expect(fs.readdirSync(folder)).toEqual(before);
}

test('the old content stays until the last chunk is written', async () => {
  async function* chunks() {
    yield 'a';
    expect(fs.readFileSync(path, 'utf8')).toBe('old');
    yield Uint8Array.of(98);
  }
  await writeFileAtomically(path, chunks());
  expect(fs.readFileSync(path, 'utf8')).toBe('ab');
  expect(fs.readdirSync(folder)).toEqual(['儲備 1.xlsx']);
});

test('a link stays a link, and a private file private', async () => {
  const link = join(folder, 'link.xlsx');
  fs.symlinkSync(path, link);
  await writeFileAtomically(link, Uint8Array.of(110));
  expect(fs.readFileSync(path, 'utf8')).toBe('n');
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
});

test('a workbook with an owner file is open in Excel', async () => {
  fs.writeFileSync(join(folder, '~$儲備 1.xlsx'), '');
  await expectRefusal(path, 'new', 'open in Excel');
});

test.each(
  [
    [rename, 'EBUSY', 'rename', 'open in Excel'],
    [rename, 'EPERM', 'rename', 'open in Excel'],
    [access, 'EACCES', 'access', 'read-only'],
    [open, 'EROFS', 'open', 'read-only'],
    [open, 'EPERM', 'open', 'read-only'],
  ].map(([call, ...rest]) => [...rest, call]),
)('%s from %s means "%s"', async (code, syscall, words, call) => {
  call.mockRejectedValue(systemError(code, syscall));
  onTestFinished(() => call.mockReset());
  await expectRefusal(path, 'new', words);
});

test('a disk that fills part of the way leaves nothing behind', async () => {
  async function* chunks() {
    yield 'part';
    throw systemError('ENOSPC', 'write');
  }
  await expectRefusal(path, chunks(), 'the disk is full');
});

test('a missing folder, or a folder in the place of a file, is named', async () => {
  await expectRefusal(join(folder, 'absent', 'a.xlsx'), 'new', 'its folder does not exist');
  await expectRefusal(folder, 'new', 'it is a folder');
});

test('a rename that is blocked for a moment is tried again', async () => {
  for (const code of ['EPERM', 'EBUSY', 'EACCES']) rename.mockRejectedValueOnce(systemError(code, 'rename'));
  await writeFileAtomically(path, 'new');
  expect(fs.readFileSync(path, 'utf8')).toBe('new');
});

test('a name that Windows refuses is told from one that it takes', () => {
  const fault = (name) => illegalName(name, 'win32');
  expect(fault('C:\\out\\Q4?.csv')).toMatch(/does not allow \? in/);
  expect(fault('12:30.xlsx')).toMatch(/does not allow : in/);
  expect(fault('out/NUL.csv')).toMatch(/keeps the name NUL/);
  const legal = ['C:\\儲備 1\\a.csv', 'C:a.csv', '\\\\?\\C:\\a.csv', '\\\\server\\share\\console.csv'];
  expect(legal.filter(fault)).toEqual([]);
});
