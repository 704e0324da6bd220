// One router: an `mw_input` and an `mw_output` for each port, joined only where some route turns.

import { formatTile } from '../model/mesh.ts';
import { totalVcs, type Link, type MessageClass } from '../model/network.ts';
import { allocationCycles } from '../protocol/timing.ts';
import type { RouterPlan, RouterPort, Turn } from './netlist.ts';
import {
  clockParameters,
  levelParameters,
  linkPins,
  portParameters,
  portPins,
  suits,
  vcsOf,
  type Datapath,
} from './port-shape.ts';
import { routeTable } from './route-table.ts';
import { CLOCK_PINS, CLOCKED, instance, joined, mask, moduleText, numbers, slice, wires } from './verilog.ts';

interface Input extends RouterPort {
  turns: Turn[];
  /** The router's outputs that it reaches, in their order. */
  reach: number[];
}

/** Every port is padded to the router's most VCs and lanes. */
interface Frame extends Datapath {
  inputs: Input[];
  outputs: RouterPort[];
  outVcs: number;
  roomBits: number;
}

export function routerModule({ module, tile, inputs: given, outputs }: RouterPlan, datapath: Datapath): string {
  const inputs = given.map((input) => ({
    ...input,
    reach: [...new Set(input.turns.map(({ output }) => output))].sort((a, b) => a - b),
  }));
  const outVcs = Math.max(...outputs.map(({ port }) => totalVcs(port)));
  const roomBits = Math.max(...inputs.map(({ port }) => port.lanes));
  const frame = {
    ...datapath,
    inputs,
    outputs,
    outVcs,
    roomBits: Math.max(roomBits, ...outputs.map(({ port }) => port.lanes)),
  };
  const pins = [
    ...CLOCK_PINS,
    ...inputs.flatMap(({ name, port }) => linkPins(name, port, true, datapath)),
    ...outputs.flatMap(({ name, port }) => linkPins(name, port, false, datapath)),
  ];
  return moduleText(module, `The router of tile ${formatTile(tile)}.`, pins, [
    ...innerWires(frame),
    ...inputs.flatMap((input) => inputInstance(input, frame)),
    ...outputs.flatMap((_, output) => outputInstance(output, frame)),
  ]);
}

function innerWires({ inputs, outputs, outVcs, roomBits, flitBits }: Frame): string[] {
  return wires([
    ...inputs.flatMap(({ name, port, reach }) => [
      { name: `${name}_claim`, bits: reach.length * totalVcs(port) * outVcs },
      { name: `${name}_granted`, bits: reach.length * totalVcs(port) },
      { name: `${name}_offer`, bits: reach.length * port.lanes * outVcs },
      { name: `${name}_flits`, bits: port.lanes * (1 + flitBits) },
      { name: `${name}_tails`, bits: port.lanes },
      { name: `${name}_taken`, bits: reach.length * port.lanes },
    ]),
    ...outputs.flatMap(({ name }) => [
      { name: `${name}_held`, bits: outVcs },
      { name: `${name}_room`, bits: outVcs * roomBits },
      { name: `${name}_open`, bits: roomBits },
    ]),
  ]);
}

/** A router with a cycle to spare crosses the switch in the one after its allocation. */
function crossingParameters(frame: Frame): Record<string, number> {
  return frame.routerCycles - allocationCycles(frame) > 1 ? { LATE_FLITS: 1 } : {};
}

function inputInstance({ name, port, turns, reach }: Input, frame: Frame): string[] {
  const { outputs, outVcs, roomBits, coreBits } = frame;
  const reached = reach.map((output) => outputs[output]);
  const targetsFor = (messageClass: MessageClass): string =>
    joined(
      vcsOf(port).map(({ serviceLevel, carries }) => {
        const own = carries === 'both' ? messageClass : carries;
        const padded = reached.flatMap((output) =>
          Array.from({ length: outVcs }, (_, vc) => vcsOf(output.port).at(vc)),
        );
        return mask(padded.map((target) => target !== undefined && suits(target, serviceLevel, own)));
      }),
    );
  const fromOutputs = (signal: string): string => joined(reached.map((output) => `${output.name}_${signal}`));
  const parameters = {
    ...{ ...portParameters(port, frame), ...levelParameters(port), CORE_BITS: coreBits },
    ...{ OUTPUTS: reach.length, OUT_VCS: outVcs, ROOM_BITS: roomBits, FOR_REQUEST: targetsFor('request') },
    ...(port.groups.some(({ carries }) => carries === 'both') && { FOR_RESPONSE: targetsFor('response') }),
    ...routeTable(
      turns.map((turn) => ({ ...turn, output: reach.indexOf(turn.output) })),
      reached.map((output) => output.port),
      outVcs,
    ),
    ...(allocationCycles(frame) === 0 && { ONE_CYCLE: 1 }),
    CHOOSES: Number(turns.some(({ output, vc }) => vc === undefined && totalVcs(outputs[output].port) > 1)),
    ...crossingParameters(frame),
  };
  return instance('mw_input', `${name}_input`, parameters, {
    ...{
      ...CLOCKED,
      ...portPins(name),
      held: fromOutputs('held'),
      room: fromOutputs('room'),
      open_lanes: fromOutputs('open'),
    },
    ...Object.fromEntries(
      ['claim', 'granted', 'offer', 'flits', 'tails', 'taken'].map((pin) => [pin, `${name}_${pin}`]),
    ),
  });
}

function outputInstance(output: number, frame: Frame): string[] {
  const { name, port } = frame.outputs[output];
  const { outVcs, roomBits, routerCycles } = frame;
  const feeders = frame.inputs.filter(({ reach }) => reach.includes(output));
  const byFeeder = (sizeOf: (link: Link) => number): string =>
    numbers(
      32,
      feeders.map((feeder) => sizeOf(feeder.port)),
    );
  const gathered = (signal: string, bitsOf: (feeder: Input) => number): string =>
    joined(feeders.map((feeder) => slice(`${feeder.name}_${signal}`, feeder.reach.indexOf(output), bitsOf(feeder))));
  const parameters = {
    ...{ ...portParameters(port, frame), ...levelParameters(port), ...clockParameters(port) },
    STAGES: routerCycles - allocationCycles(frame),
    INPUTS: feeders.length,
    CLAIMANTS: feeders.reduce((sum, feeder) => sum + totalVcs(feeder.port), 0),
    OFFERS: feeders.reduce((sum, feeder) => sum + feeder.port.lanes, 0),
    INPUT_LANES: byFeeder(({ lanes }) => lanes),
    INPUT_VCS: byFeeder(totalVcs),
    ...{ OUT_VCS: outVcs, ROOM_BITS: roomBits, ...crossingParameters(frame) },
  };
  return instance('mw_output', `${name}_output`, parameters, {
    ...{ ...CLOCKED, ...portPins(name), held: `${name}_held`, room: `${name}_room`, open_lanes: `${name}_open` },
    claim: gathered('claim', (feeder) => totalVcs(feeder.port) * outVcs),
    granted: gathered('granted', (feeder) => totalVcs(feeder.port)),
    offer: gathered('offer', (feeder) => feeder.port.lanes * outVcs),
    flits: joined(feeders.map((feeder) => `${feeder.name}_flits`)),
    tails: joined(feeders.map((feeder) => `${feeder.name}_tails`)),
    taken: gathered('taken', (feeder) => feeder.port.lanes),
  });
}
