// The three kinds of work that people come for, each as one step from the first screen.
import { type Study, studySchema } from '../../../core/study/schema.ts';
import type { IconName } from '../../components/index.ts';
import { NEW_POLICY } from '../../guarantees/policy/fields.ts';
import { lastQuarterEnd } from '../../library/roll-forward/edits.ts';
import { checkExport } from '../../library/scenarios/actions.ts';
import { withPreset } from '../../state/prices.ts';
import type { ScreenName } from '../../state/screens.ts';
import type { Workbench } from '../../state/workbench.svelte.ts';

/** A new study runs until each CTE is known to 1%. */
export const STARTING_SAMPLING = { sampling: 'efficient', targetError: 0.01, paths: 10_000 } as const;

/** A study file that gives no rate is not discounted, so a new study states one. It matches the examples' rate. */
export const STARTING_BASIS = { discountRate: 0.03 } as const;

export interface Start {
  label: string;
  about: string;
  icon: IconName;
  /** Resolves to false if the user cancels. */
  begin(workbench: Workbench): boolean | Promise<boolean>;
}

/** A preset gives figures for the real index without a price file. Importing prices replaces it. */
function openOnPreset(workbench: Workbench, given: Partial<Study>, screen: ScreenName): boolean {
  const { presets } = workbench.startup;
  const preset = presets.find(({ model }) => model.variance === 'gjr') ?? presets[0];
  const study = withPreset(
    { ...studySchema.parse({ model: preset.model, projection: STARTING_SAMPLING, basis: STARTING_BASIS }), ...given },
    preset,
  );
  workbench.open({ draft: { study, inputs: {} }, scenarioId: null });
  workbench.screen = screen;
  return true;
}

export const STARTS: Start[] = [
  {
    label: 'One guarantee',
    about: 'Type its terms. No file is needed.',
    icon: 'reserve',
    begin: (workbench) => openOnPreset(workbench, { name: 'One guarantee', policies: [NEW_POLICY] }, 'reserve'),
  },
  {
    label: 'A book at quarter end',
    about: 'Bring an extract, a curve and a life table.',
    icon: 'guarantees',
    begin(workbench) {
      const valuationDate = lastQuarterEnd(new Date().toLocaleDateString('sv'));
      return openOnPreset(workbench, { name: 'Quarter-end valuation', valuationDate }, 'guarantees');
    },
  },
  {
    label: 'A workbook to check',
    about: 'Open an export, and rerun its figures.',
    icon: 'validation',
    begin: checkExport,
  },
];
