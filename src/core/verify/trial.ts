// One mode of a design on the simulator, until every limit is decided.

import type { Fallback } from '../model/fallback.ts';
import type { Scenario, Timing } from '../model/scenario.ts';
import type { Reordering } from '../model/simulation-result.ts';
import type { ControllerReport } from '../simulate/additions/controller.ts';
import { meanInterval, percentileInterval, Z_95, type Interval } from '../simulate/confidence.ts';
import { backlogOf, measure, STEADY_BACKLOG_SHARE, type Backlog, type Window } from '../simulate/measure.ts';
import { measuredFallbackOf } from '../simulate/measured-fallback.ts';
import { LATENCY_SUM } from '../simulate/kernel/layout.ts';
import { Simulator } from '../simulate/simulator.ts';
import type { Step, Usage } from '../simulate/transactions/transaction-watch.ts';
import { deliveredShareOf } from './delivered.ts';
import { slowSpells, type Endurance } from './endurance.ts';
import {
  CLEAR_FIFO_SHARE,
  FIFO_WATCH,
  closedLoopBacklog,
  transactionStatisticsOf,
  type TransactionStatistics,
} from './transaction-statistics.ts';
import { worstStart, type Starts } from './worst-start.ts';

/**
 * A run that may stop at any of several looks has several chances to be lucky. It therefore stops early only on a
 * 99.9% interval, which keeps the 95% of the last look honest.
 */
export const Z_EARLY = 3.290527;
export const LEAST_PACKETS = 100;
/** A percentile is judged only with this many packets beyond it. */
const LEAST_TAIL_PACKETS = 10;
/** Among thousands of flows, some are always slow to clear the 99.9% interval. Under this share may do with less. */
const FEW = 0.005;
/** The last packets of a window arrive after the look that closes it, and can move a bound by this share of the margin. */
const LATE_PACKETS = 0.05;

const BACKLOGS: Backlog[] = ['steady', 'unsettled', 'growing'];

/** A flow is a target of one leg. Each leg lists streams, of which the slowest counts. */
export interface Target {
  legs: number[][];
  limitCycles: number | null;
  percentile?: number;
}

export interface Trial {
  scenario: Scenario;
  targets: Target[];
  minCycles: number;
  maxCycles: number;
  /** Stop as soon as one target has failed, or has next to no chance left. */
  stopsAtFailure: boolean;
  /** With `stopsAtFailure`, a backlog has failed if it cannot be shown steady within this share of `maxCycles`. */
  settlingShare?: number;
  /** As in `havePassed`. */
  leastMargin?: number;
  /** The run goes on from the worst of these. */
  starts?: Starts;
  /** A run in which every stream keeps up is followed by this. */
  endurance?: Endurance;
  /** It is run again with each of these as the timings of its sources, and the worst of each target counts. */
  alignments?: Timing[][];
  /** `FIFO_WATCH.ns` in cycles. */
  fifoCycles?: number;
  /** As in a run's plan. */
  isRough?: boolean;
}

/** In cycles. */
export interface TargetStatistics {
  /** Of the leg with the fewest. */
  packets: number;
  isSampled: boolean;
  backlog: Backlog;
  /** The longest that one of its sources' queues was busy at a stretch. */
  busyCycles: number;
  /** 95%. */
  interval: Interval;
  /** 99.9%. */
  wideInterval: Interval;
  /** Both only of a flow: the longest latency seen, and what arrived as a share of what it asks for. */
  longestCycles?: number;
  deliveredShare?: number;
  transactions?: TransactionStatistics;
}

export interface TrialResult {
  /** By target. */
  statistics: TargetStatistics[];
  cycles: number;
  /** The targets at whose failure it stopped, if it was to stop at one. */
  failures: number[];
  reordering?: Reordering;
  fallback?: Fallback;
  stall?: string[];
  /** Only with an addition to the mesh, like the flits a cycle on each link. */
  additions?: ControllerReport & { flitsPerCycle: number[] };
  /** Only where flows are transactions. */
  usage?: Usage & { steps: Step[] };
}

