import { expect, test } from 'vitest';
import * as z from 'zod';
import { writtenStudySchema } from '../../core/package/schema.ts';
import { POLICY_LABELS } from '../../core/products/policy-labels.ts';
import { described } from '../../core/reserving/policy.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { describeStudy } from '../../core/study/words/assumptions.ts';
import { placeInWords } from '../../core/study/words/result-places.ts';

const SCHEMA = z.toJSONSchema(writtenStudySchema, { io: 'input' });
const BASE = parseStudy({ data: { file: 'prices.csv' }, policies: [{ fund: 100, termMonths: 12 }] });

/** Keys that a comparison need not list. */
const UNLISTED = [
  // They move no figure.
  /^(\$schema|name|report\..*|policies\.id|policies\.previous\..*)$/,
  /^products\.(descriptions\..*|columns\.(label|unit))$/,
  // Parsing turns a template into columns, and `basedOn` counts only where it names a template.
  /^products\.(template|basedOn)$/,
  // An analysis lists its further models by name, and not option by option.
  /^(backtest|league|advice)\.models\.(?!variance$|distribution$)/,
];
/** Optional keys without which their siblings mean nothing. */
const PREREQUISITES = ['file', 'columns', 'improvement', 'order'];
/** Keys that count only beside a sibling with a certain value. */
const SIBLINGS = [
  [/\.lapseBy$/, { lapse: [0.1, 0.05] }],
  [/^projection\.(seed|drift|driftShift|volatilityScale|start|shocks)$/, { file: undefined }],
];
/** Names for the entries of records, as a study would have them. */
const ENTRY_NAMES = { 'policies.columns': 'termMonths', 'model.parameters': 'omega' };

function twoValues(schema) {
  if (schema.enum) return schema.enum;
  if (schema.type === 'boolean') return [false, true];
  if (schema.type === 'string') return schema.format === 'date' ? ['2020-01-31', '2021-01-31'] : ['AAA', 'BBB'];
  const low = schema.minimum ?? schema.exclusiveMinimum ?? 0;
  const high = Math.min(schema.maximum ?? schema.exclusiveMaximum ?? Infinity, low + 100);
  return schema.type === 'integer' ? [low + 1, low + 2] : [0.3, 0.6].map((share) => low + share * (high - low));
}

/** For each leaf under `schema`, its key and values of `schema` that differ only in that leaf. */
function variants(schema, key) {
  const wrapped = (inner, innerKey, wrap) =>
    variants(inner, innerKey).map((leaf) => ({ ...leaf, values: leaf.values.map(wrap) }));
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (alternatives) return alternatives.flatMap((each) => variants(each, key));
  if (schema.type === 'array') return wrapped(schema.items, key, (value) => [value]);
  if (schema.type !== 'object') return [{ key, values: schema.const ? [schema.const] : twoValues(schema) }];
  if (!schema.properties) {
    return wrapped(schema.additionalProperties, `${key}.*`, (value) => ({ [ENTRY_NAMES[key] ?? 'Saver']: value }));
  }
  const entries = Object.entries(schema.properties);
  const siblings = entries.flatMap(([name, inner]) => {
    if (key === '') return [];
    if ('default' in inner && name !== 'order') return [[name, inner.default]];
    const isNeeded = schema.required?.includes(name) || PREREQUISITES.includes(name);
    return isNeeded ? [[name, variants(inner, `${key}.${name}`)[0].values[0]]] : [];
  });
  return entries.flatMap(([name, inner]) => {
    const innerKey = key ? `${key}.${name}` : name;
    const special = SIBLINGS.find(([pattern]) => pattern.test(innerKey))?.[1];
    return wrapped(inner, innerKey, (value) => ({ ...Object.fromEntries(siblings), ...special, [name]: value }));
  });
}

const withLevels = (study) => ({ ...study, confidence: [study.confidence].flat() });

const LEAVES = variants(SCHEMA, '')
  .filter(({ key }) => !UNLISTED.some((pattern) => pattern.test(key)))
  .map(({ key, values }) => ({
    key,
    lists: values.map((changes) => describeStudy(withLevels({ ...BASE, ...changes }), { inputs: [], data: {} })),
  }));

test('every key of a study that can move a figure shows in its assumptions', () => {
  expect(LEAVES.map(({ key }) => key)).toEqual(expect.arrayContaining(['basis.mortality.scale', 'backtest.window']));
  const silent = LEAVES.filter(({ lists }) => new Set(lists.map((list) => JSON.stringify(list))).size < lists.length);
  expect([...new Set(silent.map(({ key }) => key))]).toEqual([]);
});

test('no assumption is labelled with a study key', () => {
  const labels = new Set(LEAVES.flatMap(({ lists }) => lists.flat().map(({ label }) => label)));
  expect([...labels].filter((label) => /[a-z][A-Z]|\w\.\w/.test(label))).toEqual([]);
});

test('a mapping is labelled by its field, index or input', () => {
  const columns = { termMonths: 'Term', 'weights.HSI': 'Share', deathRollUp: 'Growth' };
  const labels = describeStudy(parseStudy({ policies: { file: 'book.csv', columns } }), { inputs: [] }).map(
    ({ label }) => label,
  );
  expect(labels.filter((label) => label.startsWith('Mapping'))).toEqual([
    'Mapping: Term (months)',
    'Mapping: Weight of HSI',
    'Mapping: Death roll-up (deathRollUp)',
  ]);
});

test.each([
  ['reserves.0.cte.standardError', 'Reserves 1 (at 95%), CTE, standard error'],
  ['meanLoss.value', 'Mean loss'],
  ['fairFee.guaranteeFee.value', 'Fair guarantee fee, guarantee fee'],
  ['book.histogram.edges.1', 'Book, histogram, edges 2'],
])('a verification calls %s "%s"', (place, words) => {
  const result = { reserves: [{ confidence: 0.95 }], book: { histogram: { edges: [0, 1] } } };
  expect(placeInWords(place, result)).toBe(words);
});

test('a given has the label of its policy field', () => {
  for (const [field, label] of Object.entries(POLICY_LABELS)) expect(described(field).label).toBe(label);
});
