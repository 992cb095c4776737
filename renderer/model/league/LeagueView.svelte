<script lang="ts">
  const props: Record<string, unknown> = $props();
</script>

{props.title}