/** If each of k legs keeps within its own bound in all but a k-th of the allowed share, so does their sum. */
export function legPercentile({ legs, percentile }: Pick<Target, 'legs' | 'percentile'>): number | undefined {
  return percentile === undefined ? undefined : 100 - (100 - percentile) / legs.length;
}

export function packetsToJudge(target: Target): number {
  const percentile = legPercentile(target);
  if (percentile === undefined) return LEAST_PACKETS;
  return Math.max(2 * LEAST_PACKETS, Math.round((100 * LEAST_TAIL_PACKETS) / (100 - percentile)));
}

/** The most of its FIFO that a flow has needed. 0 if it has none. */
export function fifoShareOf({ transactions }: TargetStatistics): number {
  return transactions?.fifo ? transactions.fifo.neededBytes / transactions.fifo.bytes : 0;
}

function keepsUpClearly(seen: TargetStatistics): boolean {
  return seen.backlog === 'steady' && seen.isSampled && fifoShareOf(seen) <= CLEAR_FIFO_SHARE;
}

export function hasCertainlyFailed(seen: TargetStatistics, limitCycles: number | null): boolean {
  const { backlog, isSampled, wideInterval } = seen;
  return (
    backlog === 'growing' ||
    fifoShareOf(seen) > 1 ||
    (isSampled && limitCycles !== null && wideInterval.lower > limitCycles)
  );
}

export function hasCertainlyPassed(seen: TargetStatistics, limitCycles: number | null): boolean {
  return keepsUpClearly(seen) && (limitCycles === null || seen.wideInterval.upper <= limitCycles);
}

/**
 * All have certainly passed, but for a few that are within a bound between the two intervals. `leastMargin` is the share
 * of the way from the 95% to the 99.9% at which that lies.
 */
export function havePassed(all: (TargetStatistics & Pick<Target, 'limitCycles'>)[], leastMargin = 1): boolean {
  const narrow = all.filter((seen) => !hasCertainlyPassed(seen, seen.limitCycles));
  const isWithin = ({ interval, wideInterval, limitCycles }: (typeof all)[number]): boolean =>
    interval.upper + leastMargin * (wideInterval.upper - interval.upper) <= (limitCycles ?? Infinity);
  return narrow.length <= FEW * all.length && narrow.every((seen) => keepsUpClearly(seen) && isWithin(seen));
}

/** Even with a mean one standard error lower, the interval would not come within the limit by the end of the run. */
function isHopeless({ isSampled, interval }: TargetStatistics, limitCycles: number | null, shareRun: number): boolean {
  const halfWidth = interval.value - interval.lower;
  return isSampled && limitCycles !== null && interval.value + halfWidth * (Math.sqrt(shareRun) - 0.5) > limitCycles;
}

export function runTrial(trial: Trial, seed: number): TrialResult {
  const { scenario, alignments = [] } = trial;
  const fifoCycles = (trial.fifoCycles ?? 0) / alignments.length;
  let result = runOnce(trial, seed);
  for (const timings of alignments) {
    if (result.failures.length > 0 || !scenario.transactions) break;
    const sources = scenario.transactions.sources.map((source, at) => ({ ...source, timing: timings[at] }));
    const aligned = { ...scenario, transactions: { ...scenario.transactions, sources } };
    result = worstOf(result, runOnce({ ...trial, scenario: aligned, fifoCycles }, seed), trial.targets);
  }
  return result;
}

/** Its usage is that of the run in which more have failed. */
function worstOf(first: TrialResult, second: TrialResult, targets: Target[]): TrialResult {
  const failedIn = ({ statistics }: TrialResult): number =>
    statistics.filter((seen, at) => hasCertainlyFailed(seen, targets[at].limitCycles)).length;
  return {
    ...(failedIn(second) > failedIn(first) ? second : first),
    statistics: first.statistics.map((seen, at) => worseOf(seen, second.statistics[at])),
    cycles: first.cycles + second.cycles,
    failures: second.failures,
    stall: first.stall ?? second.stall,
  };
}

