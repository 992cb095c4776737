import type { Need } from './analysis.ts';

export const PRICES: Need = ({ data }) =>
  !data && { message: 'This needs prices', remedy: 'Give the study a price file.', field: 'data' };

export const MODEL: Need = ({ data, model }) =>
  !data &&
  !model.parameters && {
    message: 'This needs prices or a preset',
    remedy: 'Give a price file, or every parameter of the model.',
    field: 'data',
  };

export const POLICIES: Need = ({ policies }) =>
  !policies && { message: 'There is no guarantee to value', remedy: 'Add a policy.', field: 'policies' };

export const DAILY_PRICES: Need = ({ data }, frequency = 'daily') =>
  data &&
  frequency !== 'daily' && {
    message: 'This needs daily prices',
    remedy: 'Give a file with a price for each day.',
    field: 'data',
  };

export const DAILY_MODEL: Need = (study, frequency) => {
  const remedy = 'VaR is measured in days, and this model is monthly.';
  const monthly = { message: 'This needs a daily model', remedy, field: 'model.variance' };
  return DAILY_PRICES(study, frequency) || (study.model.variance === 'rsln' && monthly);
};

/** Requires simulated, not imported, paths. `field` is the study key that the error names. */
export function simulatedPaths(field: string): Need {
  return ({ projection }) =>
    projection.file !== undefined && {
      message: "This needs the model's own paths, and the study values imported ones",
      remedy: 'Simulate the paths from a fitted model, or leave this out.',
      field,
    };
}
