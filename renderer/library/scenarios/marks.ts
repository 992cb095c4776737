import type { ScenarioEntry } from '../../../core/library/types.ts';
import { counted } from '../../../core/runtime/format.ts';
import type { IconName, Tone } from '../../components/index.ts';

interface Mark {
  text: string;
  tone: Tone;
  icon?: IconName;
}

/** `sourceId` is the scenario that the open study came from. */
export function marksOf({ id, locked, damaged, headline, tags }: ScenarioEntry, sourceId: number | null): Mark[] {
  const marks: (Mark | false)[] = [
    damaged !== undefined && { text: `Damaged ${damaged}`, tone: 'fail' },
    id === sourceId && { text: 'Source of open study', tone: 'info' },
    locked && { text: 'Final', tone: 'pass', icon: 'lock' },
    headline.synthetic && { text: 'Synthetic', tone: 'warn' },
    headline.warnings > 0 && { text: counted(headline.warnings, 'warning'), tone: 'warn' },
  ];
  return [...marks.filter((mark) => mark !== false), ...tags.map((text): Mark => ({ text, tone: 'neutral' }))];
}
