import type { Colour, Series } from './types.ts';

export interface FloatingBar {
  position: number;
  from: number;
  to: number;
  note: string;
}

export function floatingBars(label: string, colour: Colour, bars: readonly FloatingBar[]): Series[] {
  if (bars.length === 0) return [];
  const column = <Key extends keyof FloatingBar>(key: Key): FloatingBar[Key][] => bars.map((bar) => bar[key]);
  return [
    {
      label,
      colour,
      kind: 'bars',
      x: column('position'),
      base: column('from'),
      y: column('to'),
      notes: column('note'),
    },
  ];
}
