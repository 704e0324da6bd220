// The address map and the registers, for firmware. No name of a user's reaches it but as an identifier.

import { SERVICE_LEVELS } from '../../model/requirements.ts';
import { RATE_UNITS } from '../../protocol/port-beats.ts';
import { pathsOf } from '../../protocol/port-plan.ts';
import { GENERATED, identifiersFor } from '../verilog.ts';
import { portedCores, type PortedNetlist } from './ported-netlist.ts';
import { CONTROL_FIELDS, URGENT_QOS } from '../../protocol/register-map.ts';
import { RegisterNames } from './register-names.ts';

const word = (value: number): string => `0x${value.toString(16).toUpperCase().padStart(8, '0')}u`;
const address = (value: number): string => `UINT64_C(${word(value).slice(0, -1)})`;
const define = (name: string, value: string | number): string => `#define NOC_${name} ${value}`;

export function cHeader(netlist: PortedNetlist, modes: string[]): string {
  const { addressMap, registers } = netlist.axi;
  const names = new RegisterNames(netlist);
  const modeNames = identifiersFor(modes, 'mode');
  const paths = portedCores(netlist).flatMap(({ plan }) => pathsOf(plan).map((path) => ({ path, plan })));
  const urgent = paths.flatMap(({ path }) => {
    const bytes = Math.max(0, ...path.flows.map(({ initiation }) => initiation.qos.urgentBelowBytes ?? 0));
    return bytes > 0 ? define(`URGENT_BYTES_${names.ofPath(path)}`, bytes) : [];
  });
  const dests = paths.flatMap(({ path, plan }) =>
    path.kind === 'stream' && plan.streamsOut.length > 1
      ? define(
          `TDEST_${names.ofPath(path)}`,
          plan.streamsOut.findIndex((own) => own === path),
        )
      : [],
  );
  const sections = [
    [`/* The network's address map and registers. ${GENERATED} */`, '#ifndef NOC_H', '#define NOC_H'],
    ['#include <stdint.h>'],
    [
      '/* The address map. The members of a group take turns for INTERLEAVE bytes each. */',
      ...addressMap.flatMap((range) => [
        define(`MAP_${names.ofRange(range)}_BASE`, address(range.baseAddress)),
        define(`MAP_${names.ofRange(range)}_SIZE`, address(range.rangeBytes)),
        ...(range.interleaveBytes
          ? [define(`MAP_${names.ofRange(range)}_INTERLEAVE`, `${range.interleaveBytes}u`)]
          : []),
      ]),
    ],
    [
      '/* The registers, in bytes from the start of the register block. IDENTITY holds NOC_IDENTITY in the Verilog that',
      '   this header is for. The counters can only be read, and wrap round. */',
      define('IDENTITY', word(registers.words[0].reset)),
      ...[
        ...registers.words.map((one) => ({ name: names.ofWord(one), address: one.address })),
        ...registers.counters.map((one) => ({ name: names.ofCounter(one), address: one.address })),
      ]
        .sort((a, b) => a.address - b.address)
        .map((one) => define(`REG_${one.name}`, word(one.address))),
    ],
    [
      '/* The fields of a CONTROL register. A path has only those that the design uses. */',
      ...Object.entries(CONTROL_FIELDS).flatMap(([name, [lowest, bits]]) => [
        define(`CONTROL_${name.toUpperCase()}_SHIFT`, lowest),
        define(`CONTROL_${name.toUpperCase()}_MASK`, word((2 ** bits - 1) * 2 ** lowest)),
      ]),
      ...SERVICE_LEVELS.map((level, at) => define(`LEVEL_${level.toUpperCase().replace('-', '_')}`, at)),
    ],
    [
      "/* A RATE register holds this for one byte in each cycle of its port's clock, and 0 for no regulator. */",
      define('RATE_ONE', `${RATE_UNITS}u`),
    ],
    urgent.length > 0
      ? [
          '/* A manager must set AxQOS to NOC_URGENT_QOS while less than this is left of its FIFO. */',
          define('URGENT_QOS', URGENT_QOS),
          ...urgent,
        ]
      : [],
    dests.length > 0 ? ['/* The TDEST of each stream. */', ...dests] : [],
    ['struct noc_setting {', '  uint32_t offset, value;', '};'],
    [
      "/* Sets a mode's table, while the initiators whose level or stalling it changes have nothing under way. */",
      'static inline void noc_apply(volatile uint32_t *registers, const struct noc_setting *table) {',
      '  for (; table->offset != 0; table++) registers[table->offset / 4] = table->value;',
      '}',
    ],
    ...modes.map((mode, at) => [
      `static const struct noc_setting noc_mode_${modeNames[at]}[] = {`,
      ...registers.words.flatMap((one) => {
        const value = one.mask === 0 ? undefined : one.byMode.get(mode);
        return value === undefined ? [] : `    {NOC_REG_${names.ofWord(one)}, ${word(value)}},`;
      }),
      '    {0, 0},',
      '};',
    ]),
    ['#endif'],
  ];
  return `${sections.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`;
}
