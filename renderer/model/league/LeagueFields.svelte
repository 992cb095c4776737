<script lang="ts">
  import AnalysisFields from '../../analyses/AnalysisFields.svelte';
</script>

<AnalysisFields name="league" />
