import type { Experiment, ExperimentInput } from '../../core/model/experiment.ts';
import { hasEscapeVc, readsMap } from '../../core/route/mesh/registry.ts';
import { EXPERIMENT_OPTIONS } from './experiment-options.ts';
import { idleInterconnectWarnings, idleRoutingWarnings } from './idle-parameters.ts';

/** The patterns, or the sources, that read each of these fields. */
const READERS = {
  regions: ['pattern', 'regions'],
  table: ['pattern', 'table'],
  hotspots: ['pattern', 'hotspot'],
  hotFlows: ['pattern', 'hot-flows'],
  phaseCycles: ['pattern', 'hot-flows'],
  pausesSources: ['interconnect', 'predictive'],
  hotShare: ['pattern', 'hotspot', 'hot-flows'],
  duty: ['source', 'on-off', 'self-similar'],
  onCycles: ['source', 'on-off', 'self-similar'],
  hurst: ['source', 'self-similar'],
  outstanding: ['source', 'closed-loop'],
  serviceCycles: ['source', 'closed-loop'],
  requestSlots: ['source', 'closed-loop'],
} satisfies Partial<Record<keyof Experiment, ['pattern' | 'source' | 'interconnect', ...string[]]>>;

/** A warning for each flag that was given, but that the chosen pattern and source do not read. */
export function idleOptionWarnings(given: ExperimentInput): string[] {
  const regions = given.pattern === 'regions' ? (given.regions ?? []) : [];
  const inUse = {
    pattern: [given.pattern, ...regions.map(({ pattern }) => pattern)],
    source: [given.source],
    interconnect: [given.interconnect],
  };
  const idle = (Object.keys(READERS) as (keyof typeof READERS)[]).flatMap((field) => {
    const [choice, ...readers] = READERS[field];
    if (given[field] === undefined || inUse[choice].some((name) => readers.includes(name ?? ''))) return [];
    const [flag] = EXPERIMENT_OPTIONS[field][0].split(' ');
    return `${flag} has no effect without --${choice} ${readers.join(' or ')}.`;
  });
  const { routing = 'xy', selection } = given;
  if (given.escapeVc && !hasEscapeVc(routing))
    idle.push(`--escape-vc has no effect, since ${routing} has no escape VC.`);
  if (given.instantMap && !readsMap(routing, selection))
    idle.push('--instant-map has no effect without --selection gca or lgca.');
  return [...idle, ...idleRoutingWarnings(given), ...idleInterconnectWarnings(given)];
}
