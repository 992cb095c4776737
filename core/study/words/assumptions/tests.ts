import { ANALYSES, analysisOf } from '../../../analyses/list.ts';
import type { Study } from '../../schema.ts';
import { type Line, rates } from './lines.ts';

export function testLines(study: Study): Line[] {
  return [
    ['Confidence', rates(study.confidence)],
    ...ANALYSES.flatMap((name) => (study[name] && analysisOf(name).assumptions?.(study[name])) ?? []),
  ];
}
