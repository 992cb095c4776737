import type { Target } from '../../import/policies/types.ts';
import type { BookSetting } from './entries.ts';

/** The inputs of the study's products, which a policy file may have columns for. */
export function inputTargets(_: BookSetting): Target[] {
  return [];
}
