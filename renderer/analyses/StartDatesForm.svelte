<script lang="ts">
  import { FieldGroup } from '../components/index.ts';
  import PathsField from '../results/PathsField.svelte';

  let { help }: { help: string } = $props();
</script>

<FieldGroup title="Reserve by start date" {help}>
  <PathsField of="startDates" label="Paths for each" help="If left empty, up to 10,000." />
</FieldGroup>
