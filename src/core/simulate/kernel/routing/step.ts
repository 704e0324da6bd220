import { allocateSwitch } from '../allocate-switch';
import { grantVcs } from '../allocate-vcs';
import { options } from '../options';
import { schedule } from '../schedule';
import { walkAnts } from './ants';
import { stepCentralUnit } from './central-unit';
import { claimChosenVcs, followGrants, situateNewHeads } from './claim';
import { rules } from './rules';
import { sampleLinks } from './watch';

/** The routers' part of a cycle where they have a say. Returns whether news is still under way. */
export function stepDecidingRouters(): bool {
  const plan = schedule();
  sampleLinks();
  stepCentralUnit();
  const hasAnts = walkAnts();
  situateNewHeads();
  const claims = claimChosenVcs();
  if (options().allocatesAtOnce) grant(claims);
  if (plan.bidderCount > 0) allocateSwitch();
  if (!options().allocatesAtOnce) grant(claims);
  return hasAnts || rules().watchedCount > 0;
}

function grant(claims: i32): void {
  grantVcs(claims);
  followGrants(claims);
}
