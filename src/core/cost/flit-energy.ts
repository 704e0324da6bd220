import { laneBitsOf } from '../protocol/ports.ts';
import { converterBits } from './converter.ts';
import { crossingFlitPj, isolationFlitPj } from './domain-cells.ts';
import { hardwareOf, type Attachment, type CostInput, type HardwarePort } from './hardware.ts';
import { wordEnergyPj } from './router-cost.ts';

type FlitEnergyPart =
  'sendingConverter' | 'wire' | 'receivingConverter' | 'buffer' | 'crossbar' | 'allocator' | 'crossing' | 'isolation';

/** What one flit on a port spends, from the sending router's crossbar to the far side of the receiving one's. */
export function flitEnergyPartsPj(own: HardwarePort, input: CostInput): Record<FlitEnergyPart, number> {
  const [laneBits, { technology }] = [laneBitsOf(input), input];
  const converterPj = (end: Attachment | undefined): number =>
    end && converterBits(end) > 0 ? laneBits * technology.registerBit.energyPj : 0;
  const word = own.receiver && wordEnergyPj(own.receiver.router, own, technology);
  const { lanes } = own.port;
  return {
    sendingConverter: converterPj(own.sender),
    wire: laneBits * own.wire.energyPj,
    receivingConverter: converterPj(own.receiver),
    buffer: word ? (word.bufferWrite + word.bufferRead) / lanes : 0,
    crossbar: word ? word.crossbar / lanes : 0,
    allocator: word ? word.allocator / lanes : 0,
    crossing: crossingFlitPj(own.port, laneBits, technology),
    isolation: isolationFlitPj(own, laneBits, technology),
  };
}

export interface FlitEnergy {
  /** On the port's wire, and in its converter, clock crossing and isolation cells if it has them. */
  linkPj: number;
  /** In the router that receives the flit; 0 where a core does. */
  routerPj: number;
}

/** By port. With the clock trees, these make up all the dynamic power of `networkCost`. */
export function flitEnergiesPj(input: CostInput): FlitEnergy[] {
  return hardwareOf(input).ports.map((own) => {
    const { sendingConverter, wire, receivingConverter, buffer, crossbar, allocator, crossing, isolation } =
      flitEnergyPartsPj(own, input);
    return {
      linkPj: sendingConverter + wire + crossing + isolation,
      routerPj: receivingConverter + buffer + crossbar + allocator,
    };
  });
}
