import type { Command } from 'commander';
import { findExample } from '../../core/import/examples.ts';
import { BYTES, FREQUENCY, LENGTH, TIME } from '../../core/import/values/dimensions.ts';
import { asPins } from '../../core/model/notations.ts';
import { newSettingsSchema, type Settings, type SettingsInput } from '../../core/model/settings.ts';
import { printDiagnostics } from '../output.ts';
import { idleInterconnectWarnings, INTERCONNECT_OPTIONS } from './interconnect-options.ts';
import { idleRoutingWarnings, ROUTING_OPTIONS } from './routing-options.ts';
import { addSchemaOptions, type OptionSpec } from './schema-options.ts';
import { asMesh, asNameOrNumber, asNumber, asNumbers, asQuantity, asText, asTiles, parserOf } from './value-parsers.ts';

/** A record over all the keys, so that a new setting cannot be left without a flag. Ports are locked in the app, and a bus is planned by sizing. */
export const SETTING_OPTIONS: Record<Exclude<keyof Settings, 'lockedPorts' | 'busPlan'>, OptionSpec> = {
  mesh: ['--mesh <RxC>', 'rows by columns, such as 4x8; chosen by placement if absent', asMesh],
  clockMHz: ['--clock <frequency>', 'such as 250MHz or 1GHz; a bare number is MHz', asQuantity(FREQUENCY)],
  maxLatencyNs: ['--max-latency <time>', 'the limit of flows that have none, such as 400ns', asQuantity(TIME)],
  percentile: ['--percentile <number>', 'limits bind this percentile instead of the mean', asNumber],
  scheme: ['--scheme <name>', 'how limits are applied', asText],
  capacity: ['--capacity <name>', 'how ports get their sizes', asText],
  objective: [
    '--objective <name>',
    'what sizing makes small: area, power, or the weight of power from 0 to 1',
    asNameOrNumber,
  ],
  wireWeight: ['--wire-weight <factor>', "how much of the wires' metal counts as area in the objective", asNumber],
  envelope: ['--envelope', 'size for the worst of all modes at once', asText],
  linkClocksMHz: ['--link-clocks <list>', 'slower clocks, in MHz, that --capacity slack may give a link', asNumbers],
  vcs: ['--vcs <count>', 'VCs of each class on every port; chosen by sizing if absent', asNumber],
  packetOrder: ['--order <name>', "the order of each flow's packets, by default kept where it can be", asText],
  ...ROUTING_OPTIONS,
  pinnedRoutes: [
    '--pin <route>',
    'such as "cpu -> dram: yx" or "cpu -> dram: 0,0 1,0 1,1"; repeat it for each',
    parserOf(asPins),
  ],
  ...INTERCONNECT_OPTIONS,
  effort: ['--effort <factor>', 'scales the number of search steps', asNumber],
  flitBits: ['--flit-bits <bits>', 'the width of one lane', asNumber],
  laneChoices: ['--lanes <list>', 'the port widths on offer, in flits a cycle', asNumbers],
  burstBytes: ['--burst <bytes>', 'the burst size of flows that name none', asQuantity(BYTES)],
  arrivals: ['--arrivals <name>', 'how bursts arrive', asText],
  tileMm: ['--tile <length>', 'the side of a tile whose cores name no size; a bare number is mm', asQuantity(LENGTH)],
  routerCycles: ['--router-cycles <count>', "the depth of a router's pipeline", asNumber],
  flowControl: ['--flow-control <name>', 'how a port holds back its sender', asText],
  coresPerRouter: ['--cores-per-router <count>', 'the most cores that share a tile', asNumber],
  blockedTiles: ['--blocked-tiles <tiles>', 'tiles that may hold no core, such as "0,0 2,3"', asTiles],
};

/** `without` names the settings that the command has no use for. */
export function addSettingsOptions(command: Command, without: (keyof Settings)[] = []): () => SettingsInput {
  const specs = Object.entries(SETTING_OPTIONS).filter(([name]) => !without.includes(name as keyof Settings));
  const given = addSchemaOptions(command, newSettingsSchema.shape, Object.fromEntries(specs));
  command.hook('preAction', () => {
    // An example, or an earlier design, may bring the interconnect that these flags are for.
    const { example, from } = command.opts<{ example?: string; from?: string }>();
    const chosen = { ...findExample(example)?.settings, ...given() };
    const isKnown = from === undefined || chosen.interconnect !== undefined;
    printDiagnostics('warning', [
      ...idleRoutingWarnings(given()),
      ...(isKnown ? idleInterconnectWarnings(chosen) : []),
    ]);
  });
  return given;
}
