import { DEFAULT_TECHNOLOGY } from '../../cost/default-technology.ts';
import { flitEnergiesPj, type FlitEnergy } from '../../cost/flit-energy.ts';
import type { CostInput } from '../../cost/hardware.ts';
import { checkInterconnect } from '../../interconnect/registry.ts';
import type { Experiment } from '../../model/experiment.ts';
import type { Floorplan } from '../../model/floorplan.ts';
import { InputError } from '../../model/input-error.ts';
import { INTERCONNECT_KINDS, interconnectChoiceIn, traitsOf } from '../../model/interconnect.ts';
import { isSwitch, joinsSwitches, totalVcs, type Link, type VcGroup } from '../../model/network.ts';
import { SERVICE_LEVELS, type ServiceLevel } from '../../model/requirements.ts';
import { routingChoiceIn } from '../../model/routing-settings.ts';
import type { Fabric } from '../../model/scenario.ts';
import { settingsSchema } from '../../model/settings.ts';
import { checkWork } from '../../model/work-limits.ts';
import { AUTO, checkRouting } from '../../route/mesh/registry.ts';
import { sizedFloorplan } from '../../topology/mesh/tile-grid.ts';
import { topologyBuilder } from '../../topology/registry.ts';
import { nodeTiles } from '../patterns/nodes.ts';

/** The experiment's network, with VCs for the given service levels. A node's name is its number. */
export function uniformFabric(experiment: Experiment, levels: ServiceLevel[]): Fabric {
  const { mesh, vcs, bufferFlits, lanes, routerCycles, flowControl } = experiment;
  if (experiment.handshakes && !Number.isInteger(experiment.clockDivider))
    throw new InputError('With --handshake a link rests for whole cycles, so --clock-divider must be whole.');
  checkRouting(experiment, mesh);
  if (experiment.routing === AUTO.name)
    throw new InputError('The routing auto is for designs, whose ports have sizes to save on.');
  const builder = topologyBuilder(experiment.topology);
  if (builder.routes && (experiment.endpoints === 'rim' || traitsOf(experiment) !== INTERCONNECT_KINDS.mesh)) {
    const flag = experiment.endpoints === 'rim' ? '--endpoints rim' : `--interconnect ${experiment.interconnect}`;
    throw new InputError(`${flag} is for a mesh, and not for a ${builder.name}.`);
  }
  if (experiment.routingCycles && (builder.routes || traitsOf(experiment) !== INTERCONNECT_KINDS.mesh))
    throw new InputError('--routing-cycles is for a plain mesh.');
  if (traitsOf(experiment).busCarries !== 'nothing') {
    throw new InputError(
      `The interconnect ${experiment.interconnect} is for designs: make one, and simulate it with --design.`,
    );
  }
  checkInterconnect({ ...experiment, laneChoices: [lanes] }, mesh);
  const isClosedLoop = experiment.source === 'closed-loop';
  const classes: VcGroup['carries'][] = isClosedLoop ? ['request', 'response'] : ['request'];
  const groups = SERVICE_LEVELS.filter((level) => levels.includes(level)).flatMap((serviceLevel) =>
    classes.map((carries) => ({ serviceLevel, carries, vcs, bufferFlits })),
  );
  checkWork(
    'portVcs',
    totalVcs({ groups }),
    `A port with --vcs ${vcs} for each of ${groups.length} classes and service levels`,
  );
  const cores = nodeTiles(experiment).map((switchId, node) => ({
    name: String(node),
    switchId,
    serviceCycles: experiment.serviceCycles,
    requestSlots: experiment.requestSlots,
    outstandingReads: experiment.outstanding,
  }));
  const topology = builder.build({ floorplan: floorplanOfNodes(experiment), cores, tileMm: experiment.tileMm });
  const links = topology.links.map(({ from, to }): Link => ({
    from,
    to,
    lanes,
    ...timingOf({ from, to }, experiment),
    groups,
  }));
  const choices = { ...routingChoiceIn(experiment), ...interconnectChoiceIn(experiment) };
  return {
    topology,
    mesh,
    cores,
    links,
    routerCycles,
    flowControl,
    ...choices,
    ...(experiment.pausesSources && { pausesSources: true }),
    ...(experiment.speculates && { speculates: true }),
    ...(experiment.routingCycles !== undefined && { routingCycles: experiment.routingCycles }),
    ...(experiment.instantMap && { instantMap: true }),
    ...(experiment.escapeVc && { escapeVc: experiment.escapeVc }),
  };
}

function timingOf(
  ends: Pick<Link, 'from' | 'to'>,
  { clockDivider, pipelineStages, handshakes, sourceInterval = 1 }: Experiment,
): Pick<Link, 'clockDivider' | 'pipelineStages' | 'handshakes'> {
  if (joinsSwitches(ends)) return { clockDivider, pipelineStages, ...(handshakes && { handshakes }) };
  const interval = Math.max(handshakes ? clockDivider : 1, isSwitch(ends.from) ? 1 : sourceInterval);
  return { clockDivider: interval, pipelineStages: 0, ...(interval > 1 && { handshakes: true }) };
}

export function fabricEnergies(fabric: Fabric, experiment: Experiment): FlitEnergy[] {
  return flitEnergiesPj(costInputOf(fabric, experiment));
}

function floorplanOfNodes(experiment: Experiment): Floorplan {
  const tiles = nodeTiles(experiment);
  return sizedFloorplan(
    experiment.mesh,
    tiles.map((_, node) => ({ name: String(node) })),
    tiles,
    experiment.tileMm,
  );
}

export function costInputOf({ topology, cores, links, flowControl }: Fabric, experiment: Experiment): CostInput {
  const { clockMHz, flitBits, tileMm } = experiment;
  return {
    topology,
    requirements: { cores: cores.map(({ name }) => ({ name })), flows: [] },
    network: { ports: links, routes: [] },
    floorplan: floorplanOfNodes(experiment),
    settings: settingsSchema.parse({ clockMHz, flitBits, tileMm, flowControl, ...interconnectChoiceIn(experiment) }),
    technology: DEFAULT_TECHNOLOGY,
  };
}
