/** A mark on an out-of-date result waits this long, so that a quick rerun neither flickers nor paints twice. */
const MARK_AFTER_MS = 300;

/** Call this as a component starts. The function that it gives is true once `holds` has been true for a moment. */
export function lasting(holds: () => boolean): () => boolean {
  const isOn = $derived(holds());
  // A component that arrives in that state has no earlier look to keep.
  let hasLasted = $state(holds());
  $effect(() => {
    if (!isOn) return void (hasLasted = false);
    const timer = setTimeout(() => (hasLasted = true), MARK_AFTER_MS);
    return () => clearTimeout(timer);
  });
  return () => isOn && hasLasted;
}
