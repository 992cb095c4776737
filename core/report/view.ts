import type { Choice, View } from './types.ts';

function chosenOf<Option extends string | number>({ options, usual }: Choice<Option>, wanted?: unknown): Option {
  const offered = (candidate: unknown): Option | undefined => options.find(({ value }) => value === candidate)?.value;
  return offered(wanted) ?? offered(usual) ?? options[0]?.value;
}

/** For the terminal, the workbook and Word. */
export const ON_PAPER: View = {
  chosen: (choice) => chosenOf(choice),
  shown: ({ options }) => options.map(({ value }) => value),
};

/**
 * `wanted` holds the reader's options, by the label of each choice. An option that the result lacks falls back to the
 * default.
 */
export function viewOf(wanted: Record<string, unknown>): View {
  const chosen: View['chosen'] = (choice) => chosenOf(choice, wanted[choice.label]);
  return { chosen, shown: (choice) => [chosen(choice)] };
}
