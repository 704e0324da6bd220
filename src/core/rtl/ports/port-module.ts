// One core's port: its buses on one side, and its two links on the other.

import { totalVcs } from '../../model/network.ts';
import { pathsOf } from '../../protocol/port-plan.ts';
import { clockedOf } from '../clocks.ts';
import type { Ends } from '../interface-module.ts';
import { TOP } from '../netlist.ts';
import { clockParameters, linkPins, portParameters, portPins } from '../port-shape.ts';
import { CLOCK_PINS, instance, joined, moduleText, type Pin } from '../verilog.ts';
import { busesOf, pinsOf, type Bus } from './buses.ts';
import { addManager } from './manager-side.ts';
import { PortFrame, TALKER_PINS } from './port-frame.ts';
import type { PortedCore, PortedNetlist } from './ported-netlist.ts';
import { eventsOf, settingsOf } from './register-block.ts';
import { COUNTERS } from '../../protocol/register-map.ts';
import { addSink, addSource } from './stream-sides.ts';
import { addTarget } from './target-side.ts';

export function portModuleName({ identifier }: PortedCore): string {
  return `${TOP}_port_${identifier}`;
}

export function portModule(core: PortedCore, netlist: PortedNetlist): string {
  const { plan, injection, ejection } = core;
  const frame = new PortFrame(core, netlist);
  const buses = busesOf(core, netlist.axi);
  const [manager, subordinate, source, sink] = (['manager', 'subordinate', 'source', 'sink'] as const).map((role) =>
    buses.find((bus) => bus.role === role),
  );
  // The talkers take turns in this order, which is the simulator's.
  const holds = [
    manager && plan.manager && addManager(frame, plan.manager, manager),
    source && addSource(frame, source),
  ];
  if (subordinate && plan.target) addTarget(frame, plan.target, subordinate);
  if (sink) addSink(frame, sink);
  if (injection) addSender(frame);
  if (ejection) addReceiver(frame);

  const paths = pathsOf(plan).length;
  const moves = (bus: Bus | undefined, channel: string): string[] =>
    bus ? [`${bus.stem}_${channel}valid && ${bus.stem}_${channel}ready`] : [];
  const events = [moves(manager, 'r'), moves(manager, 'w'), moves(source, 't'), holds.filter(Boolean)];
  if (paths > 0) frame.assign('events', joined(events.map((own) => own.join(' || ') || "1'b0")));
  const registerPins: Pin[] = [
    { name: 'settings', bits: 96 * paths, isInput: true },
    { name: 'events', bits: COUNTERS.length, isInput: false },
  ];
  const pins = [
    ...CLOCK_PINS,
    ...buses.flatMap((bus) => pinsOf(bus)),
    ...(paths > 0 ? registerPins : []),
    ...(injection ? linkPins('out', injection, false, netlist) : []),
    ...(ejection ? linkPins('in', ejection, true, netlist) : []),
  ];
  return moduleText(portModuleName(core), `The port of core ${core.number}.`, pins, frame.lines);
}

function addSender(frame: PortFrame): void {
  const link = frame.link('injection');
  const { lanes } = link;
  const { flitBits } = frame.netlist;
  const vcs = totalVcs(link);
  const { room, send, flits } = frame.declare('sender', {
    room: vcs * lanes,
    send: vcs * lanes,
    flits: lanes * (1 + flitBits),
  });
  const { free } = frame.discard('sender', { free: lanes });
  frame.add(
    'mw_dispatch',
    'dispatch',
    { FLIT_BITS: flitBits, LANES: lanes, VCS: vcs, TALKERS: frame.talkers.length },
    {
      ...Object.fromEntries(TALKER_PINS.map((pin) => [pin, joined(frame.talkers.map((stem) => `${stem}_${pin}`))])),
      ...{ is_free: `${free}[0]`, room, send, sent: flits },
    },
  );
  const parameters = { ...portParameters(link, frame.netlist), ...clockParameters(link), STAGES: 1 };
  frame.add('mw_sender', 'sender', parameters, { free, room, send, flits, ...portPins('out') });
}

function addReceiver(frame: PortFrame): void {
  const link = frame.link('ejection');
  const places = totalVcs(link) * link.lanes;
  const { held, ...buffers } = frame.declare('buffers', {
    present: places,
    oldest: places * (1 + frame.netlist.flitBits),
    pop: places,
    held: totalVcs(link),
  });
  frame.assign(buffers.pop, frame.listeners.map((stem) => `${stem}_pop`).join(' | '));
  frame.assign(held, frame.listeners.map((stem) => `${stem}_holds`).join(' | '));
  frame.add('mw_receiver', 'receiver', portParameters(link, frame.netlist), { ...buffers, ...portPins('in') });
}

/** In the top module. */
export function portInstance(core: PortedCore, endsOf: Ends, netlist: PortedNetlist): string[] {
  const { identifier, injection, ejection, plan } = core;
  const pins = busesOf(core, netlist.axi).flatMap((bus) => pinsOf(bus));
  return instance(
    portModuleName(core),
    `${identifier}_port`,
    {},
    {
      ...clockedOf(core),
      ...Object.fromEntries(pins.map(({ name }) => [name, `${identifier}_${name}`])),
      ...(pathsOf(plan).length > 0 && { settings: settingsOf(core), events: eventsOf(core) }),
      ...(injection && portPins(endsOf(injection).near, 'out_')),
      ...(ejection && portPins(endsOf(ejection).far, 'in_')),
    },
  );
}
