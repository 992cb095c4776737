// How the files of the basis, and any path file, were read.
import type { Account, FileReading } from '../../import/reading.ts';
import { type CurveRates, curveRatesOf } from '../../reserving/basis/curves.ts';
import { SEXES } from '../../reserving/basis/sexes.ts';
import { InputError, type Problem, toProblem } from '../../runtime/problems.ts';
import { discountRateOf, loadCurve, loadLifeTable } from './load.ts';
import type { Run } from '../engine.ts';
import { loadAssetPaths, loadPaths } from '../reserve/imported-paths.ts';
import type { StudyMortality } from '../schema/basis.ts';

/** The chart extends past a short curve, to show the rates that longer terms will use. */
const FEWEST_CHARTED_YEARS = 30;

/** A file that cannot be read has a problem, and no lines. */
export type FileAccount = FileReading & Account & { problem?: Problem };

export interface BasisView {
  files: FileAccount[];
  /** Null for a flat rate, or a curve that cannot be read. */
  curve: CurveRates | null;
}

type Source = Omit<FileReading, 'lines'> & { load: () => Promise<Account> };

function lifeTableSources(run: Run, field: string, title: string, mortality?: StudyMortality): Source[] {
  const references = [
    { field, title, reference: mortality?.file ? { ...mortality, file: mortality.file } : undefined },
    ...SEXES.map((sex) => ({ field: `${field}.${sex}`, title: `${title}, ${sex}`, reference: mortality?.[sex] })),
  ];
  return references.flatMap(({ reference, ...place }) =>
    reference ? [{ ...place, file: reference.file, load: () => loadLifeTable(run, place.field, reference) }] : [],
  );
}

function sourcesOf(run: Run): Source[] {
  const { mortality, products = {}, discountRate: curve } = run.study.basis;
  const { file: paths, files = {} } = run.study.projection;
  return [
    ...lifeTableSources(run, 'basis.mortality', 'Life table', mortality),
    ...Object.entries(products).flatMap(([name, own]) =>
      lifeTableSources(run, `basis.products.${name}.mortality`, `Life table of ${name}`, own.mortality),
    ),
    ...(typeof curve === 'object' && 'file' in curve
      ? [{ field: 'basis.discountRate', title: 'Curve', file: curve.file, load: () => loadCurve(run, curve) }]
      : []),
    ...(paths ? [{ field: 'projection', title: 'Paths', file: paths, load: () => loadPaths(run, paths) }] : []),
    ...Object.entries(files).map(([name, { file }]) => ({
      field: `projection.files.${name}`,
      title: `Paths of ${name}`,
      file,
      load: () => loadAssetPaths(run, name),
    })),
  ];
}

export function fileAccounts(run: Run): Promise<FileAccount[]> {
  const accounts = sourcesOf(run).map(async ({ load, ...place }) => {
    try {
      const { lines, warnings } = await load();
      return { ...place, lines, warnings };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...place, lines: [], warnings: [], problem: toProblem(error) };
    }
  });
  return Promise.all(accounts);
}

export async function basisView(run: Run): Promise<BasisView> {
  const files = await fileAccounts(run);
  const isUnread = files.some(({ field, problem }) => field === 'basis.discountRate' && problem);
  const spot = isUnread ? 0 : await discountRateOf(run);
  return {
    files,
    curve: typeof spot === 'number' ? null : curveRatesOf(spot, Math.max(spot.length, FEWEST_CHARTED_YEARS)),
  };
}
