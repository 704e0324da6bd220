// The critical path of a switch, which is its switch allocation: from the buffers, through the sharing of each input's
// lanes and then of each output's, and back to the buffers and the credits. Both ends add up counts of flits in trees.
// A tree has a level for each doubling of its ways, and each of its adders a level for each doubling of the lanes.
// Each level also has more to drive as the rivals for an output grow, which the square of their levels stands for.
//
// A second router cycle takes VC allocation off that path. A third takes the crossbar off it, which is not counted.

import type { Settings } from '../model/settings.ts';
import type { DelayTerms, SwitchDelayModel, Technology } from '../model/technology.ts';
import { DEFAULT_SWITCH_DELAY } from './default-switch-delay.ts';
import { DEFAULT_TECHNOLOGY } from './default-technology.ts';
import type { RouterShape } from './router-terms.ts';

type DelayCounts = Required<DelayTerms>;

export type SwitchTiming = Pick<Settings, 'flitBits' | 'routerCycles'>;

/**
 * An assumption, between two sources. The low-threshold transistors of DSENT's process, which the default technology
 * is fitted to, have an RC product of 12 ps without wires. OpenSTA gives 26 ps for the slower Nangate 45 nm library.
 */
export const DEFAULT_FO4_NS = 0.02;

/** Where it is not given, delay is taken to grow with the side of a register. */
export function fo4NsOf({ fo4Ns, registerBit }: Technology): number {
  return fo4Ns ?? DEFAULT_FO4_NS * Math.sqrt(registerBit.areaUm2 / DEFAULT_TECHNOLOGY.registerBit.areaUm2 || 1);
}

export function switchDelayModelOf({ switchDelay }: Technology): SwitchDelayModel {
  return switchDelay ?? DEFAULT_SWITCH_DELAY;
}

/** The shortest clock period of the switch. It never falls when a port, a path, a lane or a VC is added. */
export function switchDelayNs(router: RouterShape, timing: SwitchTiming, technology: Technology): number {
  return switchDelayFo4(router, timing, switchDelayModelOf(technology).terms) * fo4NsOf(technology);
}

export function switchDelayFo4(router: RouterShape, timing: SwitchTiming, terms: DelayTerms): number {
  return slowestFo4(router, timing, terms);
}

/** The counts of the output that these terms make the slowest. */
export function criticalCounts(router: RouterShape, timing: SwitchTiming, terms: DelayTerms): DelayCounts {
  const critical = { ...NO_PATH };
  slowestFo4(router, timing, terms, critical);
  return critical;
}

const NO_PATH: DelayCounts = {
  ...{ registers: 1, inputLanes: 0, inputVcLevels: 0, inputVcLaneLevels: 0, inputWayLaneLevels: 0, reachLevels: 0 },
  ...{ offerLevels: 0, feederLaneLevels: 0, outputVcLevels: 0, oneCycleLevels: 0, rivalLevelsSquared: 0 },
};

const LEVELS = Float64Array.from({ length: 512 }, (_, ways) => Math.log2(ways));

function levels(ways: number): number {
  return Number.isInteger(ways) && ways < LEVELS.length ? LEVELS[ways] : Math.log2(ways);
}

// Sizing asks for millions of delays, so these two are written over and not made anew.
/** Of the output in hand. */
const counts = { ...NO_PATH };
/** By input: how many outputs it has a path to. */
const reach: number[] = [];

function slowestFo4(router: RouterShape, timing: SwitchTiming, terms: DelayTerms, critical?: DelayCounts): number {
  const { inputs, outputs, feeders } = router;
  for (let input = 0; input < inputs.length; input++) reach[input] = feeders ? 0 : outputs.length;
  if (feeders) for (const own of feeders) for (const input of own) reach[input]++;
  let mostFo4 = terms.registers;
  for (let output = 0; output < outputs.length; output++) {
    if ((feeders?.[output] ?? inputs).length === 0) continue;
    countAt(router, output, timing);
    const fo4 = weigh(terms);
    if (fo4 <= mostFo4) continue;
    mostFo4 = fo4;
    if (critical) Object.assign(critical, counts);
  }
  return mostFo4;
}

/** Each count of an input is the largest among the output's feeders. */
function countAt({ inputs, outputs, feeders }: RouterShape, output: number, timing: SwitchTiming): void {
  const own = feeders?.[output];
  const paths = (own ?? inputs).length;
  let mostLanes = 1;
  let mostVcs = 1;
  let mostReach = 1;
  let offers = 0;
  let claimants = 0;
  let rivals = 0;
  counts.inputVcLaneLevels = counts.inputWayLaneLevels = 0;
  for (let path = 0; path < paths; path++) {
    const input = own ? own[path] : path;
    const { widthBits, vcs } = inputs[input];
    const lanes = widthBits / timing.flitBits;
    mostLanes = Math.max(mostLanes, lanes);
    mostVcs = Math.max(mostVcs, vcs);
    mostReach = Math.max(mostReach, reach[input]);
    offers += lanes;
    claimants += vcs;
    rivals += lanes * vcs;
    if (lanes <= 1 || vcs <= 1) continue;
    // Each VC holds one output, so an input chooses among no more outputs than it has VCs.
    const ways = Math.min(vcs, reach[input]);
    counts.inputVcLaneLevels = Math.max(counts.inputVcLaneLevels, levels(vcs) * levels(lanes));
    counts.inputWayLaneLevels = Math.max(counts.inputWayLaneLevels, levels(ways) * levels(lanes));
  }
  counts.inputLanes = mostLanes;
  counts.inputVcLevels = levels(mostVcs);
  counts.reachLevels = levels(mostReach);
  counts.offerLevels = levels(offers);
  counts.feederLaneLevels = levels(paths) * levels(outputs[output].widthBits / timing.flitBits);
  counts.outputVcLevels = levels(outputs[output].vcs);
  counts.oneCycleLevels = timing.routerCycles === 1 ? levels(claimants) : 0;
  counts.rivalLevelsSquared = levels(rivals) ** 2;
}

function weigh(per: DelayTerms): number {
  return (
    counts.registers * per.registers +
    counts.inputLanes * per.inputLanes +
    counts.inputVcLevels * per.inputVcLevels +
    counts.inputVcLaneLevels * per.inputVcLaneLevels +
    counts.inputWayLaneLevels * per.inputWayLaneLevels +
    counts.reachLevels * per.reachLevels +
    counts.offerLevels * per.offerLevels +
    counts.feederLaneLevels * per.feederLaneLevels +
    counts.outputVcLevels * per.outputVcLevels +
    counts.oneCycleLevels * per.oneCycleLevels +
    counts.rivalLevelsSquared * (per.rivalLevelsSquared ?? 0)
  );
}
