// Sizing link by link, as one loop: search on the delay model, simulate what it found, and correct the model.

import { deriveSeed } from '../math/random.ts';
import { Search, type Tuning } from './search.ts';
import type { SizingContext, Tuned } from './sizing-context.ts';

type OnChecked = (tuned: Tuned) => void;

/** Gives the cheapest network that passed a sign-off run, or else the last one tried, with a run of its own. */
export async function tune(tuning: Tuning, seed: number, sizing: SizingContext, onChecked: OnChecked): Promise<Tuned> {
  const search = new Search(tuning, seed, sizing);
  for (let hasNext = !tuning.best || (await search.moveOn()); hasNext; hasNext = await search.moveOn()) {
    const passed = (await search.steer()) && (await search.signOff());
    if (passed) onChecked(passed);
  }
  const { best } = search;
  if (best && !search.wasRehearsed(best)) return best;

  const { passes, ...last } = await search.judge(best?.draft ?? search.draft);
  onChecked(last);
  if (passes || !(best ?? search.needsLongerRun)) return last;
  const repair = await search.repairOf(last);
  return repair ? tune(repair, deriveSeed(seed, 'again'), sizing, onChecked) : last;
}
