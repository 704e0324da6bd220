// What the app and the command line say of an RTL check, a synthesis and a calibration.

import type {
  AreaFit,
  Calibration,
  DelayErrors,
  RtlCheck,
  RtlFlow,
  RtlRun,
  Synthesis,
  SynthesizedPart,
  SynthesizedRouter,
} from '../model/rtl-result.ts';
import { count, formatNumber, formatPercent } from '../model/units.ts';
import type { Fact } from './interconnect-wording.ts';
import { describeSaving } from './result-wording.ts';

function share(part: number, whole: number, noun: string): string {
  return `${part.toLocaleString('en-US')} of ${count(whole, noun)}`;
}

/** The stripes of a flow to a group have the figures of the whole, so one stands for all, under the group's name. */
export function wholeRtlFlows({ flows }: Pick<RtlCheck, 'flows'>): RtlFlow[] {
  const named = flows.map((flow) => ({
    ...flow,
    ...(flow.group && { [flow.kind === 'read' ? 'source' : 'destination']: flow.group }),
  }));
  return [...new Map(named.map((flow, at) => [flow.group ? JSON.stringify(flow) : at, flow])).values()];
}

export function rtlOutcome({ passed, problems }: RtlCheck): string {
  return passed ? 'Holds in RTL' : problems.length > 0 ? 'Fails in RTL' : 'Undecided in RTL';
}

function sumOver(runs: RtlRun[], kinds: RtlRun['kind'][], figure: (run: RtlRun) => number | null): number {
  return runs.reduce((total, run) => total + (kinds.includes(run.kind) ? (figure(run) ?? 0) : 0), 0);
}

function agreementFacts({ flows, runs, worstDifference, acrossClocks }: RtlCheck): Fact[] {
  if (acrossClocks) {
    const gaps = flows.map(({ zeroLoadCycles: { simulator, rtl } }) => (rtl ?? Infinity) - (simulator ?? 0));
    const [later, earlier] = [1, -1].map((sign) =>
      formatNumber(gaps.reduce((most, gap) => Math.max(most, sign * gap), 0)),
    );
    const { slowerBy, fasterBy } = acrossClocks;
    return [
      ['Zero load', `lone packets arrive at most ${later} cycles later than on the simulator, and ${earlier} earlier`],
      [
        'Same packets',
        `mean latencies are at most ${formatPercent(slowerBy)} above the simulator's and ${formatPercent(fasterBy)} ` +
          'below, since it gives each clock crossing the worst phase',
      ],
    ];
  }
  const same = flows.filter(({ zeroLoadCycles: { simulator, rtl } }) => simulator === rtl).length;
  const onTime = sumOver(runs, ['traffic'], (run) => run.samePackets);
  const all = sumOver(runs, ['traffic'], (run) => run.packets);
  return [
    ['Zero load', `${share(same, flows.length, 'flow')} take the same cycles as on the simulator`],
    [
      'Same packets',
      `mean latencies differ by at most ${formatPercent(worstDifference)}; ${share(onTime, all, 'packet')} arrive in the same cycle`,
    ],
  ];
}

function portFacts({ runs, worstDifference, acrossClocks }: RtlCheck): Fact[] {
  const [onTime, all] = (['samePackets', 'packets'] as const).map((field) =>
    sumOver(runs, ['traffic'], (run) => run[field]),
  );
  const stressed = count(
    sumOver(runs, ['back-pressure'], (run) => run.packets),
    'random transaction',
  );
  return [
    [
      'Same traffic',
      acrossClocks
        ? `mean latencies are at most ${formatPercent(acrossClocks.slowerBy)} above the simulator's and ${formatPercent(acrossClocks.fasterBy)} below`
        : `mean latencies differ by at most ${formatPercent(worstDifference)}; ${share(onTime, all, 'transaction')} end in the same cycle`,
    ],
    ['Limits', "are the simulator's to judge, since every target here answers after a fixed time"],
    [
      'Protocol',
      runs.every(({ passed }) => passed)
        ? `no wrong byte, no fault of order or protocol and no hang, nor in ${stressed} under back-pressure`
        : 'the testbench failed',
    ],
  ];
}

export function rtlFacts(check: RtlCheck): Fact[] {
  const { tool, lintClean, flows, chains, runs, checksOrder } = check;
  const met = (goals: { verdict: string }[], noun: string): string =>
    share(goals.filter(({ verdict }) => verdict === 'met').length, goals.length, noun);
  const stressed = count(
    sumOver(runs, ['overload', 'back-pressure'], (run) => run.packets),
    'packet',
  );
  const linted: Fact = ['Lint', `${lintClean ? 'clean' : 'has warnings'} under ${tool}, with -Wall`];
  if (check.hasPorts) return [linted, ...portFacts(check)];
  return [
    linted,
    ...agreementFacts(check),
    [
      'Limits',
      `${[met(flows, 'flow'), ...(chains.length > 0 ? [met(chains, 'chain check')] : [])].join(' and ')} met in RTL`,
    ],
    [
      'Delivery',
      runs.every(({ passed }) => passed)
        ? `no loss and no stall, nor of ${stressed} in overload and under back-pressure${checksOrder ? '; every packet in order' : ''}`
        : 'the testbench failed',
    ],
  ];
}

function describeErrors({ meanError, worstError }: Calibration['after']): string {
  return `mean error ${formatPercent(meanError)}, worst ${formatPercent(worstError)}`;
}

function describeFit(fit: AreaFit): string {
  const rank = fit.rankCorrelation === null ? '' : `; rank correlation ${fit.rankCorrelation.toFixed(3)}`;
  return `× ${formatNumber(fit.scale, 3)}: ${describeErrors(fit)}${rank}`;
}

