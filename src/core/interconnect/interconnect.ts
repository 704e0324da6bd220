// Whatever a design has beside its switches and links, or in their place. The stages call this, and never ask which it is.

import type { Addition } from '../cost/addition.ts';
import type { CostInput } from '../cost/hardware.ts';
import type { InterfaceShape } from '../cost/interface-cost.ts';
import type { ModeActivity } from '../cost/network-cost.ts';
import type { Problem, TopologyResult } from '../model/design-result.ts';
import type { Draft } from '../model/draft.ts';
import type { FlowEstimate } from '../model/flow-estimate.ts';
import type { InterconnectResult, Spot } from '../model/interconnect-result.ts';
import type { InterconnectChoice } from '../model/interconnect.ts';
import type { Mesh } from '../model/mesh.ts';
import type { Fabric, Scenario } from '../model/scenario.ts';
import type { Settings } from '../model/settings.ts';
import type { SimulationResult } from '../model/simulation-result.ts';
import type { Demand } from '../protocol/demand.ts';
import type { Message, Transfer } from '../protocol/messages.ts';
import { findRoutingCycle } from '../route/deadlock.ts';
import type { Channel } from '../route/dependency-graph.ts';
import { routingMethod } from '../route/mesh/registry.ts';
import type { Shortcuts } from '../topology/mesh/shortcut-plans.ts';
import type { BusSite } from './bus.ts';

export type Choice = InterconnectChoice &
  Pick<Settings, 'routing' | 'flowControl'> &
  Partial<Pick<Settings, 'clockMHz' | 'envelope' | 'pinnedRoutes' | 'laneChoices'>> & {
    /** Of all links between routers, where they are alike. */
    clockDivider?: number;
  };

/** What one mode's simulation saw of the interconnect, and the flits a cycle on each link. */
export type Usage = Pick<SimulationResult, 'shortcuts' | 'admission'> & { flitsPerCycle: number[] };
export type UsageByMode = ReadonlyMap<string, Usage | undefined>;

/** A line over the floorplan, through points between switches. */
export interface DrawnWire {
  spots: Spot[];
  /** Wires of one family have one colour and one label. */
  family: 'first' | 'second' | 'bridge';
  label: string;
  tooltip: string;
  /** Wires that share a channel lie side by side, from -1 to 1. */
  track: number;
}

export interface Interconnect {
  /** Why the choice cannot be built, each as the end of a sentence. Without `mesh`, its size is not checked. */
  faults(choice: Choice, mesh?: Mesh): (string | false | undefined)[];
  /** Throws if the network lacks something that its routing or its interconnect relies on. */
  findCycle(draft: Draft, demand: Demand): Channel[] | undefined;
  /** Its hardware, and the activity of each mode with its own added to that of the links. */
  price(
    draft: Draft,
    demand: Demand,
    onLinks: ModeActivity[],
    usage?: UsageByMode,
  ): { hardware?: Addition; activity: ModeActivity[] };
  /** What the cores need to send and receive on its own media. */
  interfacesOf(draft: Draft): InterfaceShape[];
  /** For any rates of these transfers: the share in use of each medium that they take outside the links. */
  sharedLoads(draft: Draft, transfers: Transfer[]): (atRates: Transfer[]) => number[];
  /** By flow and message, on those media. Empty if there are none. */
  sharedDelays(draft: Draft, demand: Demand): FlowEstimate[][];
  /** Adds itself to a scenario that has a stream for each of the transfers. */
  equip(scenario: Scenario, draft: Draft, transfers: Transfer[]): Scenario;
  /** The links that it moves while the network runs. */
  shortcutsOf(fabric: Fabric): Shortcuts | undefined;
  shortcutEnergyPj(input: CostInput): Fabric['shortcutEnergyPj'];
  controlsInjection: boolean;
  report(
    draft: Draft,
    demand: Demand,
    usage?: UsageByMode,
  ): { result?: InterconnectResult; problems?: Problem[]; warnings?: string[] };
  /** Its own nodes and links for a result's topology, and the nodes that a message passes between its two cores. */
  graphOf(draft: Draft): (Omit<TopologyResult, 'kind'> & { via(message: Message): string[] }) | undefined;
  /** Those of `mode`, or of the mode that uses them most. */
  wires(site: BusSite, result?: InterconnectResult, mode?: string): DrawnWire[];
}

/** The others start from this. */
export const PLAIN: Interconnect = {
  faults: () => [],
  findCycle: findRoutingCycle,
  price: (_draft, _demand, activity) => ({ activity }),
  interfacesOf: () => [],
  sharedLoads: () => () => [],
  sharedDelays: () => [],
  equip: (scenario) => scenario,
  shortcutsOf: () => undefined,
  shortcutEnergyPj: () => undefined,
  controlsInjection: false,
  report: () => ({}),
  graphOf: () => undefined,
  wires: () => [],
};

export function needsFixedRoutes({ routing }: Choice): string | false {
  return routingMethod(routing).kind !== 'fixed' && `needs fixed routes (xy, yx or auto), and ${routing} has none`;
}

export function needsCredits({ flowControl }: Choice): string | false {
  return flowControl !== 'credit' && 'needs credit flow control: VALID/WAIT does not tell a router how full a VC is';
}
