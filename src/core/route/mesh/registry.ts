import { InputError } from '../../model/input-error.ts';
import { formatMesh, type Mesh } from '../../model/mesh.ts';
import {
  ROUTING_DEFAULTS,
  ROUTING_PARAMETERS,
  type RoutingChoice,
  type RoutingParameters,
} from '../../model/routing-settings.ts';
import type { Settings } from '../../model/settings.ts';
import { atdor } from './methods/atdor.ts';
import { bamr } from './methods/bamr.ts';
import { bidor } from './methods/bidor.ts';
import { xy, yx } from './methods/dimension-order.ts';
import { dyad } from './methods/dyad.ts';
import { hybrid } from './methods/hybrid.ts';
import { minimalAdaptive } from './methods/minimal-adaptive.ts';
import { o1turn } from './methods/o1turn.ts';
import { oddEven } from './methods/odd-even.ts';
import { timer } from './methods/timer.ts';
import { negativeFirst, northLast, westFirst } from './methods/turn-models.ts';
import { romm, valiant } from './methods/waypoints.ts';
import { weightedXy } from './methods/weighted-xy.ts';
import type { ExtraHardware, RoutingMethod } from './routing-method.ts';
import { SELECTION_FUNCTIONS, type SelectionFunction } from './selection-functions.ts';

export { SELECTION_FUNCTIONS };

export const ROUTING_METHODS: readonly RoutingMethod[] = [
  ...[xy, yx, o1turn, romm, valiant, westFirst, northLast, negativeFirst, minimalAdaptive],
  ...[oddEven, dyad, atdor, weightedXy, timer, bidor, bamr, hybrid],
];

/** A design starts on XY routes, and then tries for better ones. */
export const AUTO: RoutingMethod = {
  ...xy,
  name: 'auto',
  description: 'In a design: the static, deadlock-free routes that need the least area.',
};

function named<Item extends { name: string }>(items: readonly Item[], name: string, what: string): Item {
  const item = items.find((candidate) => candidate.name === name);
  if (item) return item;
  throw new InputError(`There is no ${what} "${name}". On offer: ${items.map((one) => one.name).join(', ')}.`);
}

export function routingMethod(name: string): RoutingMethod {
  return named([...ROUTING_METHODS, AUTO], name, 'routing method');
}

/** Undefined if the method leaves the user no choice. */
export function selectionOf({
  routing,
  selection = ROUTING_DEFAULTS.selection,
}: RoutingChoice): SelectionFunction | undefined {
  const chosen = named(SELECTION_FUNCTIONS, selection, 'selection function');
  return routingMethod(routing).chooser === 'user' ? chosen : undefined;
}

/** The parameters that the chosen method and selection function read. */
export function parametersOf(choice: RoutingChoice): (keyof RoutingParameters)[] {
  const selection = selectionOf(choice);
  const own = routingMethod(choice.routing).parameters ?? [];
  return selection
    ? ['selection', 'selectionCycles', 'reselection', 'vcReuse', ...own, ...(selection.parameters ?? [])]
    : own;
}

export function idleParameters(choice: RoutingChoice): (keyof RoutingParameters)[] {
  return ROUTING_PARAMETERS.filter((name) => choice[name] !== undefined && !parametersOf(choice).includes(name));
}

/** The VCs that each class needs on a link for the method to be free of deadlock. */
export function safeVcs(routing: string): number {
  return routingMethod(routing).relation({ rows: 1, cols: 1 }).vcSets.length > 1 ? 2 : 1;
}

export function hasEscapeVc(routing: string): boolean {
  return routingMethod(routing).relation({ rows: 1, cols: 1 }).vcSets.includes('escape');
}

export function readsMap(routing: string, selection?: string): boolean {
  return selectionOf({ routing, selection })?.hasMap === true;
}

/** Refuses a choice that cannot be built. Without `mesh`, its size is not checked. */
export function checkRouting(choice: RoutingChoice & Pick<Settings, 'flowControl'>, mesh?: Mesh): void {
  const method = routingMethod(choice.routing);
  for (const { name, mostTiles = Infinity } of [method, selectionOf(choice) ?? method]) {
    if (mesh && mesh.rows * mesh.cols > mostTiles) {
      throw new InputError(
        `${name} keeps tables for every router, and takes at most ${mostTiles} tiles: ${formatMesh(mesh)} is too large.`,
      );
    }
  }
  if (choice.flowControl !== 'credit' && (method.chooser ?? method.name === bamr.name)) {
    throw new InputError(
      `${method.name} needs credit flow control: VALID/WAIT does not tell a router how full a VC is.`,
    );
  }
}

export function extraHardwareOf(choice: RoutingChoice, mesh: Mesh, vcs: number): Required<ExtraHardware> {
  const parts = [routingMethod(choice.routing).hardware?.(mesh, vcs, choice), selectionOf(choice)?.hardware(mesh)];
  const sum = (field: keyof ExtraHardware): number => parts.reduce((all, part) => all + (part?.[field] ?? 0), 0);
  return { routerBits: sum('routerBits'), linkWires: sum('linkWires'), centralBits: sum('centralBits') };
}
