// The page that tells an integrator how to connect a network with ports.

import type { Design } from '../../model/design.ts';
import { formatAddress } from '../../model/transactions.ts';
import { headerFieldsOf, type HeaderKind } from '../../protocol/port-headers.ts';
import { asText, table } from '../markdown.ts';
import { TOP } from '../netlist.ts';
import { openingSection, packetSections, TESTBENCH_SECTION } from '../ports-page.ts';
import { topBuses, type TopBus } from '../top-module.ts';
import { portedCores, type PortedNetlist } from './ported-netlist.ts';
import { URGENT_QOS } from '../../protocol/register-map.ts';

const code = (text: string): string => `\`${text}\``;

function notesOn({ bus, core }: TopBus): string {
  if (!core) return 'The registers';
  const { manager, target, streamsOut, streamsIn } = core.plan;
  const numbered = (signal: string, names: string[]): string =>
    names.length > 1 ? `${signal} ${names.map((name, at) => `${at}: ${asText(name)}`).join(', ')}` : '';
  const twins = [...(manager?.reads ?? []), ...(manager?.writes ?? [])].filter(({ twin }) => twin > 0);
  return {
    manager: [
      `Reaches ${[...new Set(manager?.reads.map(({ target }) => asText(target)))].join(', ')}`,
      ...twins.map(
        ({ kind, target, twin, firstId, ids }) =>
          `${kind} flow ${twin + 1} of ${asText(target)} has IDs ${firstId} to ${firstId + ids - 1}`,
      ),
    ].join('; '),
    subordinate: bus.protocol === 'AXI4' ? numbered('Top of the ID', target?.peers ?? []) : '',
    source:
      numbered(
        'TDEST',
        streamsOut.map(({ target }) => target),
      ) || `To ${asText(streamsOut.at(0)?.target ?? '')}`,
    sink:
      numbered(
        'TID',
        streamsIn.map(({ source }) => source),
      ) || `From ${asText(streamsIn.at(0)?.source ?? '')}`,
  }[bus.role];
}

function busRow(top: TopBus): (string | number)[] {
  const { bus, clocked, core } = top;
  const idBits = bus.signals.find(({ name }) => name === 'awid')?.bits ?? '';
  return [
    code(`${bus.stem}_*`),
    core ? asText(core.name) : 'Yours',
    `${bus.protocol} ${bus.role}`,
    bus.dataBits,
    idBits,
    code(clocked.clk),
    notesOn(top),
  ];
}

const HEADER_TITLES: Record<HeaderKind, string> = {
  request: 'A request',
  data: 'Read data',
  response: "A write's response",
  stream: 'A stream',
};

function packetFormat({ axi, flitBits, sideBits }: PortedNetlist): string {
  const rows = Object.entries(headerFieldsOf(axi.widths)).map(([kind, fields]) => [
    HEADER_TITLES[kind as HeaderKind],
    axi.headers[kind as HeaderKind],
    fields.map(([name, bits]) => `${name} ${bits}`).join(', '),
  ]);
  return `## Packets to and from a port

A core with no protocol that has a flow to or from a port also has \`_tuser\`, with ${sideBits} bits in each lane. These stand above the
lane's data, and the ${flitBits} bits together are a flit. Such packets have longer headers, whose fields run on from flit to flit:

${table(['Packet', 'Flits', 'Fields and their bits, the lowest first'], rows)}

The manual's page on ports says what each field means, and \`testbench/mw_test_packets.v\` is a working example.
`;
}

export function integrationPage(
  netlist: PortedNetlist,
  { settings }: Design,
  warnings: string[],
  trafficFiles: string[],
): string {
  const { addressMap, addressBits, byCore } = netlist.axi;
  const ranges = addressMap.map(({ name, members, baseAddress, rangeBytes, interleaveBytes }) => [
    asText(name),
    code(formatAddress(baseAddress)),
    code(formatAddress(baseAddress + rangeBytes - 1)),
    interleaveBytes ? `${members.map(asText).join(', ')}, for ${interleaveBytes} bytes each` : '',
  ]);
  const hasBare = netlist.cores.some(({ port, injection, ejection }) => !port && (injection ?? ejection));
  return `${openingSection(netlist, settings, warnings)}
## Buses

${table(['Pins', 'Core', 'The core is', 'Data bits', 'ID bits', 'Clock', 'Notes'], topBuses(netlist).map(busRow))}

No output depends on an input in the same cycle. Each reset is active high: invert \`ARESETn\`.

## Addresses

They have ${addressBits} bits. A manager gets DECERR for any that it does not reach. A target sees the whole address, and a member of a
group sees its own stripes, from 0 and without gaps.

${table(['Target', 'First', 'Last', 'Members'], ranges)}

## What your cores must do

- A subordinate may answer IDs in any order, but **must not interleave the beats of two read bursts**.
- Once a manager has begun a write's data, the rest must not wait for a request that it makes later. It must take read
  data and write responses without waiting for its other transactions.
- For the verified rates, use modifiable INCR bursts of the full width, and send a stream's burst without a pause.
- A manager whose FIFO is listed in \`${TOP}.h\` sets AxQOS to ${URGENT_QOS} while that is urgent. A DRAM controller serves higher AxQOS first.

## Registers

\`${TOP}.h\` has the map, and a table of settings for each mode. After a reset each path has those of its first mode. **The verdict
holds only if firmware applies a mode's table when it enters that mode.** Tie \`regs_psel\` low if nothing is to change.

Larger buffers are instances of \`mw_ram\`, which the cost counts as SRAM macros. Replace its body with yours.

${TESTBENCH_SECTION}
The first file has the traffic of the busiest mode${trafficFiles.length > 0 ? `, and ${trafficFiles.map(code).join(', ')} that of each` : ''}. The second has random bursts of
every kind, under back-pressure. Every target answers after a fixed time. A run ends with PASSED, or with the first ERROR.
${hasBare ? `\n${packetSections(netlist, settings)}` : ''}${byCore.size > portedCores(netlist).length ? `\n${packetFormat(netlist)}` : ''}`;
}
