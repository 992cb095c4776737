// Which days a backtest covers, and whether the history can hold them.
import type { IsoDate } from '../market/types.ts';
import { counted, whole } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { checkConfidence, shortSampleWarnings } from './tails.ts';
import type { BacktestModel, BacktestRequest } from './types.ts';

function checkCount(value: number, what: string, field: string): void {
  if (Number.isInteger(value) && value >= 1) return;
  throw new InputError(`The backtest's ${what} must be a whole number of days, 1 or more.`, { field });
}

function checkDaily({ name, spec, sample }: BacktestModel, field: string): void {
  if (spec.variance !== 'rsln' && sample.step === 'day') return;
  throw new InputError(
    `The backtest forecasts one day ahead, and ${name} is monthly. Choose a daily model, or use the hindsight test.`,
    { field },
  );
}

/** The last `days` dates of the study's sample. */
export function testedDates(request: BacktestRequest, own: BacktestModel): IsoDate[] {
  const { sample, window } = request;
  checkDaily(own, 'model.variance');
  checkCount(window, 'window', 'backtest.window');
  checkCount(request.refitEvery, 'refit interval', 'backtest.refitEvery');
  if (request.methods.length === 0) throw new InputError('Choose a method to backtest.', { field: 'backtest.methods' });
  checkConfidence(request.confidence);
  const available = sample.returns.length;
  if (window >= available) {
    throw new InputError(
      `The backtest's window of ${counted(window, 'day')} leaves no day to test: the history has ` +
        `${counted(available, 'return')}. Shorten the window, or widen the range of dates.`,
      { field: 'backtest.window' },
    );
  }
  const days = request.days ?? available - window;
  checkCount(days, 'span', 'backtest.days');
  if (window + days > available) {
    throw new InputError(
      `A backtest of ${counted(days, 'day')} with a window of ${whole(window)} needs ${whole(window + days)} returns, ` +
        `and the history has ${whole(available)}. Test at most ${counted(available - window, 'day')}, shorten the ` +
        'window, or widen the range of dates.',
      { field: 'backtest.days' },
    );
  }
  return sample.dates.slice(-days);
}

/** The place of the first tested day in a model's own sample, which a regressor may have cut. */
export function firstTestedDay(model: BacktestModel, dates: IsoDate[], window: number): number {
  const field = 'backtest.models';
  checkDaily(model, field);
  const own = model.sample.dates;
  const first = own.indexOf(dates[0]);
  if (first >= window && dates.every((date, day) => own[first + day] === date)) return first;
  throw new InputError(
    `The backtest runs from ${dates[0]} to ${dates.at(-1)} and needs ${counted(window, 'return')} before that, but ` +
      `the sample of ${model.name} runs from ${own[0]} to ${own.at(-1)}. Choose dates that every model covers, or ` +
      'leave that model out.',
    { field },
  );
}

export function shortWindowWarnings({ methods, confidence, window }: BacktestRequest): Warning[] {
  if (methods.every((method) => method === 'parametric')) return [];
  return shortSampleWarnings('backtest-window-short', `A window of ${counted(window, 'day')}`, window, confidence);
}
