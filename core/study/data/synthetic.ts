import type { Warning } from '../../runtime/problems.ts';

/** The first line of the synthetic history, by which the file is recognised even if renamed. */
export const SYNTHETIC_TITLE = 'Synthetic history made by HSI Reserve. These are not real Hang Seng Index prices.';

export const SYNTHETIC_WARNING: Warning = {
  code: 'synthetic-data',
  message:
    'The prices are synthetic, not the real Hang Seng Index. Load real prices, or a preset, before you rely on a figure.',
};

export function isSynthetic(bytes: Uint8Array): boolean {
  return new TextDecoder().decode(bytes.subarray(0, 200)).includes(SYNTHETIC_TITLE);
}
