// Puts switches in the power domains of their cores, so that they are switched off with them.

import { domainCellCosts, isolationFlitPj, supplyOfLink } from '../cost/domain-cells.ts';
import { hardwareOf, type HardwarePort, type Router } from '../cost/hardware.ts';
import { wholeRouterLeakageMw } from '../cost/power-model.ts';
import { meanOf, sumOver } from '../math/sums.ts';
import { isOffIn, type Domain } from '../model/domains.ts';
import type { Draft, RoutedDraft } from '../model/draft.ts';
import { isSwitch } from '../model/network.ts';
import type { Position, Rectangle } from '../model/topology.ts';
import { demandOf, type ModeTraffic } from '../protocol/demand.ts';
import { laneBitsOf } from '../protocol/ports.ts';
import { TOLERANCE_MM } from '../topology/die/wire-paths.ts';
import { graphOf } from '../topology/registry.ts';

/** Of a core's shorter side: how far its supply is taken to reach beyond its outline. */
const REACH = 0.25;
/** Less is rounding, and could let two choices take turns for ever. */
const LEAST_GAIN_MW = 1e-9;

export function withSwitchesAlwaysOn<Layout extends RoutedDraft>(layout: Layout): Layout {
  const { topology } = layout;
  if (!topology?.switches.some(({ powerDomain }) => powerDomain !== undefined)) return layout;
  return { ...layout, topology: { ...topology, switches: topology.switches.map(({ powerDomain, ...one }) => one) } };
}

/**
 * Decides afresh for every switch of a drawn topology. It changes one at a time, for as long as that lowers the mean
 * over the modes of what leaks and what isolation cells draw.
 */
export function withGatedSwitches(given: Draft): Draft {
  const draft = withSwitchesAlwaysOn(given);
  const { topology, requirements } = draft;
  if (!topology || !requirements.domains?.some(({ offIn }) => offIn)) return draft;
  const { modes } = demandOf(draft);
  const { ports, routers } = hardwareOf(draft);
  const loads = new Map(ports.map((own, at) => [own, modes.map((traffic) => traffic.loads[at])]));
  const loadsOf = (own: HardwarePort): number[] => loads.get(own) ?? [];
  const graph = graphOf(draft);

  const choicesOf = ({ attachments, tile }: Router): (Domain | undefined)[] => {
    const busy = modes.filter((_, mode) => attachments.some(({ own }) => loadsOf(own)[mode] > 0));
    const nearby = attachments.flatMap(({ own: { port, fromDomain, toDomain } }) => {
      const [end, domain] = isSwitch(port.from) ? [port.to, toDomain] : [port.from, fromDomain];
      const node = graph.nodeOf(end);
      return domain && 'outline' in node && isBeside(graph.nodeOf(tile), node.outline) ? [domain] : [];
    });
    return [undefined, ...new Set(nearby.filter((domain) => !busy.some(({ mode }) => isOffIn(domain, mode))))];
  };
  const choices = routers.map(choicesOf);
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const [at, router] of routers.entries()) {
      let best = { domain: router.domain, powerMw: idlePowerMw(router, draft, modes, loadsOf) };
      for (const domain of choices[at]) {
        putIn(router, domain);
        const powerMw = idlePowerMw(router, draft, modes, loadsOf);
        if (powerMw < best.powerMw - LEAST_GAIN_MW) [best, hasChanged] = [{ domain, powerMw }, true];
      }
      putIn(router, best.domain);
    }
  }
  const chosen = new Map(routers.map(({ tile, domain }) => [tile.join(), domain?.name]));
  const switches = topology.switches.map((one) => {
    const powerDomain = chosen.get(one.id.join());
    return powerDomain === undefined ? one : { ...one, powerDomain };
  });
  return { ...draft, topology: { ...topology, switches } };
}

function isBeside({ xMm, yMm }: Position, core: Rectangle): boolean {
  const across = Math.max(0, core.xMm - xMm, xMm - core.xMm - core.widthMm);
  const up = Math.max(0, core.yMm - yMm, yMm - core.yMm - core.heightMm);
  return across + up <= REACH * Math.min(core.widthMm, core.heightMm) + TOLERANCE_MM;
}

function putIn(router: Router, domain: Domain | undefined): void {
  router.domain = domain;
  for (const own of router.inputs) own.toDomain = domain;
  for (const own of router.outputs) own.fromDomain = domain;
}

/** All that the router's domain bears on but its clock tree, which could be gated without one. */
function idlePowerMw(
  router: Router,
  { requirements, settings, technology }: Draft,
  modes: ModeTraffic[],
  loadsOf: (own: HardwarePort) => number[],
): number {
  const laneBits = laneBitsOf({ requirements, settings });
  const shareOn = (domain: Domain | undefined): number =>
    meanOf(modes.map(({ mode }) => Number(!isOffIn(domain, mode))));
  const linksMw = sumOver(router.attachments, ({ own }) => {
    const { crossings, isolation } = domainCellCosts(own, 'leakageMw', laneBits, technology);
    const leakageMw = own.widthBits * own.wire.leakageMw + crossings + isolation;
    const flitsPerNs = (meanOf(loadsOf(own)) * settings.clockMHz) / 1000;
    return shareOn(supplyOfLink(own)) * leakageMw + flitsPerNs * isolationFlitPj(own, laneBits, technology);
  });
  return linksMw + shareOn(router.domain) * wholeRouterLeakageMw(router, technology);
}
