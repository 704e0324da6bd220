// The page that tells a core's designer how to meet the network.

import { formatTile } from '../model/mesh.ts';
import type { Settings } from '../model/settings.ts';
import { formatNumber } from '../model/units.ts';
import { clockedOf } from './clocks.ts';
import { rxStreams, txStreams } from './core-streams.ts';
import { asText, table } from './markdown.ts';
import { HEADER_FLAGS, TOP, type Netlist } from './netlist.ts';
import { TESTBENCH_LIST } from './sources.ts';
import { TESTBENCH } from './testbench.ts';
import { CLOCKED } from './verilog.ts';

export const STRESS_FILE = 'testbench/stress.txt';
export const TRAFFIC_FILE = 'testbench/traffic.txt';

function aboutClocks({ clocks }: Netlist, clockMHz: number): string {
  if (clocks.length === 0)
    return `\`clk\` runs at ${formatNumber(clockMHz)} MHz, and every port is synchronous to it. \`rst\` is synchronous and active high.`;
  const rows = [{ domain: 'The network', clockMHz, pins: CLOCKED }, ...clocks].map((own) => [
    asText(own.domain),
    `\`${own.pins.clk}\``,
    `\`${own.pins.rst}\``,
    formatNumber(own.clockMHz),
  ]);
  return `${table(['Domain', 'Clock', 'Reset', 'MHz'], rows)}

The clocks need have no relation. One that runs off its frequency, or stops, costs time and loses nothing.

Each reset is synchronous to its own clock, and active high. Raise them all, and keep them all high until every clock has
had a rising edge. Then release them in any order and at any time: packets for a domain that is still in reset wait.
Once a domain has sent or been sent a packet, it must not be reset without the others.

To use your library's synchroniser cell, replace the body of \`mw_synchroniser.v\`.`;
}

export function openingSection(netlist: Netlist, { clockMHz }: Pick<Settings, 'clockMHz'>, warnings: string[]): string {
  return `# The ports of \`${TOP}\`

${aboutClocks(netlist, clockMHz)}
${warnings.map((warning) => `\n> ${asText(warning)}\n`).join('')}`;
}

/** For the cores that send and take packets themselves. */
export function packetSections(netlist: Netlist, { clockMHz }: Pick<Settings, 'clockMHz'>): string {
  const { cores, coreBits } = netlist;
  const flitBits = netlist.flitBits - netlist.sideBits;
  const streams = cores.flatMap((core) =>
    [...txStreams(core), ...rxStreams(core)].map(({ stem, isTx, lanes, serviceLevel, carries, senders }) => {
      const { clockDivider = 1 } = (isTx ? core.injection : core.ejection) ?? {};
      const way = isTx ? 'into the network' : 'to the core';
      return [
        `\`${stem}\``,
        way,
        lanes,
        lanes * flitBits,
        formatNumber(clockMHz / clockDivider),
        serviceLevel,
        carries,
        `\`${clockedOf(core).clk}\``,
        senders ? senders.join(', ') || 'none' : '',
      ];
    }),
  );
  const [response, wantsReply, read] = HEADER_FLAGS.map((_, at) => 2 * coreBits + at);
  const firstFree = 2 * coreBits + HEADER_FLAGS.length;
  const order = netlist.flows.every(({ keepsOrder }) => keepsOrder)
    ? '\nWhat goes from one stream to one core arrives on one stream, in the order in which it was sent.'
    : '';
  return `## Cores

${table(
  ['Number', 'Core', 'Identifier', 'Tile', 'Request slots'],
  cores.map(({ name, identifier, switchId, requestSlots }, number) => [
    number,
    asText(name),
    `\`${identifier}\``,
    switchId ? formatTile(switchId) : 'none',
    requestSlots,
  ]),
)}

## Streams

A beat moves on a rising edge at which \`tvalid\` and \`tready\` are both high, and holds still until then.

| Signal | Bits | Meaning |
| --- | --- | --- |
| \`_tvalid\`, \`_tready\` | 1 | The handshake |
| \`_tdata\` | lanes × ${flitBits} | A flit in each lane. Lane 0 has the lowest bits, and comes first |
| \`_tkeep\` | lanes | The lanes that hold a flit: lane 0 and up, with no gap |
| \`_tlast\` | lanes | The lanes whose flit ends a packet. The next lane may begin another |

A stream carries whole packets, one after the other. Its rate is that of the port that it shares with its core's others.${order}

${table(['Stream', 'Direction', 'Lanes', 'Data bits', 'Rate (MHz)', 'Service level', 'Carries', 'Clock', 'From cores'], streams)}

## The header

The first flit of a packet. A core may send only to those that the requirements give it a flow to, on that flow's level.

${table(
  ['Bits', 'Field'],
  [
    [`${coreBits - 1}:0`, "The destination's number"],
    [`${2 * coreBits - 1}:${coreBits}`, "The source's number"],
    [response, 'It is a reply'],
    [wantsReply, "It wants a reply, and holds one of the destination's request slots until that has left"],
    [read, 'It is a read, or the data of one'],
    ...(firstFree < flitBits ? [[`${flitBits - 1}:${firstFree}`, 'Free for the cores']] : []),
  ],
)}
`;
}

export const TESTBENCH_SECTION = `## The testbench

From this folder, with Verilator 5:

    verilator --binary -j 0 --top-module ${TESTBENCH} -f ${TESTBENCH_LIST}
    obj_dir/V${TESTBENCH} +traffic=${TRAFFIC_FILE}
    obj_dir/V${TESTBENCH} +traffic=${STRESS_FILE}

Or, far more slowly, with Icarus:

    iverilog -g2012 -o noc.vvp -f ${TESTBENCH_LIST}
    vvp noc.vvp +traffic=${TRAFFIC_FILE}
`;

export function portsPage(netlist: Netlist, settings: Pick<Settings, 'clockMHz'>, warnings: string[]): string {
  return `${openingSection(netlist, settings, warnings)}
${packetSections(netlist, settings)}
${TESTBENCH_SECTION}
The first file has a lone packet of each flow, and then each mode's traffic. The second has each mode in overload,
without and with back-pressure from the cores.
`;
}