function describeDelayErrors(errors: DelayErrors): string {
  const side =
    errors.worstShortfall > 0
      ? `${formatPercent(errors.optimisticShare)} are too fast, by at most ${formatPercent(errors.worstShortfall)}`
      : 'never too fast';
  return `${describeErrors(errors)}; ${side}`;
}

function timingFacts({ timing, routers }: Synthesis): Fact[] {
  const slowestNs = Math.max(0, ...routers.map(({ delayNs = 0 }) => delayNs));
  if (!timing || slowestNs === 0)
    return [['Timing', 'not measured. That needs OpenSTA on the path, as the program sta']];
  const { tool, fo4Ns, fit } = timing;
  return [
    [
      'Slowest router',
      `${formatNumber(slowestNs, 3)} ns by ${tool}, which allows ${formatNumber(1000 / slowestNs, 3)} MHz in this library; ` +
        `one FO4 is ${formatNumber(fo4Ns, 3)} ns`,
    ],
    ['Delay estimates', describeDelayErrors(fit)],
  ];
}

function signedPercent(share: number): string {
  return `${share < 0 ? '−' : '+'}${formatPercent(Math.abs(share))}`;
}

function wholeFacts({ whole, parts = [], fit }: Synthesis): Fact[] {
  if (!whole) return [];
  const { cellAreaUm2, estimatedUm2, scale = fit.scale, areaError, clock, maxClockMHz } = whole;
  const macros = parts.some(({ macrosUm2 }) => macrosUm2) ? ', without SRAM macros' : '';
  const area: Fact = [
    'Whole design',
    `${formatNumber(cellAreaUm2 / 1e6)} mm² of cells${macros}; the scaled estimate is ` +
      `${formatNumber((scale * estimatedUm2) / 1e6)} mm² (${signedPercent(areaError)})`,
  ];
  if (!clock) return [area];
  const { part, from, to, delayNs, allowedMHz, estimatedMHz } = clock;
  const own = maxClockMHz === undefined ? '' : `, and ${formatNumber(maxClockMHz)} MHz in the design's technology`;
  return [
    area,
    ['Critical path', `${formatNumber(delayNs, 3)} ns in the ${part}, from ${from} to ${to}`],
    [
      'Clock',
      `${formatNumber(allowedMHz, 3)} MHz in this library; the model gives ${formatNumber(estimatedMHz, 3)} MHz in it ` +
        `(${signedPercent(estimatedMHz / allowedMHz - 1)})${own}`,
    ],
  ];
}

export function synthesisFacts(synthesis: Synthesis): Fact[] {
  const { tool, library, routers, baseline, saving, latches, loops, fit } = synthesis;
  const areas = (set: Pick<Synthesis, 'cellAreaUm2' | 'estimatedUm2'>): string =>
    `${formatNumber(set.cellAreaUm2 / 1e6)} mm² of cells; the estimate is ${formatNumber(set.estimatedUm2 / 1e6)} mm² in its own technology`;
  const facts: Fact[] = [
    ['Mapped by', `${tool}, to ${library}`],
    [count(routers.length, 'router'), areas(synthesis)],
  ];
  if (baseline && saving) {
    const survives =
      saving.estimated > 0
        ? `, so ${formatPercent(Math.max(0, saving.synthesized) / saving.estimated)} of the saving survives`
        : '';
    facts.push(
      ['Trimmed baseline', areas(baseline)],
      [
        'Against it',
        `${describeSaving(1 - saving.synthesized, 1)} synthesised, and ${describeSaving(1 - saving.estimated, 1)} estimated${survives}`,
      ],
    );
  }
  return [
    ...facts,
    ['Estimates', describeFit(fit)],
    ...timingFacts(synthesis),
    ...wholeFacts(synthesis),
    ['Logic', `${latches} ${latches === 1 ? 'latch' : 'latches'}, ${count(loops, 'combinational loop')}`],
  ];
}

export function calibrationFacts({ technology, routers, before, after, delay }: Calibration): Fact[] {
  const delayFacts: Fact[] = delay
    ? [
        ['Delay before', describeDelayErrors(delay.before)],
        ['Delay after', describeDelayErrors(delay.after)],
      ]
    : [['Delay', 'not fitted, since too few routers were timed']];
  return [
    ['Technology', `${technology.name}, fitted to ${count(routers, 'router')}`],
    ['Before', describeFit(before)],
    ['After', `${describeErrors(after)}, each router against a fit to the others`],
    ...delayFacts,
  ];
}

/** "64 32 32": each link's width in bits. */
export function describeWidths(links: SynthesizedRouter['inputs']): string {
  return links.map(({ widthBits }) => widthBits).join(' ');
}

export function describePart({ core, domain }: SynthesizedPart): string {
  if (core === undefined) return 'Links, registers, plain interfaces';
  return `Port of ${core}${domain === undefined ? '' : `, on ${domain}`}`;
}

/** Of the scaled estimate, in percent. */
export function errorPercent({ estimatedUm2, cellAreaUm2 }: SynthesizedPart, { scale }: AreaFit): number {
  return cellAreaUm2 > 0 ? 100 * ((scale * estimatedUm2) / cellAreaUm2 - 1) : 0;
}

/** The model's critical path at the speed of the cell library, if that was measured. */
export function estimatedDelayNs({ estimatedFo4 }: SynthesizedPart, { timing }: Synthesis): number | null {
  return timing && estimatedFo4 !== undefined ? estimatedFo4 * timing.fo4Ns : null;
}