function worseOf(...both: [TargetStatistics, TargetStatistics]): TargetStatistics {
  const most = (figure: (seen: TargetStatistics) => number): TargetStatistics =>
    figure(both[1]) > figure(both[0]) ? both[1] : both[0];
  const { backlog, deliveredShare } = most((seen) => BACKLOGS.indexOf(seen.backlog));
  const slower = most(({ interval }) => interval.upper);
  const fifo = most(fifoShareOf).transactions?.fifo;
  return {
    ...slower,
    ...{ backlog, deliveredShare },
    isSampled: both.every(({ isSampled }) => isSampled),
    wideInterval: most(({ wideInterval }) => wideInterval.upper).wideInterval,
    busyCycles: most(({ busyCycles }) => busyCycles).busyCycles,
    longestCycles: most(({ longestCycles = 0 }) => longestCycles).longestCycles,
    transactions: slower.transactions && { ...slower.transactions, fifo },
  };
}

function runOnce(trial: Trial, seed: number): TrialResult {
  const {
    scenario,
    targets,
    minCycles,
    maxCycles,
    stopsAtFailure,
    settlingShare = 1,
    leastMargin = 1,
    starts,
    endurance,
    fifoCycles = 0,
    isRough,
  } = trial;
  const mostBusyCycles = STEADY_BACKLOG_SHARE * settlingShare * maxCycles;
  const simulator = new Simulator(scenario, starts ? worstStart(scenario, seed, starts) : seed, { recordsOrder: true });
  const findingOf = findingsOf(simulator);
  let failures: number[] = [];
  const isEnough = (window: Window): boolean => {
    const backlogs = simulator.records.map((record) => backlogOf(record, window));
    const findings = targets.map((target) => ({
      ...findingOf(target, window, backlogs),
      limitCycles: target.limitCycles,
    }));
    const outcomes = findings.map((finding) => {
      if (hasCertainlyFailed(finding, finding.limitCycles)) return 'failed';
      if (stopsAtFailure && isHopeless(finding, finding.limitCycles, window.cycles / maxCycles)) return 'failed';
      if (stopsAtFailure && finding.backlog !== 'steady' && finding.busyCycles > mostBusyCycles) return 'failed';
      return hasCertainlyPassed(finding, finding.limitCycles) ? 'passed' : 'open';
    });
    failures = stopsAtFailure ? [...outcomes.keys()].filter((at) => outcomes[at] === 'failed') : [];
    if (failures.length > 0) return true;
    const isWatched = (seen: TargetStatistics): boolean =>
      fifoShareOf(seen) > FIFO_WATCH.share && seen.backlog === 'steady';
    if (window.cycles < fifoCycles && findings.some(isWatched)) return false;
    return !outcomes.includes('open') || havePassed(findings, leastMargin + LATE_PACKETS);
  };
  // So early, a backlog has had too little time to be judged.
  const noBacklogs = simulator.records.map((): Backlog => 'steady');
  const isLost = (window: Window): boolean => {
    failures = [...targets.keys()].filter((at) => {
      const { limitCycles } = targets[at];
      const mayBeLost = limitCycles !== null || simulator.transactions;
      return (
        mayBeLost &&
        hasCertainlyFailed({ ...findingOf(targets[at], window, noBacklogs), backlog: 'steady' }, limitCycles)
      );
    });
    return failures.length > 0;
  };
  const measurement = measure(simulator, {
    minCycles,
    maxCycles,
    isRough,
    isEnough,
    isLost: stopsAtFailure ? isLost : undefined,
  });
  const keptUp = failures.length === 0 && measurement.backlogs.every((backlog) => backlog === 'steady');
  const slow = keptUp && endurance ? slowSpells(scenario, seed, measurement.cycles, endurance) : new Set<number>();
  const backlogs = measurement.backlogs.map((backlog, stream) => (slow.has(stream) ? 'unsettled' : backlog));
  return {
    statistics: targets.map((target) => {
      const seen = findingOf(target, measurement, backlogs);
      const [stream, ...others] = target.legs.flat();
      if (others.length > 0) return seen;
      const longestCycles = simulator.records[stream].maximum;
      return { ...seen, longestCycles, deliveredShare: deliveredShareOf(stream, seen.backlog, simulator, measurement) };
    }),
    ...(measurement.usage && { usage: { ...measurement.usage, steps: simulator.transactions?.steps ?? [] } }),
    cycles: measurement.cycles,
    failures,
    reordering: simulator.reordering,
    fallback: measuredFallbackOf(simulator),
    stall: measurement.stall,
    additions: simulator.controller && {
      ...measurement.additions,
      flitsPerCycle: measurement.links.map(({ flits }) => flits / measurement.cycles),
    },
  };
}

