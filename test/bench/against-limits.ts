// The work that has a limit of time or memory, and how time grows with size.
import { fixed, whole } from '../../core/runtime/format.ts';
import {
  bookStudy,
  cli,
  guarantee,
  intradayFile,
  onPrices,
  prices,
  run,
  thisBuild,
  typical,
  walk,
  weekday,
} from './desk.ts';
import { loadExtract } from './extract.ts';
import { listingMs } from './thousand-scenarios.ts';

export function within(ms, must, goal?) {
  return {
    ours: `${whole(ms)} ms`,
    must: `${whole(must)} ms`,
    goal: goal && `${whole(goal)} ms`,
    met: [ms <= must, ms <= goal],
  };
}

function withinMemory({ wallMs, megabytes }, mustMs = Infinity) {
  const must = [Number.isFinite(mustMs) && `${whole(mustMs)} ms`, '1,000 MB'].filter(Boolean).join(', ');
  return { ours: `${whole(wallMs)} ms, ${whole(megabytes)} MB`, must, met: [wallMs <= mustMs && megabytes <= 1000] };
}

async function growth(msAt, size) {
  const small = await typical(() => ({ ms: msAt(size) }));
  const large = await typical(() => ({ ms: msAt(10 * size) }));
  const ratio = large.ms / small.ms;
  return {
    ours: `${whole(small.ms)} to ${whole(large.ms)} ms`,
    ratio: `${fixed(ratio, 1)} times`,
    must: 'about 10 times',
    met: [ratio <= 12],
  };
}

export const againstLimits = {
  'The smallest study, from launch to exit': async () => {
    const model = { variance: 'lognormal', parameters: { volatility: 0.25 } };
    const study = { model, projection: { paths: 1000, drift: { annualReturn: 0.05 } }, policies: guarantee(12) };
    return within((await typical(() => ({ ms: run(study).wallMs }), 7)).ms, 500);
  },
  'League table on all the prices': async () => {
    const { ms } = await typical(() => ({ ms: run(onPrices({ league: {} })).timings.leagueMs }));
    return within(ms, 5000, 1000);
  },
  'Forecast contest on all the prices': async () => {
    const { ms } = await typical(() => ({ ms: run({ data: { file: prices }, forecastContest: {} }).timings.totalMs }));
    return within(ms, 10_000);
  },
  'Interest and two more assets, on 100,000 ten-year GARCH paths': async () => {
    const markets = {
      assets: [
        { name: 'Bonds', kind: 'bond', termYears: 5 },
        { name: 'World', kind: 'equity', annualReturn: 0.06, volatility: 0.16, correlation: 0.6 },
      ],
      interest: { meanReversion: 0.1, volatility: 0.01, correlation: 0.25 },
      policies: [{ ...guarantee(120)[0], weights: { HSI: 0.4, Bonds: 0.4, World: 0.2 } }],
    };
    // The two take turns, and the pair with the middle ratio counts.
    const {
      plain,
      mixed,
      ms: ratio,
    } = await typical(() => {
      const [plain, mixed] = [{}, markets].map((changes) => run(onPrices(changes)).timings.reserveMs);
      return { plain, mixed, ms: mixed / plain };
    }, 21);
    return {
      ours: `${whole(plain)} to ${whole(mixed)} ms`,
      ratio: `${fixed(ratio, 2)} times`,
      must: '1.3 times',
      met: [ratio <= 1.3],
    };
  },
  '1,000,000 thirty-year paths': () =>
    withinMemory(run(onPrices({ policies: guarantee(360), projection: { paths: 1e6 } }))),
  'Import of 1,000,000 intraday rows': () => withinMemory(cli(['inspect', intradayFile()]), 10_000),
  'Loading a mapped file of 200,000 policies': () => withinMemory(loadExtract(200_000), 10_000),
  'Reading a list of 1,000 scenarios': async () => {
    const { ms } = await typical(async () => ({ ms: await listingMs(thisBuild) }));
    return within(ms, 200);
  },
  'Ten times the paths': () => growth((paths) => run(onPrices({ projection: { paths } })).timings.reserveMs, 50_000),
  'Ten times the policies': () => growth((count) => run(bookStudy(count)).timings.reserveMs, 3000),
  'Ten times the prices': () =>
    growth(
      (rows) => run({ data: { file: walk('long.csv', rows, 0.01, (row) => weekday(row + 26_500)) } }).timings.fitMs,
      5000,
    ),
};
