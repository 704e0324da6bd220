import { SvelteMap } from 'svelte/reactivity';
import type { Glance } from '../../core/compare/glance.ts';
import { request } from '../state/bridge.ts';

/** Few enough that the main process answers other requests in between. */
const AT_A_TIME = 10;

/** Thumbnails and slack by revision. They arrive after the list does, newest first. */
export class Glances {
  readonly byRevision = new SvelteMap<number, Glance>();

  async read(ids: number[], signal: AbortSignal): Promise<void> {
    const missing = ids.filter((id) => !this.byRevision.has(id));
    while (missing.length > 0 && !signal.aborted) {
      const revisionIds = missing.splice(-AT_A_TIME);
      const glances = await request('readGlances', { revisionIds });
      glances.forEach((glance, at) => this.byRevision.set(revisionIds[at], glance));
    }
  }
}
