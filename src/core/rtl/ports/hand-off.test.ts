import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { hasRtlTools, toolbox } from '../../../tools/testing/rtl-tools.ts';
import { interfaceAreasOf } from '../../analyse/interface-areas.ts';
import { clockLimitOf } from '../../cost/clock-limit.ts';
import { clockProblems } from '../../design/problems.ts';
import { demandOf } from '../../protocol/demand.ts';
import { flow } from '../../testing/small-designs.ts';
import { qosOf, read, socOf, starOf, write } from '../../testing/transactions.ts';
import { blueprintOf } from '../design-netlist.ts';
import { rtlFiles } from '../export-rtl.ts';
import { designSources } from '../sources.ts';
import { portedBlueprint, randomSoc } from '../testing/random-soc.ts';
import { lint } from '../verilator.ts';
import { portedCores } from './ported-netlist.ts';

const library = await toolbox.library();
const AXI = { protocol: 'AXI4' };
const filesOf = (design) => rtlFiles(blueprintOf(design), library, 1);
const pair = (cores = {}, settings = {}, more = {}) =>
  starOf(
    socOf([read('ram', 'cpu', 100), write('cpu', 'ram', 100)], { cpu: AXI, ram: AXI, ...cores }, more),
    settings,
    1,
  );

describe('the export of a design with ports', () => {
  it('has conventional pins, and lists each of them in its IP-XACT component', () => {
    const files = filesOf(
      pair({ ram: { ...AXI, baseAddress: 0x8000_0000, interface: { widthBits: 64, clockMHz: 1000 } } }),
    );
    const pins = [...files['noc.v'].matchAll(/^ +(?:in|out)put +wire +(?:\[.*\] +)?(\w+)/gm)].map(([, name]) => name);
    expect(pins).toEqual(expect.arrayContaining(['clk', 'cpu_axi_arvalid', 'ram_axi_wstrb', 'regs_psel']));
    expect(files['noc.v']).toMatch(/output +wire +\[ *63:0\] +ram_axi_wdata/);
    const listed = [...files['noc.xml'].matchAll(/<ipxact:port>\s*<ipxact:name>(\w+)/g)].map(([, name]) => name);
    expect(listed).toEqual(pins);
    expect(files['noc.h']).toMatch(/RAM_BASE.*0x0*80000000/);
    expect(files['ports.md']).toContain('| ram | `0x80000000` | `0x800FFFFF` |');
  });

  it.skipIf(!hasRtlTools)(
    'keeps any name as text in the Verilog, the header and the component',
    { timeout: 60_000 },
    async () => {
      const names = ['module', '*/ #error <b>&"', 'a b', 'a_b', 'regs', '核'];
      const flows = names.slice(1).map((name) => read(name, names[0], 10, { mode: '*/ x\n#error' }));
      const files = filesOf(starOf(socOf(flows, Object.fromEntries(names.map((name) => [name, AXI]))), {}, 1));
      expect(await toolbox.withTool('verilator', (folder) => folder.write(files).then(() => lint(folder)))).toEqual([]);
      const compile = ['-x', 'c', '-std=c99', '-Wall', '-Werror', '-pedantic', '-Wno-unused', '-fsyntax-only', '-'];
      expect(execFileSync('gcc', compile, { input: files['noc.h'], encoding: 'utf8' })).toBe('');
      expect(files['noc.xml']).not.toMatch(/<b>|&(?!\w+;)/);
    },
  );

  it.skipIf(!hasRtlTools)('has no output that depends on an input in the same cycle', { timeout: 60_000 }, async () => {
    const cores = {
      cpu: AXI,
      ram: AXI,
      uart: { protocol: 'APB' },
      irq: { protocol: 'AXI4-Lite' },
      cam: { protocol: 'AXI4-Stream' },
    };
    const flows = [...['ram', 'uart', 'irq'].map((name) => read(name, 'cpu', 1)), flow('cam', 'cpu', 1)];
    const sources = designSources(portedBlueprint(starOf(socOf(flows, cores), {}, 1)).netlist, library);
    const script = `read_verilog -defer ${Object.keys(sources).join(' ')}; hierarchy -top noc; proc; flatten; memory -nordff; opt_clean`;
    const reached = await toolbox.withTool('yosys', async (folder) => {
      await folder.write(sources);
      const { output } = await folder.run('yosys', [
        '-q',
        '-p',
        `${script}; tee -o reached.txt select -list i:* %co*:-[Q] o:* %i`,
      ]);
      return output + (await folder.read('reached.txt'));
    });
    expect(reached.match(/^(noc\/|ERROR).*/gm) ?? []).toEqual([]);
  });

  it.each([
    ['APB is only for subordinates', () => pair({ cpu: { protocol: 'APB' } })],
    ['need flits of 32, 64', () => pair({}, { flitBits: 48 })],
    ['"ram" has 48 bits', () => pair({ ram: { ...AXI, interface: { widthBits: 48, clockMHz: 1000 } } })],
  ])('is refused where %s', (message, design) => {
    expect(() => filesOf(design())).toThrow(message);
  });
});

