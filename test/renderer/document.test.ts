import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { parseStudy } from '../../core/study/parse.ts';
import { StudyDocument } from '../../renderer/state/document.svelte.ts';
import { freeName, withValueAt } from '../../renderer/state/edits.ts';
import { SMALL_STUDY } from '../support/studies.ts';

// Svelte's compiler only makes these fields reactive: without it they are plain fields.
vi.stubGlobal('$state', { raw: (value) => value });
afterEach(() => vi.useRealTimers());

const newWork = (scenarioId = null) => ({
  draft: { study: parseStudy(SMALL_STUDY), inputs: { 'prices.csv': 'first' } },
  scenarioId,
});

test('an edit leaves the old study alone, and shares what it did not touch', () => {
  const study = parseStudy(SMALL_STUDY);
  const edited = withValueAt(study, ['policies', '0', 'fund'], 7);
  expect([study.policies[0].fund, edited.policies[0].fund]).toEqual([100, 7]);
  expect(edited.policies).toHaveLength(1);
  expect(edited.basis).toBe(study.basis);
  expect(withValueAt(study, ['data', 'from'], undefined).data).not.toHaveProperty('from');
});

test('edits, undo and redo agree with a list and a cursor', () => {
  const move = fc.oneof(fc.constantFrom('undo', 'redo'), fc.integer({ min: 1000, max: 1e6 }));
  fc.assert(
    fc.property(fc.array(move, { maxLength: 60, size: 'max' }), (moves) => {
      const document = new StudyDocument(newWork());
      let [history, at] = [[2000], 0];
      for (const each of moves) {
        if (typeof each === 'number') {
          document.update((study) => withValueAt(study, ['projection', 'paths'], each));
          history = [...history.slice(0, ++at), each];
        } else {
          document[each]();
          at = each === 'undo' ? Math.max(at - 1, 0) : Math.min(at + 1, history.length - 1);
        }
        expect([document.study.projection.paths, document.canUndo, document.canRedo]).toEqual([
          history[at],
          at > 0,
          at < history.length - 1,
        ]);
      }
    }),
  );
});

test('keystrokes in one field are one step, until a pause, another field or a save', () => {
  vi.useFakeTimers();
  const document = new StudyDocument(newWork());
  const type = (...funds) => funds.forEach((fund) => document.set('policies.0.fund', fund));
  type(1, 12);
  vi.advanceTimersByTime(5000);
  type(123, 1234);
  document.set('basis.lapse', 0.1);
  type(5);
  document.markSaved(1, 'Saved');
  type(56);
  const funds = [];
  while (document.canUndo) {
    document.undo();
    funds.push(document.study.policies[0].fund);
  }
  expect(funds).toEqual([5, 1234, 1234, 12, 100]);
});

test('a file takes the name of the one it displaces, and never that of another in use', () => {
  const document = new StudyDocument(newWork());
  document.useFile({ name: 'prices.csv', hash: 'second' }, (study, file) => ({ ...study, data: { file } }));
  expect(document.draft.inputs).toEqual({ 'prices.csv': 'second' });
  document.useFile({ name: 'prices.csv', hash: 'third' }, (study, file) => ({ ...study, policies: { file } }));
  expect(document.draft.inputs).toEqual({ 'prices.csv': 'second', 'prices (2).csv': 'third' });
  document.set('policies', undefined);
  expect(document.draft.inputs).toEqual({ 'prices.csv': 'second' });
  document.undo();
  expect(document.draft.inputs['prices (2).csv']).toBe('third');
  expect(freeName('constructor', 'new', {})).toBe('constructor');
  expect(freeName('a', 'new', { a: 'x', 'a (2)': 'y' })).toBe('a (3)');
});

test('after a restore, no step of the history points at a scenario', () => {
  const document = new StudyDocument(newWork(1));
  document.replace(newWork(2));
  document.replace(newWork(3));
  document.undo();
  expect(document.work.scenarioId).toBe(2);
  document.forgetScenarios();
  const ids = ['undo', 'redo', 'redo'].map((move) => (document[move](), document.work.scenarioId));
  expect(ids).toEqual([null, null, null]);
});
