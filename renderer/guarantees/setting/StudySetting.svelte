<script lang="ts">
  import { Fold } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import SettingFields from './SettingFields.svelte';
  import { withSetting } from './setting.ts';

  const workbench = useWorkbench();
  const { study } = $derived(workbench);
  const problem = $derived(workbench.book.problem ?? workbench.reserve.problem);
  let open = $state(workbench.study.valuationDate !== undefined && !workbench.study.policies);
  $effect(() => {
    if (/^(valuationDate|exchangeRates)/.test(problem?.field ?? '')) open = true;
  });
</script>

<Fold title="Date and currency" summary={study.valuationDate ?? study.currency ?? 'Not stated'} bind:open>
  <SettingFields
    setting={study}
    {problem}
    onchange={(changes) => workbench.document.update((each) => withSetting(each, changes), Object.keys(changes).join())}
  />
</Fold>
