import { readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { themeSchema } from '../preload/desktop-contract.ts';

const boundsSchema = z.object({ x: z.int(), y: z.int(), width: z.int().min(1), height: z.int().min(1) });
const stateSchema = z.object({ bounds: boundsSchema.optional(), isMaximised: z.boolean(), theme: themeSchema });
type Bounds = z.infer<typeof boundsSchema>;
export type WindowState = z.infer<typeof stateSchema>;

/** A file that is absent or damaged gives the defaults. */
export function readWindowState(path: string): WindowState {
  try {
    return stateSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return { isMaximised: false, theme: 'system' };
  }
}

export function writeWindowState(path: string, state: WindowState): void {
  try {
    writeFileSync(path, JSON.stringify(state));
  } catch (error) {
    console.error(`The window's state was not saved: ${String(error)}`);
  }
}

/** Moves a window wholly onto the screen that shows most of it. Gives nothing if its screen is gone. */
export function ontoScreen(bounds: Bounds, screens: Bounds[]): Bounds | undefined {
  const shared = ({ x, y, width, height }: Bounds): number =>
    Math.max(0, Math.min(x + width, bounds.x + bounds.width) - Math.max(x, bounds.x)) *
    Math.max(0, Math.min(y + height, bounds.y + bounds.height) - Math.max(y, bounds.y));
  const screen = screens.toSorted((a, b) => shared(b) - shared(a)).at(0);
  if (!screen || shared(screen) === 0) return undefined;
  const [width, height] = [Math.min(bounds.width, screen.width), Math.min(bounds.height, screen.height)];
  return {
    x: Math.max(screen.x, Math.min(bounds.x, screen.x + screen.width - width)),
    y: Math.max(screen.y, Math.min(bounds.y, screen.y + screen.height - height)),
    width,
    height,
  };
}
