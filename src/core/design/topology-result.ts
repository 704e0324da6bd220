import { fifoWords, isolationCells } from '../cost/domain-cells.ts';
import { hardwareOf, type HardwarePort } from '../cost/hardware.ts';
import { interconnectOf } from '../interconnect/registry.ts';
import type { PortResult, TopologyResult } from '../model/design-result.ts';
import { ownClockMHz, type DomainField } from '../model/domains.ts';
import type { Draft } from '../model/draft.ts';
import { cyclesToNs } from '../model/units.ts';
import type { Demand } from '../protocol/demand.ts';
import { laneBitsOf } from '../protocol/ports.ts';
import { crossingCycles } from '../protocol/timing.ts';
import { graphOf } from '../topology/registry.ts';

/** The part of the design's graph that is built, and by flow the nodes that its data passes. `sizes` is by link. */
export function builtTopology(
  draft: Draft,
  { transfers }: Demand,
  sizes: PortResult[],
): { topology: TopologyResult; paths: string[][] } {
  const graph = graphOf(draft);
  const { kind, switches, interfaces } = graph.topology;
  const added = interconnectOf(draft.settings).graphOf(draft);
  const links = hardwareOf(draft).ports.map((own, at) => {
    const { port: link } = own;
    const { widthBits, capacityMBps, vcs, bufferFlits } = sizes[at];
    const [from, to] = [link.from, link.to].map((end) => graph.nodeOf(end).name);
    return {
      from,
      to,
      lengthMm: graph.lengthMm(link),
      widthBits,
      capacityMBps,
      pipelineStages: link.pipelineStages,
      vcs,
      bufferFlits,
      ...betweenDomains(own, draft),
    };
  });
  const joined = new Set(links.flatMap(({ from, to }) => [from, to]));
  const nodes = [
    ...switches
      .filter(({ name }) => joined.has(name))
      .map(({ name, xMm, yMm, ...one }) => ({ name, role: 'switch' as const, xMm, yMm, ...domainsOf(one) })),
    ...(added?.nodes ?? []),
    ...interfaces.map(({ name, xMm, yMm }, at) => ({
      name,
      role: 'core' as const,
      xMm,
      yMm,
      ...domainsOf(draft.requirements.cores[at]),
    })),
  ];
  const paths = transfers.map((transfer) => {
    const { message, links: taken } = transfer.paths[transfer.flow.kind === 'read' ? 1 : 0];
    const between = taken.length > 0 ? taken.slice(1).map((link) => links[link].from) : (added?.via(message) ?? []);
    return [message.source, ...between, message.destination];
  });
  return {
    topology: {
      kind: links.length > 0 ? kind : 'bus',
      ...(draft.topology && { isDrawn: true }),
      nodes,
      links: [...links, ...(added?.links ?? [])],
    },
    paths,
  };
}

type InDomains = Partial<Record<DomainField, string>>;

function domainsOf({ clockDomain, powerDomain }: InDomains): InDomains {
  return { ...(clockDomain && { clockDomain }), ...(powerDomain && { powerDomain }) };
}

export function betweenDomains(
  own: HardwarePort,
  { requirements, settings }: Draft,
): Pick<TopologyResult['links'][number], 'crossing' | 'isolationCells'> {
  const { port: link } = own;
  const cells = isolationCells(link, own, laneBitsOf({ requirements, settings }));
  const isolated = cells > 0 ? { isolationCells: cells } : {};
  if (!link.clocks?.crosses) return isolated;
  const [fromMHz, toMHz] = [link.from, link.to].map((end) => {
    const core = requirements.cores.find(({ name }) => name === end);
    return ownClockMHz(requirements, core) ?? settings.clockMHz;
  });
  const latencyNs = cyclesToNs(crossingCycles(link, settings), settings);
  return { crossing: { fromMHz, toMHz, fifoWords: fifoWords(link), latencyNs }, ...isolated };
}
