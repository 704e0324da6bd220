// A core's network interface: an `mw_ingress` on its link into the network, and an `mw_egress` on its link out.

import { totalVcs, type Link } from '../model/network.ts';
import { SERVICE_LEVELS } from '../model/requirements.ts';
import { clockedOf } from './clocks.ts';
import { rxStreams, STREAM_SIGNALS, txStreams, type CoreStream } from './core-streams.ts';
import type { CorePlan } from './netlist.ts';
import { clockParameters, levelMask, portParameters, portPins, suits, vcsOf, type Datapath } from './port-shape.ts';
import { routeTable } from './route-table.ts';
import { instance, joined, mask, slice, wires } from './verilog.ts';

/** Of `reads_ended` and `replies_sent`, between the two halves of an interface. */
const [READS_BITS, REPLIES_BITS] = [11, 24];

/** The stems of a port's signals at its two ends. They are the same if no register lies between them. */
export type Ends = (port: Link) => { near: string; far: string };

/** What a module with an `mw_sender` or an `mw_receiver` takes from the core's link: its clock, reset, shape and wires. */
function linkBindings(
  core: CorePlan,
  link: Link,
  endsOf: Ends,
  datapath: Datapath,
): { parameters: Record<string, string | number>; pins: Record<string, string> } {
  const sends = link === core.injection;
  return {
    parameters: { ...portParameters(link, datapath), ...(sends && clockParameters(link)) },
    pins: { ...clockedOf(core), ...portPins(endsOf(link)[sends ? 'near' : 'far']) },
  };
}

/** A stream's flits as the network has them: each lane's data, and then any side bits. */
function flitsOf({ stem, lanes, isTx, userBits }: CoreStream, { flitBits, sideBits = 0 }: Datapath): string[] {
  if (sideBits === 0) return [`${stem}_tdata`];
  return Array.from({ length: lanes }, (_, lane) => [
    slice(`${stem}_tdata`, lane, flitBits - sideBits),
    userBits === 0 && isTx ? `${sideBits}'d0` : slice(`${stem}_${userBits > 0 ? 'tuser' : 'unused'}`, lane, sideBits),
  ]).flat();
}

export function interfaceOf(core: CorePlan, endsOf: Ends, datapath: Datapath): string[] {
  const { identifier, injection, ejection, txs, outstandingReads, requestSlots } = core;
  if (core.port || (!injection && !ejection)) return [];
  const isWhole = injection && ejection;
  const [reads, replies] = ['reads_ended', 'replies_sent'].map(
    (name) => `${identifier}_${isWhole ? '' : 'unused_'}${name}`,
  );
  const lines = [
    '',
    ...wires([
      ...(ejection ? [{ name: reads, bits: READS_BITS }] : []),
      ...(injection ? [{ name: replies, bits: REPLIES_BITS }] : []),
    ]),
  ];
  const rxs = rxStreams(core);
  const { sideBits = 0 } = datapath;
  if (sideBits > 0 && !core.userBits)
    lines.push(...wires(rxs.map(({ stem, lanes }) => ({ name: `${stem}_unused`, bits: lanes * sideBits }))));
  const shared = {
    reads_ended: ejection ? reads : `${READS_BITS}'d0`,
    replies_sent: injection ? replies : `${REPLIES_BITS}'d0`,
  };
  const pinsOf = (streams: CoreStream[]): Record<string, string> =>
    Object.fromEntries(
      STREAM_SIGNALS.map((signal) => [
        signal,
        joined(
          streams.flatMap((stream) => (signal === 'tdata' ? flitsOf(stream, datapath) : `${stream.stem}_${signal}`)),
        ),
      ]),
    );
  if (injection) {
    const link = linkBindings(core, injection, endsOf, datapath);
    const parameters = {
      ...link.parameters,
      ...{ CORE_BITS: datapath.coreBits, STREAMS: txs.length, LEVEL_STREAMS: levelMask(txs) },
      STREAM_VCS: joined(
        txs.map(({ serviceLevel, kind }) =>
          mask(vcsOf(injection).map((vc) => suits(vc, serviceLevel, kind === 'replies' ? 'response' : 'request'))),
        ),
      ),
      REPLIES: mask(txs.map(({ kind }) => kind === 'replies')),
      ...(outstandingReads && {
        CAPPED: mask(txs.map(({ kind }) => kind === 'capped reads')),
        PERMITS: outstandingReads,
      }),
      ...routeTable(core.departures, [injection], totalVcs(injection)),
    };
    const pins = { ...link.pins, ...shared, ...pinsOf(txStreams(core)) };
    lines.push(...instance('mw_ingress', `${identifier}_ingress`, parameters, pins));
  }
  if (ejection) {
    const link = linkBindings(core, ejection, endsOf, datapath);
    const answers = SERVICE_LEVELS.map((level) =>
      txs.some(({ serviceLevel, kind }) => serviceLevel === level && kind === 'replies'),
    );
    const parameters = {
      ...{ ...link.parameters, CORE_BITS: datapath.coreBits },
      ...{ LEVEL_VCS: levelMask(vcsOf(ejection)), ANSWERS: mask(answers), SLOTS: requestSlots },
    };
    const pins = { ...link.pins, ...shared, ...pinsOf(rxs) };
    lines.push(...instance('mw_egress', `${identifier}_egress`, parameters, pins));
  }
  return lines;
}
