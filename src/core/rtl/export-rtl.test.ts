import { describe, expect, it } from 'vitest';
import { hasRtlTools, toolbox } from '../../tools/testing/rtl-tools.ts';
import { flow, layoutOf, randomLayout, requirementsOf, uniformDesign } from '../testing/small-designs.ts';
import { blueprintOf } from './design-netlist.ts';
import { rtlFiles } from './export-rtl.ts';
import { lint } from './verilator.ts';

const library = await toolbox.library();
const filesOf = (design) => rtlFiles(blueprintOf(design), library, 1);
const pair = (settings, size?) =>
  uniformDesign(layoutOf(requirementsOf([flow('a', 'b', 100)]), { rows: 1, cols: 2 }, settings), size);
const HOSTILE = ['module', '*/ $finish; //', '<b>|x`\n"', '核', 'clk', 'CLK'];
const hostile = uniformDesign(
  layoutOf(requirementsOf(HOSTILE.map((name, at) => flow(name, HOSTILE.at(at - 1), 50, { mode: 'a b\n$finish' }))), {
    rows: 2,
    cols: 3,
  }),
);

it('gives each router exactly its ports and buffers, and lists every file', () => {
  const files = filesOf(pair({ clockMHz: 250 }, { lanes: 2, vcs: 3, bufferFlits: 14 }));
  const router = files['noc_router_0_0.v'];
  expect(router.match(/mw_(in|out)put #/g)).toEqual(['mw_input #', 'mw_output #']);
  expect(router).toMatch(/from_core_a_word.*to_east_word/s);
  expect(router).toMatch(/\.LANES\(2\),\s+\.VCS\(3\),\s+\.DEPTHS\({32'd14, 32'd14, 32'd14}\)/);
  expect(files['noc.sdc']).toContain('-period 4 ');
  expect(files['ports.md']).toContain('| `b_rx2` | to the core | 2 | 64 | 250 |');
  expect(files['ports.md']).toMatch(/`b_rx0`.*\| 0 \|\n.*`b_rx1`.*\| none \|/);
  const listed = files['testbench/files.f'].trim().split('\n');
  expect(listed).toEqual(
    Object.keys(files)
      .filter((name) => name.endsWith('.v'))
      .sort(),
  );
});

it.each([
  [{ routing: 'odd-even' }, 'The adaptive routing "odd-even" has no RTL'],
  [{ routing: 'o1turn' }, '"o1turn" has no RTL'],
  [{ interconnect: 'benoc' }, 'The interconnect "benoc"'],
  [{ interconnect: 'bypass' }, 'The interconnect "bypass"'],
])('refuses %o by name', (settings, message) => {
  const design = pair({});
  expect(() => blueprintOf({ ...design, settings: { ...design.settings, ...settings } })).toThrow(message);
});

it('says when packets can overtake each other', () => {
  const warningsOf = (packetOrder, vcs) =>
    blueprintOf(pair({ packetOrder }, { lanes: 1, vcs, bufferFlits: 5 })).warnings;
  expect([warningsOf(undefined, 2), warningsOf('any', 1)]).toEqual([[], []]);
  expect(warningsOf('any', 2)).toEqual([expect.stringContaining('overtake')]);
});

it("keeps users' names out of the Verilog and the traffic, and as text in the page", () => {
  const { 'ports.md': page, 'testbench/mw_traffic.v': _player, ...rest } = filesOf(hostile);
  expect(Object.values(rest).join()).not.toMatch(/\$finish|核|<b>/);
  expect(page).toContain('| \\<b\\>\\|x\\` " | `b_x` |');
});

describe.skipIf(!hasRtlTools)("Verilator's lint", () => {
  it.each([
    ['any names', hostile],
    ['one lane and a buffer of one flit', pair({ routerCycles: 1 }, { lanes: 1, vcs: 2, bufferFlits: 1 })],
    ['a random design', uniformDesign(randomLayout(1), { lanes: 1, vcs: 2, bufferFlits: 5 })],
    [
      'three lanes under VALID/WAIT',
      uniformDesign(randomLayout(1, { flowControl: 'valid-wait' }), { lanes: 3, vcs: 1, bufferFlits: 24 }),
    ],
  ])('is clean for %s', async (_, design) => {
    const warnings = await toolbox.withTool('verilator', (folder) =>
      folder.write(filesOf(design)).then(() => lint(folder)),
    );
    expect(warnings).toEqual([]);
  });

  it('reports a warning', async () => {
    const files = filesOf(pair({}));
    const spoilt = { ...files, 'noc.v': files['noc.v'].replace('endmodule', 'wire idle;\nendmodule') };
    const warnings = await toolbox.withTool('verilator', (folder) => folder.write(spoilt).then(() => lint(folder)));
    expect(warnings).toEqual([expect.stringMatching(/UNUSED.*idle/)]);
  });
});
