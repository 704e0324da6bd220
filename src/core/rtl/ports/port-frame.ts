// The body of a port's module while it is being written: its wires, and the talkers and listeners that share its links.

import { sumOver } from '../../math/sums.ts';
import { totalVcs, type Link, type MessageClass } from '../../model/network.ts';
import { SERVICE_LEVELS } from '../../model/requirements.ts';
import { headerFieldsOf, type HeaderKind } from '../../protocol/port-headers.ts';
import { vcsOf } from '../port-shape.ts';
import { CLOCKED, instance, joined, mask, numbers, wires, type Bindings } from '../verilog.ts';
import type { PortedCore, PortedNetlist } from './ported-netlist.ts';

/** What `mw_dispatch` needs of each talker, and what each listener gives back. */
export const TALKER_PINS = ['is_under_way', 'vc', 'level', 'offer', 'flits', 'taken'];
const LISTENER_KINDS = { stream: 0, response: 1, request: 2 };

export class PortFrame {
  readonly core: PortedCore;
  readonly netlist: PortedNetlist;
  readonly talkers: string[] = [];
  readonly listeners: string[] = [];
  /** Wires of which some bits, or all, lead nowhere. */
  readonly spare: string[] = [];
  private readonly declarations: string[] = [];
  private readonly body: string[] = [];

  constructor(core: PortedCore, netlist: PortedNetlist) {
    this.core = core;
    this.netlist = netlist;
  }

  get lines(): string[] {
    return [...this.declarations, `wire unused = &{1'b0, ${['clk', ...this.spare].join(', ')}};`, ...this.body];
  }

  /** Of a byte's place in the wider of the port and a flit. */
  get atBits(): number {
    return Math.max(this.core.plan.portLog, this.netlist.axi.flitLog);
  }

  /** A module has one bit of AxUSER where the network has none. */
  get userBits(): number {
    return Math.max(1, this.netlist.axi.widths.userBits);
  }

  /** The parameters that most modules take. */
  get shared(): Bindings {
    const { flitLog, widths } = this.netlist.axi;
    return { FLIT_LOG: flitLog, PORT_LOG: this.core.plan.portLog, CORE_BITS: widths.coreBits };
  }

  /** Those of the modules that make or read a request's header. */
  get requestParameters(): Bindings {
    const { addressBits, widths } = this.netlist.axi;
    return {
      ...{ ...this.shared, PLACE_BITS: widths.placeBits, ADDRESS_BITS: addressBits, OFFSET_BITS: widths.offsetBits },
      ...{ ID_BITS: widths.idBits, USER_BITS: this.userBits, TAG_BITS: widths.tagBits },
      ...{ VCS: totalVcs(this.link('injection')), CORE: this.core.number },
    };
  }

  link(side: 'injection' | 'ejection'): Link {
    const link = this.core[side];
    if (!link) throw new RangeError(`the port of ${this.core.name} has no ${side} link`);
    return link;
  }

  /** Declares a wire `stem_name` for each, and returns them by name. */
  declare<Name extends string>(stem: string, widths: Record<Name, number>): Record<Name, string> {
    const entries = Object.entries<number>(widths);
    this.declarations.push(...wires(entries.map(([name, bits]) => ({ name: `${stem}_${name}`, bits }))));
    return Object.fromEntries(entries.map(([name]) => [name, `${stem}_${name}`])) as Record<Name, string>;
  }

  /** For outputs that nothing reads. */
  discard<Name extends string>(stem: string, widths: Record<Name, number>): Record<Name, string> {
    const declared = this.declare(stem, widths);
    this.spare.push(...Object.values<string>(declared));
    return declared;
  }

  assign(target: string, value: string): void {
    this.body.push(`assign ${target} = ${value};`);
  }

  add(module: string, name: string, parameters: Bindings, pins: Bindings): void {
    this.body.push(...instance(module, name, parameters, { ...CLOCKED, ...pins }));
  }

