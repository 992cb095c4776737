import { InputError } from './problems.ts';

/** Input past one of these is refused before any work starts. */
export const LIMITS = {
  fileBytes: 200 * 2 ** 20,
  unzippedBytes: 500 * 2 ** 20,
  backupBytes: 2000 * 2 ** 20,
  rows: 2_000_000,
  columns: 2_000,
  studyBytes: 50 * 2 ** 20,
  studyNesting: 16,
  paths: 10_000_000,
  termMonths: 1_200,
  termDays: 25_000,
  policies: 200_000,
  amount: 1e15,
  indices: 10,
  confidenceLevels: 20,
  modelOrder: 5,
  formulaLength: 2_000,
  formulaDepth: 30,
  products: 200,
  productColumns: 100,
  productInputs: 60,
  productOperations: 2_000,
  productSlowFunctions: 100,
  threads: 256,
  comparedScenarios: 8,
  nameLength: 500,
  notesLength: 30_000,
  tags: 50,
} as const;

export function checkFileSize(name: string, bytes: number, limit: number = LIMITS.fileBytes): void {
  if (bytes <= limit) return;
  const megabytes = (size: number): string => `${Math.ceil(size / 2 ** 20)} MB`;
  throw new InputError(
    `${name} is ${megabytes(bytes)}, and the limit is ${megabytes(limit)}. Keep only the sheet and columns that you need.`,
  );
}
