/** Input past one of these is refused before any work starts. */
export const LIMITS = {
  fileBytes: 200 * 2 ** 20,
  unzippedBytes: 500 * 2 ** 20,
  rows: 2_000_000,
  columns: 2_000,
  studyBytes: 50 * 2 ** 20,
  studyNesting: 16,
  paths: 10_000_000,
  termMonths: 1_200,
  policies: 200_000,
  indices: 10,
  confidenceLevels: 20,
  modelOrder: 5,
  threads: 256,
  comparedScenarios: 8,
} as const;
