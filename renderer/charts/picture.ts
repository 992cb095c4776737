import type { Theme } from './theme.svelte.ts';
import type { LegendEntry } from './view.ts';

const DENSITY = 2;

function drawSwatch(
  context: CanvasRenderingContext2D,
  { shape }: LegendEntry,
  x: number,
  y: number,
  size: number,
): void {
  context.beginPath();
  if (shape === 'point') context.arc(x + size / 2, y, size / 4, 0, 2 * Math.PI);
  else if (shape === 'area') context.rect(x, y - size * 0.4, size, size * 0.8);
  else context.rect(x, y - 1, size, 2);
  context.fill();
}

/** An opaque PNG of a chart drawn at twice its size, under its title and legend. */
export async function chartPicture(
  chart: HTMLCanvasElement,
  title: string,
  legend: readonly LegendEntry[],
  theme: Theme,
): Promise<Uint8Array> {
  const { size, family } = theme.font;
  const [width, height] = [chart.width / DENSITY, chart.height / DENSITY];
  const [margin, lineHeight] = [size * 1.5, size * 1.7];
  const picture = new OffscreenCanvas(1, 1);
  const context = picture.getContext('2d', { alpha: false }) as unknown as CanvasRenderingContext2D;

  context.font = `${size}px ${family}`;
  let [x, y] = [0, lineHeight * (legend.length > 0 ? 1.6 : 0.6)];
  const places = legend.map(({ label }) => {
    const length = context.measureText(label).width + size * 3;
    if (x > 0 && x + length > width) [x, y] = [0, y + lineHeight];
    x += length;
    return { left: x - length, middle: y };
  });
  const chartTop = Math.round(y + lineHeight);

  picture.width = (width + 2 * margin) * DENSITY;
  picture.height = (chartTop + height + 2 * margin) * DENSITY;
  context.fillStyle = theme.colour('surface');
  context.fillRect(0, 0, picture.width, picture.height);
  context.setTransform(DENSITY, 0, 0, DENSITY, margin * DENSITY, margin * DENSITY);
  context.textBaseline = 'middle';
  context.fillStyle = theme.colour('text');
  context.font = `600 ${size * 1.3}px ${family}`;
  context.fillText(title, 0, lineHeight / 3, width);
  context.font = `${size}px ${family}`;
  legend.forEach((entry, index) => {
    const { left, middle } = places[index];
    context.fillStyle = theme.colour(entry.colour, entry.opacity);
    drawSwatch(context, entry, left, middle, size * 1.2);
    context.fillStyle = theme.colour('surface');
    if (entry.shape === 'dashed') context.fillRect(left + size * 0.45, middle - 2, size * 0.3, 4);
    context.fillStyle = theme.colour('muted');
    context.fillText(entry.label, left + size * 1.7, middle);
  });
  context.drawImage(chart, 0, chartTop, width, height);
  return new Uint8Array(await (await picture.convertToBlob()).arrayBuffer());
}
