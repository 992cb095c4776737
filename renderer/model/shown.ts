import type { StudyModel } from '../../core/study/schema.ts';
import type { ModelView } from '../../core/study/data/views.ts';
import type { PanelState } from '../components/index.ts';
import type { Mark } from '../results/marks.ts';

/** A fit, as its panels take it. `model` is the one that gave it. Spread `status` into each panel. */
export interface ShownFit {
  view: ModelView;
  model: StudyModel;
  status: PanelState;
  mark: Mark;
}