  fieldsOf(kind: HeaderKind): [string, number][] {
    return headerFieldsOf({ ...this.netlist.axi.widths, userBits: this.userBits })[kind];
  }

  bitsOf(kind: HeaderKind): number {
    return sumOver(this.fieldsOf(kind), ([, bits]) => bits);
  }

  /** The lowest bits of one field of a header, or all of it. */
  field(header: string, kind: HeaderKind, name: string, bits?: number): string {
    const fields = this.fieldsOf(kind);
    const at = fields.findIndex(([own]) => own === name);
    return `${header}[${sumOver(fields.slice(0, at), ([, own]) => own)}+:${bits ?? fields[at][1]}]`;
  }

  numberOf(name: string): number {
    return this.netlist.cores.findIndex((core) => core.name === name);
  }

  /** For each of these cores and each level: the VC on which such a packet leaves, one-hot. */
  vcTable(names: string[], messageClass: MessageClass): string {
    const vcs = vcsOf(this.link('injection'));
    const rows = names.flatMap((name) => {
      const own = this.core.departures.filter(
        (turn) => turn.destination === this.numberOf(name) && turn.messageClass === messageClass,
      );
      return SERVICE_LEVELS.map((level) => {
        const turn = own.find(({ serviceLevel }) => serviceLevel === level);
        const fits = vcs.findIndex((vc) => vc.serviceLevel === level && [messageClass, 'both'].includes(vc.carries));
        return mask(vcs.map((_, vc) => turn !== undefined && vc === (turn.vc ?? fits)));
      });
    });
    return joined(rows);
  }

  /** Its owner drives the wires `stem_vc` and `stem_level`. */
  talker(stem: string, kind: HeaderKind, pins: Bindings): void {
    const { headers } = this.netlist.axi;
    const link = this.link('injection');
    this.declare(stem, { vc: totalVcs(link), level: 2 });
    const own = this.declare(stem, {
      ...{ is_under_way: 1, offer: link.lanes, taken: link.lanes },
      flits: link.lanes * (1 + this.netlist.flitBits),
    });
    const parameters = {
      ...{
        FLIT_LOG: this.shared.FLIT_LOG,
        PORT_LOG: this.shared.PORT_LOG,
        SIDE_BITS: this.netlist.sideBits,
        LANES: link.lanes,
      },
      ...{
        HEADER_FLITS: headers[kind],
        BARE_FLITS: headers[kind === 'data' ? 'response' : kind],
        FIELD_BITS: this.bitsOf(kind),
      },
    };
    this.add('mw_talker', `${stem}_talker`, parameters, { ...pins, ...own });
    this.talkers.push(stem);
  }

  listener(stem: keyof typeof LISTENER_KINDS, kind: HeaderKind, pins: Bindings): void {
    const link = this.link('ejection');
    const vcs = vcsOf(link);
    const carried = stem === 'response' ? stem : 'request';
    const parameters = {
      ...{ ...this.shared, SIDE_BITS: this.netlist.sideBits, LANES: link.lanes, VCS: vcs.length },
      VC_LEVELS: numbers(
        2,
        vcs.map(({ serviceLevel }) => SERVICE_LEVELS.indexOf(serviceLevel)),
      ),
      OWN_VCS: mask(vcs.map(({ carries }) => carries === carried || carries === 'both')),
      ...{
        KIND: `2'd${LISTENER_KINDS[stem]}`,
        HEADER_FLITS: this.netlist.axi.headers[kind],
        FIELD_BITS: this.bitsOf(kind),
      },
    };
    const own = this.declare(stem, { pop: vcs.length * link.lanes, holds: vcs.length });
    const buffers = { present: 'buffers_present', oldest: 'buffers_oldest', held: 'buffers_held' };
    this.add('mw_listener', `${stem}_listener`, parameters, { ...buffers, ...own, ...pins });
    this.listeners.push(stem);
  }
}