describe('the cost of ports', () => {
  const areasOf = (design) => interfaceAreasOf(design, demandOf(design));
  const areaOf = (design) => areasOf(design).ports.get('cpu').logicUm2;

  it('grows with their width and their regulators, and the counters can be left out', () => {
    const regulated = {
      qos: 'given',
      qosPlan: [qosOf('cpu', 'ram', 'read', { regulator: { rateMBps: 200, burstBytes: 64 } })],
    };
    expect(areaOf(pair({}, regulated))).toBeGreaterThan(areaOf(pair()));
    expect(areaOf(pair({ cpu: { ...AXI, interface: { widthBits: 256, clockMHz: 1000 } } }))).toBeGreaterThan(
      areaOf(pair()),
    );
    expect(areasOf(pair())).toMatchObject({
      plainUm2: 0,
      ownUm2: 0,
      registersUm2: expect.closeTo(2 * 32 * 8.0869),
    });
    expect(areasOf(pair({}, { counterBits: 0 })).registersUm2).toBe(0);
  });

  it("has synchronisers for a domain of the network's frequency, but not for one on the network's clock", () => {
    const registersUm2 = (clockMHz) => {
      const cores = { cpu: { ...AXI, clockDomain: 'own' } };
      return areasOf(pair(cores, {}, { domains: [{ name: 'own', clockMHz }] })).registersUm2;
    };
    expect(registersUm2(1000)).toBe(registersUm2(999));
    expect(registersUm2(1000)).toBeGreaterThan(registersUm2('network'));
  });

  it('is the same for a setting that is undefined as for one that is absent', () => {
    const design = pair();
    const settings = { ...design.settings, axiIdBits: undefined, axiUserBits: undefined, counterBits: undefined };
    expect(areasOf({ ...design, settings })).toEqual(areasOf(design));
  });

  it('is that of the ports that the Verilog has', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const design = randomSoc(seed, { isMixed: true });
      const built = portedCores(portedBlueprint(design).netlist);
      expect([...areasOf(design).ports.keys()]).toEqual(built.map(({ name }) => name));
    }
  });

  it("limits the network's clock, or that of their own domain", () => {
    const problemsOf = (design) => clockProblems(clockLimitOf(design), design).map(({ message }) => message);
    expect(problemsOf(pair())).toEqual([]);
    expect(problemsOf(pair({}, { clockMHz: 1600 }))).toEqual([
      expect.stringContaining('allows 1,471 MHz. The slowest part is the port of "cpu"'),
    ]);
    const apart = pair({ cpu: { ...AXI, clockDomain: 'fast' } }, {}, { domains: [{ name: 'fast', clockMHz: 2000 }] });
    expect([clockLimitOf(apart).isMet, ...problemsOf(apart)]).toEqual([
      false,
      expect.stringContaining('The port of "cpu" allows 1,471 MHz, and its clock domain "fast" has 2,000'),
    ]);
  });
});
