// picorv32 runs a program out of verilog-axi's RAM, while that project's DMA copies between two others across clocks.

import { importText } from '../../src/core/import/testing/sample-files.ts';
import { createRandom } from '../../src/core/math/random.ts';
import { everyClock } from '../../src/core/rtl/clocks.ts';
import { TOP } from '../../src/core/rtl/netlist.ts';
import type { PortedNetlist } from '../../src/core/rtl/ports/ported-netlist.ts';
import { designSources, TESTBENCH_LIST } from '../../src/core/rtl/sources.ts';
import { TESTBENCH } from '../../src/core/rtl/testbench.ts';
import { portedBlueprint } from '../../src/core/rtl/testing/random-soc.ts';
import { topBuses, topPins, type TopBus } from '../../src/core/rtl/top-module.ts';
import { buildTestbench, lastLines } from '../../src/core/rtl/verilator.ts';
import { instance, joined, numbers, wires, type Bindings } from '../../src/core/rtl/verilog.ts';
import { toolbox } from '../../src/tools/testing/rtl-tools.ts';
import { printTable, whole } from '../table.ts';
import { timedJob } from '../timed-job.ts';
import { picorv32, verilogAxi } from './peer-sources.ts';
import { programFor, runProgram } from './program.ts';

const RAM_LOG = 16;
const BASES = { code: 0, source: 0x1000_0000, sink: 0x2000_0000 };
type Ram = keyof typeof BASES;
const RAMS = Object.keys(BASES) as Ram[];
/** From, to and bytes. They start at any byte, and cross pages. */
const COPIES = [
  [0, 0, 16_384],
  [16_387, 20_001, 9000],
  [30_000, 30_005, 3],
  [33_333, 40_960, 20_001],
];
const MOST_CYCLES = 1_000_000;

const SHEET = `Initiator,Target,Kind,Bandwidth [MB/s],Burst [B]
cpu,code,read,100,4
cpu,code,write,20,4
cpu,source,read,20,4
dma,source,read,600,128
dma,sink,write,600,128

Core,Protocol,Width [bit],Clock [MHz],Clock domain,Base address,Address range
cpu,AXI4-Lite,32,1000
dma,AXI4,64,370,slow
${RAMS.map((name, at) => `${name},AXI4,${[32, 128, 32][at]},${['1000,', '1000,', '730,middle'][at]},0x${BASES[name].toString(16)},64 KiB`).join('\n')}

Domain,Clock [MHz]
slow,370
middle,730
`;

/** The pins of the bus that the peer's module has too. */
function tapsFor({ bus }: TopBus, prefix: string, text: string): Bindings {
  const shared = bus.signals.filter(({ name }) => text.includes(prefix + name));
  return Object.fromEntries(shared.map(({ name }) => [prefix + name, `${bus.stem}_${name}`]));
}

function benchModule(netlist: PortedNetlist, peers: Record<string, string>): string {
  const buses = new Map(topBuses(netlist).map((one) => [one.core?.name, one]));
  const busOf = (name: string): TopBus => buses.get(name) as TopBus;
  const pins = topPins(netlist);
  const [cpu, dma] = [busOf('cpu'), busOf('dma')];
  const column = (at: number, base = 0): string =>
    `{${numbers(
      32,
      COPIES.map((copy) => base + copy[at]),
    )} >> 32 * asked}[31:0]`;
  const periods = [1, ...netlist.clocks.map(({ cycles }) => cycles)];
  const clocks = everyClock(netlist);
  return [
    `module ${TESTBENCH};`,
    ...wires(pins),
    'reg is_reset = 1;\ninteger asked = 0, copied = 0, cycle = 0, copy_cycles = 0, program_cycles = 0;\nwire trap, takes, has_copied;\nwire [3:0] error;',
    ...clocks.flatMap(({ clk, rst }, at) => [
      `reg ${clk}_made = 0, ${rst}_made = 1;`,
      `always #${Math.round(500 * periods[at])} ${clk}_made = !${clk}_made;`,
      `always @(posedge ${clk}) ${rst}_made <= is_reset;`,
      `assign {${clk}, ${rst}} = ${joined([`${rst}_made`, `${clk}_made`])};`,
    ]),
    ...instance(TOP, 'network', {}, Object.fromEntries(pins.map(({ name }) => [name, name]))),
    ...instance(
      'picorv32_axi',
      'cpu',
      {},
      {
        ...{ clk: cpu.clocked.clk, resetn: `!${cpu.clocked.rst}`, trap: 'trap' },
        ...tapsFor(cpu, 'mem_axi_', peers['picorv32.v']),
      },
    ),
    ...instance(
      'axi_cdma',
      'dma',
      {
        AXI_DATA_WIDTH: dma.bus.dataBits,
        AXI_ADDR_WIDTH: 32,
        AXI_ID_WIDTH: netlist.axi.widths.idBits,
        ENABLE_UNALIGNED: 1,
      },
      {
        ...{ ...dma.clocked, ...tapsFor(dma, 'm_axi_', peers['axi_cdma.v']), enable: "1'b1" },
        ...{
          s_axis_desc_read_addr: column(0, BASES.source),
          s_axis_desc_write_addr: column(1, BASES.sink),
          s_axis_desc_len: column(2),
        },
        ...{ s_axis_desc_valid: `asked < ${COPIES.length}`, s_axis_desc_ready: 'takes' },
        ...{ m_axis_desc_status_valid: 'has_copied', m_axis_desc_status_error: 'error' },
      },
    ),
    ...RAMS.flatMap((name) => {
      const own = busOf(name);
      const ID_WIDTH = own.bus.signals.find((signal) => signal.name === 'arid')?.bits ?? 1;
      return instance(
        'axi_ram',
        name,
        { DATA_WIDTH: own.bus.dataBits, ADDR_WIDTH: RAM_LOG, ID_WIDTH },
        { ...own.clocked, ...tapsFor(own, 's_axi_', peers['axi_ram.v']) },
      );
    }),
    `always @(posedge ${dma.clocked.clk}) if (!${dma.clocked.rst}) begin`,
    `  if (takes && asked < ${COPIES.length}) asked <= asked + 1;\n  if (has_copied && error == 0) copied <= copied + 1;\nend`,
    'always @(posedge clk) begin\n  cycle <= cycle + 1;\n  is_reset <= cycle < 20;\n  if (!trap) program_cycles <= cycle;',
    `  if (copied < ${COPIES.length}) copy_cycles <= cycle;\n  if (cycle == 1) begin`,
    ...RAMS.map((name) => `    $readmemh("${name}.before", ${name}.mem);`),
    `  end\n  if (trap && copied == ${COPIES.length} || cycle == ${MOST_CYCLES}) begin`,
    ...RAMS.map((name) => `    $writememh("${name}.after", ${name}.mem);`),
    '    $display("CYCLES %0d %0d", program_cycles, copy_cycles);\n    $finish;\n  end\nend\nendmodule\n',
  ].join('\n');
}

