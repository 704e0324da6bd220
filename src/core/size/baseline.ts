// The smallest uniform network that is verified. Sizes with the same lanes and VCs are a family. Deeper buffers never
// do harm, so a size that fails rules out the shallower ones of its family, and a few runs settle them all.

import { isSizedForClock, meetsClock } from '../cost/clock-limit.ts';
import { groupBy } from '../math/group-by.ts';
import { deriveSeed } from '../math/random.ts';
import type { UniformSize } from '../model/network.ts';
import { failsClearly, gatherEvidence, passesClearly, type RunTrial } from '../verify/evidence.ts';
import { SCREENING, SIGN_OFF_OR_FAIL } from '../verify/run-budget.ts';
import { meetsEveryLimit } from '../verify/verdict.ts';
import { meetsBounds } from './bound-limits.ts';
import { mustFail } from './bounds.ts';
import { isTooShort, LONGEST } from './sign-offs.ts';
import { SEARCH_SEED, type Tuned } from './sizing-context.ts';
import type { SizingProblem } from './sizing-problem.ts';

export interface Baseline extends Tuned {
  size: UniformSize;
  /** Otherwise it meets the limits in simulation, but no uniform network that does so can run at the clock. */
  meetsClock: boolean;
}

interface Wishes {
  /** A baseline that is to be built needs margin, like any design. */
  needsMargin?: boolean;
  /** Where to look first. It saves runs, and has no say in the result. */
  guess?: UniformSize;
}

/** A network that is only compared with is not worth the longest run. */
const YARDSTICK = { ...SIGN_OFF_OR_FAIL, mostWork: 6.4e7 };

/** A FIFO or a memory fails by chance on networks of many sizes. After so many, the smaller half of those left is skipped each time. */
const MOST_CLOSE_TRIES = 4;

const familyOf = ({ lanes, vcs }: UniformSize): string => `${lanes}/${vcs}`;

export async function findBaseline(
  { uniform, sizes, demand, start }: SizingProblem,
  seed: number,
  run: RunTrial,
  { needsMargin = false, guess = start }: Wishes = {},
): Promise<Baseline | undefined> {
  const screened = new Map<UniformSize, boolean>();
  const isPromising = async (size: UniformSize): Promise<boolean> => {
    const known = screened.get(size);
    if (known !== undefined) return known;
    const draft = uniform(size);
    const fails =
      mustFail(draft.network.ports, demand, draft.settings) ||
      !meetsBounds(draft, demand) ||
      failsClearly(await gatherEvidence(draft, demand, SCREENING, SEARCH_SEED, run));
    screened.set(size, !fails);
    return !fails;
  };

  let open = sizes;
  let closeTries = demand.transfers.some(({ stripe }) => stripe) ? MOST_CLOSE_TRIES : Infinity;
  let tooSlow: Baseline | undefined;
  const first = sizes.find((size) => familyOf(size) === familyOf(guess) && size.bufferFlits === guess.bufferFlits);
  for (let size; (size = await smallestPromising(open, first, isPromising));) {
    const draft = uniform(size);
    const family = familyOf(size);
    const { bufferFlits } = size;
    const isClocked = isSizedForClock(draft);
    if (isClocked || !tooSlow) {
      const signOffSeed = deriveSeed(seed, 'baseline', family, bufferFlits);
      let evidence = await gatherEvidence(draft, demand, needsMargin ? SIGN_OFF_OR_FAIL : YARDSTICK, signOffSeed, run);
      let passes = needsMargin ? passesClearly(evidence) : meetsEveryLimit(evidence);
      if (!passes && isTooShort(evidence)) {
        evidence = await gatherEvidence(draft, demand, { ...LONGEST, stopsAtFailure: true }, signOffSeed, run);
        passes = meetsEveryLimit(evidence);
      }
      if (passes && isClocked) return { size, draft, evidence, meetsClock: meetsClock(draft) };
      if (passes) tooSlow = { size, draft, evidence, meetsClock: false };
    }
    const isFamilyOut = !isClocked && tooSlow !== undefined;
    open = open.filter((other) => familyOf(other) !== family || (!isFamilyOut && other.bufferFlits > bufferFlits));
    if (--closeTries <= 0) open = open.slice(Math.ceil(open.length / 2));
  }
  return tooSlow;
}

/** `open` ascends by area. Each family is asked only about the sizes below the smallest that is promising so far. */
async function smallestPromising(
  open: UniformSize[],
  guess: UniformSize | undefined,
  isPromising: (size: UniformSize) => Promise<boolean>,
): Promise<UniformSize | undefined> {
  let bound = guess && open.includes(guess) && (await isPromising(guess)) ? open.indexOf(guess) : open.length;
  for (const members of groupBy(open, familyOf).values()) {
    const below = members.filter((size) => open.indexOf(size) < bound);
    // Down from the deepest in growing strides, and by halves once one has failed.
    let [failed, passed] = [-1, below.length];
    for (let stride = 1; passed - failed > 1; stride *= 2) {
      const at = failed < 0 && passed >= stride ? passed - stride : (failed + passed) >> 1;
      if (await isPromising(below[at])) passed = at;
      else failed = at;
    }
    if (passed < below.length) bound = open.indexOf(below[passed]);
  }
  return open.at(bound);
}
