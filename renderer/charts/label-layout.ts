export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

function overlap(a: Box, b: Box): boolean {
  return a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;
}

const isClearOf =
  (others: readonly Box[]) =>
  (box: Box): boolean =>
    !others.some((other) => overlap(box, other));

/**
 * Places labels in turn, each in the first of its candidate boxes that lies in the area and clear of the earlier labels
 * and of the lines and bars. Failing that it may lie on a bar, then cross a line, and at worst its first candidate is
 * pulled inside.
 */
export function placeLabels(
  candidates: readonly (readonly Box[])[],
  area: Box,
  lines: readonly Box[],
  bars: readonly Box[] = [],
): Box[] {
  const pullInside = (box: Box): Box => ({
    ...box,
    left: Math.max(area.left, Math.min(box.left, area.left + area.width - box.width)),
    top: Math.max(area.top, Math.min(box.top, area.top + area.height - box.height)),
  });
  const placed: Box[] = [];
  for (const boxes of candidates) {
    const inside = boxes.map(pullInside);
    const free = inside.filter(isClearOf(placed));
    const offLines = free.filter(isClearOf(lines));
    placed.push(offLines.find(isClearOf(bars)) ?? offLines[0] ?? free[0] ?? inside[0]);
  }
  return placed;
}