function toHex(memory: Buffer, bytes: number): string {
  const wordAt = (at: number): string =>
    Buffer.from(memory.subarray(at * bytes, (at + 1) * bytes))
      .reverse()
      .toString('hex');
  return `${Array.from({ length: memory.length / bytes }, (_, at) => wordAt(at)).join('\n')}\n`;
}

function fromHex(text: string): Buffer {
  return Buffer.concat((text.match(/^[\da-f]+$/gm) ?? []).map((word) => Buffer.from(word, 'hex').reverse()));
}

export async function benchPeers(): Promise<void> {
  const [axi, cpu] = [verilogAxi('axi_ram', 'axi_cdma'), picorv32()];
  if (!axi || !cpu) {
    console.log('\nSkipped: it needs the checkouts of verilog-axi and picorv32, in VERILOG_AXI and PICORV32.');
    return;
  }
  const { warnings, ...requirements } = importText(SHEET);
  if (warnings.length > 0) throw new Error(warnings.join('\n'));
  const { output } = await timedJob('design', { requirements, settings: { clockMHz: 1000, topology: 'auto' } });
  const { netlist } = portedBlueprint(output.design);
  const random = createRandom(1);
  const [code, source, sink] = RAMS.map(() =>
    Buffer.from(Array.from({ length: 2 ** RAM_LOG }, () => random.below(256))),
  );
  const memories = { code, source, sink };
  code.set(programFor(BASES.source));
  const bytesOf = (name: Ram): number => 2 ** (netlist.axi.byCore.get(name)?.portLog ?? 0);
  const sources = {
    ...axi,
    ...cpu,
    ...designSources(netlist, await toolbox.library()),
    'bench.v': benchModule(netlist, { ...axi, ...cpu }),
  };
  await toolbox.withTool('verilator', async (folder) => {
    const images = RAMS.map((name): [string, string] => [`${name}.before`, toHex(memories[name], bytesOf(name))]);
    await folder.write({
      ...sources,
      ...Object.fromEntries(images),
      [TESTBENCH_LIST]: Object.keys(sources).join('\n'),
    });
    await buildTestbench(folder);
    const run = await folder.run(`./obj_dir/V${TESTBENCH}`, []);
    const cycles = /CYCLES (\d+) (\d+)/.exec(run.output)?.slice(1).map(Number);
    if (!cycles) throw new Error(lastLines(run.output));
    const before = RAMS.map((name) => Buffer.from(memories[name]));
    runProgram(code, source);
    for (const [from, to, bytes] of COPIES) source.copy(sink, to, from, from + bytes);
    const rows = RAMS.map(async (name, at) => {
      const differing = (other: Buffer): string =>
        whole(memories[name].filter((byte, place) => byte !== other[place]).length);
      const after = fromHex(await folder.read(`${name}.after`));
      return {
        RAM: name,
        Bits: 8 * bytesOf(name),
        'Bytes that must change': differing(before[at]),
        'Wrong bytes': differing(after),
      };
    });
    printTable('picorv32 and verilog-axi through the network', await Promise.all(rows));
    const [program, copies] = cycles.map((own) => (own < MOST_CYCLES - 1 ? `${whole(own)} cycles` : 'NO END'));
    console.log(`The program: ${program}. The copies, beside it: ${copies}.`);
  });
}
