import { expect, test } from 'vitest';
import { parseStudy } from '../../core/study/parse.ts';
import { runStudy } from '../../core/study/run.ts';
import { runner, SMALL_STUDY } from '../support/studies.ts';

const runOf = runner(1);
const POLICY = { count: 10, age: 70, sex: 'male', fund: 100, maturityBenefit: 110, deathBenefit: 120, termMonths: 36 };
const mortality = { table: 'hong-kong-2013', scale: 1.25 };
const BOOK = {
  policies: [POLICY],
  projection: { paths: 1000, volatilityScale: 1.25 },
  basis: { discountRate: [0.02, 0.03, 0.04], lapse: [0.1, 0.05], mortality },
};
const figuresOf = ({ reserves, meanLoss }) => [
  meanLoss.value,
  ...reserves.flatMap((each) => [each.quantile.value, each.cte.value]),
];
const near = (figures) => figures.map((figure) => expect.closeTo(figure, 8));

test.each([undefined, 'risk-neutral'])(
  'a stress gives what the study rewritten by hand gives, with drift %s',
  async (drift) => {
    const projection = { ...BOOK.projection, drift };
    const shocks = {
      index: -0.4,
      rates: -0.01,
      volatilityScale: 1.2,
      lapseScale: 0.5,
      massLapse: 0.3,
      mortalityScale: 2,
    };
    const stresses = [{ name: 'Nothing' }, { name: 'Everything', ...shocks }];
    const result = await runStudy(runOf({ ...BOOK, projection, stresses }));
    const byHand = await runStudy(
      runOf({
        policies: [{ ...POLICY, fund: 60, count: 7 }],
        projection: { ...projection, volatilityScale: 1.5 },
        basis: { discountRate: [0.01, 0.02, 0.03], lapse: [0.05, 0.025], mortality: { ...mortality, scale: 2.5 } },
      }),
    );
    const [nothing, everything] = result.stresses.rows;
    expect(nothing).toMatchObject({ name: 'Nothing', reserves: result.reserves });
    expect(figuresOf(everything)).toEqual(near(figuresOf(byHand)));
  },
);

test('a fall in the index moves a plain guarantee by its closed form, path for path', async () => {
  const { reserves, stresses } = await runStudy(runOf({ stresses: [{ name: 'Fall', index: -0.25, rates: 0.02 }] }));
  const [{ adverseFactor, adverseIndex }] = reserves;
  const [stressed] = stresses.rows[0].reserves;
  expect(stressed.quantile.value).toBeCloseTo((100 - 75 * adverseFactor) / 1.05 ** 2, 8);
  expect(stressed.adverseIndex).toBeCloseTo(0.75 * adverseIndex, 6);
});

test('a shock that cannot act is refused or warned of, never passed over', async () => {
  const paths = Array.from({ length: 1000 }, (_, i) => [1, 0.5 + i / 1000, ...Array(23).fill(1)].join()).join('\n');
  const stresses = [{ name: 'Calm' }, { name: 'Storm', volatilityScale: 2 }];
  await expect(runStudy(runOf({ projection: { file: 'p.csv' }, stresses }, { 'p.csv': paths }))).rejects.toMatchObject({
    field: 'stresses.1.volatilityScale',
    message: expect.stringContaining('"Storm"'),
  });
  const { warnings } = await runStudy(runOf({ stresses: [{ name: 'Run', lapseScale: 2 }] }));
  expect(warnings.map(({ message }) => message).join()).toContain('"Run" scales lapses, but the basis has none');
  expect(() => parseStudy({ ...SMALL_STUDY, stresses: [{ name: 'Fall', index: -40 }] })).toThrow(/-99% to 100%/);
});
