import type { Shade } from './layers.ts';

export interface Palette {
  ground: string;
  tile: string;
  grid: string;
  blocked: string;
  core: string;
  outline: string;
  text: string;
  muted: string;
  accent: string;
  none: string;
  alarm: string;
  /** Ever further from the ground in lightness, so that its order survives any kind of colour blindness. */
  ramp: string[];
}

export const LIGHT: Palette = {
  ...{ ground: '#f4f5f7', tile: '#ffffff', grid: '#dcdfe5', blocked: '#c5cad3', core: '#eceef2', outline: '#8f98a8' },
  ...{ text: '#1d2127', muted: '#59616e', accent: '#0b5fa5', none: '#c9ced6', alarm: '#d55e00' },
  ramp: ['#79c9a5', '#2fa3ad', '#2b72b8', '#55409f', '#33094d'],
};

export const DARK: Palette = {
  ...{ ground: '#15171b', tile: '#1b1e23', grid: '#31363f', blocked: '#434a56', core: '#2b3038', outline: '#69727f' },
  ...{ text: '#dfe3ea', muted: '#9aa3b1', accent: '#6cb2ee', none: '#3d434d', alarm: '#ff8a50' },
  ramp: ['#2f7d62', '#2b9daa', '#62aaf2', '#c0b0ff', '#fbe3ff'],
};

export function colourOf(shade: Shade, palette: Palette): string {
  return typeof shade === 'number' ? palette.ramp[shade] : palette[shade];
}
