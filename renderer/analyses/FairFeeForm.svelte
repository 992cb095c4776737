<script lang="ts">
  import { FieldGroup, Segmented } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  const CHARGING = [
    { value: 'on-top', label: 'On top' },
    { value: 'within', label: 'Within the fund fee' },
  ] as const;

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const { charging } = $derived(workbench.settingsOf('fairFee'));
</script>

<FieldGroup title="Fair guarantee fee" {help}>
  <Segmented
    label="How it is charged"
    help={charging === 'on-top' ? 'The other charges stay as they are.' : 'The total fee stays as it is.'}
    options={CHARGING}
    value={charging}
    onchange={(to) => workbench.configure('fairFee', { charging: to })}
  />
</FieldGroup>
