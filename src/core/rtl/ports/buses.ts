// The AXI, APB and stream buses of the top module, under the names that AXI tools expect.

import type { PortPlan } from '../../protocol/port-plan.ts';
import type { Ports } from '../../protocol/ports-of.ts';
import { bitsFor, type Pin } from '../verilog.ts';
import type { PortedCore } from './ported-netlist.ts';

export type BusProtocol = 'AXI4' | 'AXI4-Lite' | 'APB' | 'AXI4-Stream';
/** Of the core, which is the other end of the bus. */
export type BusRole = 'manager' | 'subordinate' | 'source' | 'sink';

export interface Bus {
  role: BusRole;
  protocol: BusProtocol;
  /** Its pins are this, an underscore, and the signal. Within the core's own module the identifier is left out. */
  stem: string;
  dataBits: number;
  /** By their names in the specification, in lower case. `isInput` is of the network. */
  signals: Pin[];
}

type Widths = Record<string, number>;

/** `forward` goes from the manager or the source. A signal of no bits is left out. */
function signalsOf(role: BusRole, ...channels: [forward: Widths, back: Widths][]): Pin[] {
  const leads = role === 'manager' || role === 'source';
  return channels.flatMap((both) =>
    both.flatMap((widths, side) =>
      Object.entries(widths).flatMap(([name, bits]) =>
        bits > 0 ? { name, bits, isInput: leads === (side === 0) } : [],
      ),
    ),
  );
}

const prefixed = (prefix: string, widths: Widths): Widths =>
  Object.fromEntries(Object.entries(widths).map(([name, bits]) => [prefix + name, bits]));

/** The signals that only AXI4 has, beside the ID and AxUSER. */
export const BURST_SIGNALS = { len: 8, size: 3, burst: 2, lock: 1, cache: 4, qos: 4, region: 4 };

function axiSignals(role: BusRole, isLite: boolean, data: number, id: number, { addressBits, widths }: Ports): Pin[] {
  const full = (own: Widths): Widths => (isLite ? {} : own);
  const address = {
    ...full({ id }),
    addr: addressBits,
    prot: 3,
    ...full({ ...BURST_SIGNALS, user: widths.userBits }),
    valid: 1,
  };
  return signalsOf(
    role,
    [prefixed('aw', address), { awready: 1 }],
    [{ wdata: data, wstrb: data / 8, ...full({ wlast: 1 }), wvalid: 1 }, { wready: 1 }],
    [{ bready: 1 }, { ...full({ bid: id }), bresp: 2, bvalid: 1 }],
    [prefixed('ar', address), { arready: 1 }],
    [{ rready: 1 }, { ...full({ rid: id }), rdata: data, rresp: 2, ...full({ rlast: 1 }), rvalid: 1 }],
  );
}

export function apbSignals(role: BusRole, data: number, paddr: number, isFull = true): Pin[] {
  const forward = { psel: 1, penable: 1, pwrite: 1, paddr, pwdata: data, ...(isFull && { pstrb: data / 8, pprot: 3 }) };
  return signalsOf(role, [forward, { pready: 1, prdata: data, pslverr: 1 }]);
}

/** The bits that choose among so many, which are none for one. */
export function choiceBits(count: number): number {
  return count > 1 ? bitsFor(count) : 0;
}

export function subordinateIdBits({ target }: PortPlan, { widths }: Ports): number {
  return widths.idBits + choiceBits(target?.peers.length ?? 1);
}

/** A core that is only a source or a sink of streams has no AXI4 bus, whatever its protocol. */
export function busesOf({ plan }: PortedCore, ports: Ports): Bus[] {
  const { core, manager, target, streamsOut, streamsIn, portLog } = plan;
  const dataBits = 8 << portLog;
  const protocol = core.protocol ?? 'AXI4';
  const isLite = protocol === 'AXI4-Lite';
  const stream = (role: BusRole, stem: string, route: Widths): Bus => {
    const beat = { tdata: dataBits, tkeep: dataBits / 8, tlast: 1, ...route, tuser: ports.widths.userBits, tvalid: 1 };
    return { role, protocol: 'AXI4-Stream', stem, dataBits, signals: signalsOf(role, [beat, { tready: 1 }]) };
  };
  const axi = (role: BusRole, stem: string, idBits: number): Bus => ({
    ...{ role, protocol, stem, dataBits },
    signals: axiSignals(role, isLite, dataBits, idBits, ports),
  });
  const buses: (Bus | false | undefined)[] = [
    manager && axi('manager', 'axi', ports.widths.idBits),
    target &&
      (protocol === 'APB'
        ? {
            role: 'subordinate',
            protocol,
            stem: 'apb',
            dataBits,
            signals: apbSignals('subordinate', dataBits, ports.addressBits),
          }
        : axi('subordinate', manager ? 'axi_sub' : 'axi', subordinateIdBits(plan, ports))),
    streamsOut.length > 0 && stream('source', 'axis', { tdest: choiceBits(streamsOut.length) }),
    streamsIn.length > 0 &&
      stream('sink', streamsOut.length > 0 ? 'axis_sink' : 'axis', { tid: choiceBits(streamsIn.length) }),
  ];
  return buses.filter((bus) => typeof bus === 'object');
}

export function pinsOf({ stem, signals }: Pick<Bus, 'stem' | 'signals'>): Pin[] {
  return signals.map((signal) => ({ ...signal, name: `${stem}_${signal.name}` }));
}

/** A signal's pin, or if the bus has none, `otherwise`. */
export function tapOf(bus: Bus, signal: string, otherwise: string): string {
  return bus.signals.some(({ name }) => name === signal) ? `${bus.stem}_${signal}` : otherwise;
}
