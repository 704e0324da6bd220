import { meetsClock } from '../../cost/clock-limit.ts';
import { checkedBrief, routedLayout } from '../../design/choose-layout.ts';
import { groupBy } from '../../math/group-by.ts';
import { sumOver } from '../../math/sums.ts';
import type { JudgedDesign } from '../../model/design-result.ts';
import { type Design, DESIGN_FORMAT } from '../../model/design.ts';
import type { Brief, Draft } from '../../model/draft.ts';
import { InputError } from '../../model/input-error.ts';
import { traitsOf } from '../../model/interconnect.ts';
import { multicastLeaders, type Requirements } from '../../model/requirements.ts';
import { MAX_LANES, type Settings } from '../../model/settings.ts';
import { flitRateToMBps, formatNumber } from '../../model/units.ts';
import type { Workload } from '../../model/workload.ts';
import { UniformNetworks } from '../../size/uniform-network.ts';
import { chipOf } from '../../topology/mesh/chip-floorplan.ts';
import { sizedFloorplan } from '../../topology/mesh/tile-grid.ts';
import type { LabContext } from '../tasks.ts';
import { chipRequirements, connectionsOf } from './chip.ts';
import { judgeWorkload, judgingSeeds, placementSeeds, runPlacements } from './judge-workload.ts';
import { describeWorkload, programFor, type WorkloadOutcome } from './run-workload.ts';
import { sizeForRunTime } from './size-for-run-time.ts';

const DEFAULT_MESH = { rows: 4, cols: 4 };
/** Covers the credit loop of a plain link. */
const BASELINE_WORDS = 5;
/** Of the limit: what the search allows itself, so that other threads and misses also keep within it. */
const SEARCH_SHARE = 0.85;
/** A connection that no run has used is still built, for the threads that were not tried. */
const LEAST_MBPS = 0.001;
const SIZING_SHARE = 0.9;

interface ChipBrief extends Omit<Brief, 'requirements'> {
  workload: Workload;
  baselineMBps: number;
  baselineVcs: number;
}

/** The smallest network on which a multiprocessor's workload runs nearly as fast as on the baseline. */
export async function designChip(
  { workload, baselineMBps, baselineVcs, settings: given, technology }: ChipBrief,
  seed: number,
  context: LabContext,
): Promise<JudgedDesign> {
  const lanes = baselineLanes(baselineMBps, given);
  const laneChoices = [...given.laneChoices.filter((choice) => choice < lanes), lanes];
  const settings = { ...given, mesh: given.mesh ?? DEFAULT_MESH, laneChoices };
  const chip = chipOf(settings.mesh, workload);
  programFor(workload, chip.processors.length, seed);
  const size = { lanes, vcs: baselineVcs, bufferFlits: BASELINE_WORDS * lanes };
  context.progress({ stage: 'Running the baseline', fraction: 0 });
  const seeds = placementSeeds(seed, 'search', workload.placements);
  const unmeasured = uniformChip({ workload, settings, technology }, size);
  const base = await runPlacements(unmeasured, workload, seeds, context);
  const start = uniformChip(
    { workload, settings, technology },
    size,
    bandwidthsIn(base, unmeasured.requirements, settings),
  );
  const isFastOn = (own: number[], baseline: WorkloadOutcome[]) => async (draft: Draft) =>
    (await runPlacements(draft, workload, own, context)).every(
      ({ cycles }, at) => cycles <= (1 + SEARCH_SHARE * workload.slowdown) * baseline[at].cycles,
    );
  const report = (fraction: number): void => context.progress({ stage: 'Sizing', fraction: SIZING_SHARE * fraction });
  const kept = settings.capacity === 'uniform' ? [start] : await sizeForRunTime(start, isFastOn(seeds, base), report);
  context.progress({ stage: 'Verifying', fraction: SIZING_SHARE });
  // Each network gets one sign-off run, on threads of its own. After a failure comes the last one that those would have passed.
  for (let at = kept.length - 1; ;) {
    const design: Design = {
      format: DESIGN_FORMAT,
      version: 1,
      ...kept[at],
      baseline: { ...size, verified: meetsClock(start) },
      workload,
    };
    const result = await judgeWorkload(design, workload, seed, `sign-off ${at}`, context);
    if (result.runTime?.met || at === 0) return { design, result };
    const failed = judgingSeeds(workload, seed, `sign-off ${at}`);
    const isFast = isFastOn(failed, await runPlacements(start, workload, failed, context));
    do at--;
    while (at > 0 && !(await isFast(kept[at])));
  }
}

/** Every link that a thread could need, all of one size. */
export function uniformChip(
  { workload, settings, technology }: Pick<ChipBrief, 'workload' | 'settings' | 'technology'>,
  size: { lanes: number; vcs: number; bufferFlits: number },
  bandwidthsMBps?: number[],
): Draft {
  const { mesh = DEFAULT_MESH, tileMm } = settings;
  const chip = chipOf(mesh, workload);
  const bandwidths = bandwidthsMBps ?? connectionsOf(chip, workload).map(() => LEAST_MBPS);
  const requirements = chipRequirements(chip, workload, bandwidths, describeWorkload(workload));
  const tiles = requirements.cores.map(({ tile = [0, 0] }) => tile);
  const floorplan = sizedFloorplan(mesh, requirements.cores, tiles, tileMm);
  const layout = routedLayout(checkedBrief({ requirements, settings, technology }), floorplan);
  return { ...layout, network: new UniformNetworks(layout).trimmed(size) };
}

function baselineLanes(baselineMBps: number, settings: Settings): number {
  const { interconnect = 'mesh', capacity, routing } = settings;
  if (!traitsOf(settings).runsMultiprocessors) {
    throw new InputError(`A multiprocessor runs on the interconnect mesh or benoc, and not on ${interconnect}.`);
  }
  if (capacity === 'slack' || !['xy', 'yx'].includes(routing)) {
    throw new InputError("A multiprocessor's network takes xy or yx routes, and tuned or uniform capacity.");
  }
  const laneMBps = flitRateToMBps(1, settings);
  const lanes = Math.round(baselineMBps / laneMBps);
  if (lanes >= 1 && lanes <= MAX_LANES) return lanes;
  throw new InputError(
    `A baseline of ${formatNumber(baselineMBps)} MB/s is not from 1 to ${MAX_LANES} lanes, each of which carries ${formatNumber(laneMBps)} MB/s.`,
  );
}

/** The mean over the runs. The flows of a multicast get their own mean, so that they stay one. */
function bandwidthsIn(runs: WorkloadOutcome[], { flows }: Requirements, { clockMHz }: Settings): number[] {
  const cycles = sumOver(runs, (run) => run.cycles) || 1;
  const leaders = multicastLeaders(flows);
  const groups = groupBy([...flows.keys()], (flow) => leaders[flow]);
  return flows.map(({ burstBytes = 0 }, flow) => {
    const group = groups.get(leaders[flow]) ?? [];
    const packets = sumOver(runs, (run) => sumOver(group, (member) => run.flows[member].packets)) / group.length;
    return Math.max(LEAST_MBPS, Number(((packets * burstBytes * clockMHz) / cycles).toPrecision(4)));
  });
}
