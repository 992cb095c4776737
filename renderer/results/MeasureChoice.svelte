<script lang="ts">
  import { Segmented } from '../components/index.ts';
  import { type Measure, MEASURES } from './choices.ts';

  let { measure = $bindable() }: { measure: Measure } = $props();
</script>

<Segmented label="Measure shown" hideLabel options={MEASURES} value={measure} onchange={(to) => (measure = to)} />
