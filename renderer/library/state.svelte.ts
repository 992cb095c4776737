import type { Dataset, ScenarioEntry } from '../../core/library/types.ts';
import { LIMITS } from '../../core/runtime/limits.ts';
import type { OpenedScenario } from '../../core/service/api.ts';
import type { Study } from '../../core/study/schema.ts';
import type { Verification } from '../../core/study/scenarios/verify.ts';
import type { Sort } from '../components/table/columns.ts';
import { useWorkbench, type Workbench } from '../state/workbench.svelte.ts';
import { Loader } from './loader.svelte.ts';

export type LibraryTab = 'scenarios' | 'comparison' | 'change' | 'history' | 'datasets';

/** What the library holds, and where the user is in it. */
export class LibraryState {
  readonly workbench: Workbench;
  readonly contents: Loader<[ScenarioEntry[], Dataset[]]>;

  tab: LibraryTab = $state('scenarios');
  search = $state('');
  tag: string | null = $state(null);
  sort: Sort | undefined = $state.raw();
  /** In the order ticked: the first is the base of a comparison. */
  selectedIds: number[] = $state.raw([]);
  shownId: number | undefined = $state();
  relabelling: ScenarioEntry | undefined = $state.raw();
  /** `study` is that of the scenario to be signed for. */
  signing: { ids: number[]; study: Study } | undefined = $state.raw();
  rolling: OpenedScenario | undefined = $state.raw();
  verified: { entry: ScenarioEntry; verification: Verification } | undefined = $state.raw();

  constructor(workbench: Workbench) {
    const { service } = workbench;
    this.workbench = workbench;
    this.contents = new Loader(() => Promise.all([service.listScenarios(), service.listDatasets()]));
  }

  get entries(): ScenarioEntry[] {
    return this.contents.value?.[0] ?? [];
  }

  get datasets(): Dataset[] {
    return this.contents.value?.[1] ?? [];
  }

  /** The ticked scenarios, less any that have since been deleted. */
  get selected(): ScenarioEntry[] {
    return this.selectedIds.flatMap((id) => this.#entry(id) ?? []);
  }

  get shown(): ScenarioEntry | undefined {
    return this.#entry(this.shownId);
  }

  /** Null where no scenario has that tag any longer. */
  get chosenTag(): string | null {
    return this.entries.some(({ tags }) => tags.includes(this.tag!)) ? this.tag : null;
  }

  get canCompare(): boolean {
    const { length } = this.selected;
    return length >= 2 && length <= LIMITS.comparedScenarios;
  }

  /** Changes the library. The lists load again even after a failure, which a change made elsewhere may have caused. */
  async change(title: string, work: () => Promise<unknown>): Promise<boolean> {
    const isDone = await this.workbench.perform(title, () => work().then(() => true));
    this.workbench.libraryRevision++;
    return isDone ?? false;
  }

  showChange(fromId: number, toId: number): void {
    this.selectedIds = [fromId, toId];
    this.shownId = undefined;
    this.tab = 'change';
  }

  #entry(id: number | undefined): ScenarioEntry | undefined {
    return this.entries.find((entry) => entry.id === id);
  }
}

let library: LibraryState | undefined;

/** One state lasts as long as the page, so that a search or a comparison survives a visit to another screen. */
export function useLibrary(workbench: Workbench = useWorkbench()): LibraryState {
  return (library ??= new LibraryState(workbench));
}
