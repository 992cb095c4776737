/** A mark on an out-of-date result waits this long, so that a quick rerun neither flickers nor paints twice. */
const MARK_AFTER_MS = 300;

/** Call during component initialisation. The returned function is true once `holds` has stayed true for a moment. */
export function lasting(holds: () => boolean): () => boolean {
  const isOn = $derived(holds());
  // If `holds` is already true at mount, there is no flicker to avoid, and so no delay.
  let hasLasted = $state(holds());
  $effect(() => {
    if (!isOn) return void (hasLasted = false);
    const timer = setTimeout(() => (hasLasted = true), MARK_AFTER_MS);
    return () => clearTimeout(timer);
  });
  return () => isOn && hasLasted;
}