/** As `statisticsOf`, with what the sources of transactions show. */
function findingsOf(simulator: Simulator): (target: Target, window: Window, backlogs: Backlog[]) => TargetStatistics {
  const { transactions: watch, records } = simulator;
  const sourceOf = new Map(watch?.sources.map(({ streams }, at) => [streams[0], at]));
  return (target, window, backlogs) => {
    const seen = statisticsOf(target, simulator, window, backlogs);
    const [stream, ...others] = target.legs.flat();
    const at = sourceOf.get(stream);
    if (!watch || at === undefined || others.length > 0) return seen;
    const [source, record] = [watch.sources[at], records[stream]];
    const isJudgedByRate = source.timing.kind === 'closed' && seen.backlog === 'steady';
    return {
      ...seen,
      ...(isJudgedByRate && { backlog: closedLoopBacklog(record, window, source.perCycle, Z_EARLY) }),
      transactions: transactionStatisticsOf(source, watch.countsOf(at), record.meanOf(LATENCY_SUM), record.packets),
    };
  };
}

export function statisticsOf(
  target: Target,
  { records }: Pick<Simulator, 'records'>,
  { batches }: Window,
  backlogs: Backlog[],
): TargetStatistics {
  const streams = target.legs.flat();
  const percentile = legPercentile(target);
  const packets = Math.min(...streams.map((stream) => records[stream].packets));
  // Adding the legs' bounds holds however the legs depend on each other.
  const intervalAt = (z: number): Interval => {
    if (packets === 0) return { value: Infinity, lower: 0, upper: Infinity };
    const sum = { value: 0, lower: 0, upper: 0 };
    for (const leg of target.legs) {
      const intervals = leg.map((stream) =>
        percentile === undefined
          ? meanInterval(records[stream], batches, z)
          : percentileInterval(records[stream], batches, percentile, z),
      );
      for (const end of ['value', 'lower', 'upper'] as const) sum[end] += Math.max(...intervals.map((one) => one[end]));
    }
    return sum;
  };
  const interval = intervalAt(Z_95);
  const wideInterval = intervalAt(Z_EARLY);
  // The packets may bound a percentile at 95% but not at 99.9%. Twice the slowest of them then stands in.
  if (Number.isFinite(interval.upper) && !Number.isFinite(wideInterval.upper)) {
    wideInterval.upper = 2 * streams.reduce((sum, stream) => sum + records[stream].maximum, 0);
  }
  const has = (backlog: Backlog): boolean => streams.some((stream) => backlogs[stream] === backlog);
  return {
    packets,
    isSampled: packets >= packetsToJudge(target),
    backlog: has('growing') ? 'growing' : has('unsettled') ? 'unsettled' : 'steady',
    busyCycles: Math.max(...streams.map((stream) => records[stream].longestBacklogCycles)),
    interval,
    wideInterval,
  };
}
