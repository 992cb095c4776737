export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

function overlap(a: Box, b: Box): boolean {
  return a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;
}

/**
 * Places labels in turn, each in the first of its candidate boxes that lies in the area and clear of the earlier labels
 * and the obstacles. Failing that it may cross an obstacle, and failing that its first candidate is pulled inside.
 */
export function placeLabels(candidates: readonly (readonly Box[])[], area: Box, obstacles: readonly Box[]): Box[] {
  const pullInside = (box: Box): Box => ({
    ...box,
    left: Math.max(area.left, Math.min(box.left, area.left + area.width - box.width)),
    top: Math.max(area.top, Math.min(box.top, area.top + area.height - box.height)),
  });
  const placed: Box[] = [];
  for (const boxes of candidates) {
    const inside = boxes.map(pullInside);
    const free = inside.filter((box) => !placed.some((other) => overlap(box, other)));
    placed.push(free.find((box) => !obstacles.some((other) => overlap(box, other))) ?? free[0] ?? inside[0]);
  }
  return placed;
}
