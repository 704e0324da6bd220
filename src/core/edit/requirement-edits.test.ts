import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isTotal } from '../import/layouts/vocabulary.ts';
import { cleanText } from '../import/sheet.ts';
import { isInputError } from '../model/input-error.ts';
import { flowKey, requirementsSchema, type Requirements } from '../model/requirements.ts';
import { cellsToText, textToCells } from './clipboard-cells.ts';
import { CHAIN_FIELDS, deleteChains, editChains } from './edit-chains.ts';
import { CORE_FIELDS, deleteCores, editCores } from './edit-cores.ts';
import { deleteFlows, editFlows, FLOW_FIELDS, FLOW_KINDS } from './edit-flows.ts';
import { Names } from './names.ts';
import type { Field, RowEdit } from './row-edits.ts';
import { TrafficMatrix } from './traffic-matrix.ts';

const START: Requirements = {
  cores: [
    { name: 'a', widthMm: 2, tile: [0, 1], onEdge: true, interface: { widthBits: 64, clockMHz: 400 } },
    { name: 'b', widthMm: 0.5, heightMm: 1.25, serviceNs: 0, requestSlots: 2, acknowledgesWrites: false },
    { name: 'c', outstandingReads: 4 },
  ],
  modes: ['call', 'video'],
  flows: [
    { source: 'a', destination: 'b', kind: 'stream', mode: 'call', bandwidthMBps: 100 / 3, latencyNs: 300 },
    { source: 'a', destination: 'b', kind: 'write', mode: 'call', bandwidthMBps: 1e-7, latencyNs: 90, burstBytes: 64 },
    { source: 'b', destination: 'c', kind: 'stream', mode: 'call', bandwidthMBps: 20, latencyNs: null },
    { source: 'a', destination: 'b', kind: 'stream', mode: 'video', bandwidthMBps: 7, latencyNs: 5, percentile: 99.9 },
  ],
  chains: [{ path: ['a', 'b', 'c'], latencyNs: 900 }],
  notes: [],
};
const SEEDED = { seed: 6, numRuns: 300 };

const text = fc.oneof(
  fc.constantFrom('a', 'B', ' c ', 'd', 'D', 'call', 'VIDEO', 'All', 'Total', 'x\u200b\ny', '=1+1', 'read', 'stream'),
  fc.constantFrom('', '0', '-5', '64', '99.5', '1e308 TB/s', '2 GB/s', '1us', '2x3', '1,2', '8 @ 1GHz', 'c -> a', 'no'),
  fc.string({ maxLength: 4 }),
);
type Step = (requirements: Requirements) => Requirements;

function listSteps<Row>(
  part: 'flows' | 'cores' | 'chains',
  fields: Record<string, Field<Row>>,
  edit: (requirements: Requirements, edits: RowEdit<Row>[]) => Requirements,
  remove: (requirements: Requirements, indices: number[]) => Requirements,
): fc.Arbitrary<Step> {
  const cells = fc.array(fc.tuple(fc.constantFrom(...Object.values(fields)), text), { minLength: 1, maxLength: 2 });
  return fc.tuple(fc.nat(5), fc.nat(15), cells).map(([at, dice, cells]) => (now) => {
    const index = at < now[part].length ? at : undefined;
    return dice === 15 && index !== undefined ? remove(now, [index]) : edit(now, [{ index, place: 'Row', cells }]);
  });
}

const step = fc.oneof(
  listSteps('flows', FLOW_FIELDS, editFlows, deleteFlows),
  listSteps('cores', CORE_FIELDS, editCores, deleteCores),
  listSteps('chains', CHAIN_FIELDS, editChains, deleteChains),
  fc
    .tuple(fc.constantFrom('bandwidthMBps', 'latencyNs'), fc.constantFrom(undefined, ...FLOW_KINDS), fc.nat(8), text)
    .map(([figure, kind, at, typed]): Step => {
      return (now) => {
        const side = now.cores.length;
        const matrix = new TrafficMatrix(now, { figure, kind, mode: now.modes[0] });
        return matrix.written(at % side, Math.floor(at / side) % side, [[typed]]);
      };
    }),
);

test('any run of edits keeps the requirements valid, and never alters an earlier state', () => {
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(step, { minLength: 30, maxLength: 60 }), (steps) => {
      let now = START;
      for (const apply of steps) {
        const [before, asText] = [now, JSON.stringify(now)];
        try {
          now = apply(now);
        } catch (error) {
          if (!isInputError(error)) throw error;
        }
        expect(JSON.stringify(before)).toBe(asText);
        if (now === before) continue;
        accepted++;
        expect(requirementsSchema.safeParse(now).error).toBeUndefined();
        expect(new Set(now.flows.map(flowKey)).size).toBe(now.flows.length);
        for (const names of [now.modes, now.cores.map(({ name }) => name)]) {
          expect(names.filter((name) => cleanText(name) !== name || isTotal(name))).toEqual([]);
          expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length);
        }
        expect(now.modes.map((mode) => mode.toLowerCase())).not.toContain('all');
      }
    }),
    SEEDED,
  );
  expect(accepted).toBeGreaterThan(SEEDED.numRuns);
}, 60_000);

test('every field reads back the text that it shows', () => {
  const check = <Row>(rows: Row[], fields: Record<string, Field<Row>>) => {
    for (const row of rows) {
      const parts = Object.values(fields).map((field) => field.read(String(field.value(row) ?? ''), new Names(START)));
      expect(Object.assign({}, ...parts)).toEqual(row);
    }
  };
  check(START.flows, FLOW_FIELDS);
  check(START.cores, CORE_FIELDS);
  check(START.chains, CHAIN_FIELDS);
});

test('an edit converts units, and shares what it leaves alone', () => {
  const next = editFlows(START, [{ index: 2, place: 'Row 3', cells: [[FLOW_FIELDS.bandwidthMBps, '8 Gb/s']] }]);
  expect(next.flows[2].bandwidthMBps).toBe(1000);
  expect(next.flows[0]).toBe(START.flows[0]);
  expect(next.cores).toBe(START.cores);
  expect(editFlows(next, [{ index: 2, place: 'Row 3', cells: [[FLOW_FIELDS.bandwidthMBps, '1 GB/s']] }])).toBe(next);
  expect(CORE_FIELDS.size.read('500 x 800 um')).toEqual({ widthMm: 0.5, heightMm: 0.8 });
});

test('a refusal names the cell and the cause', () => {
  const edit = (field: keyof typeof FLOW_FIELDS, typed: string) => () =>
    editFlows(START, [{ index: 3, place: 'Row 4', cells: [[FLOW_FIELDS[field], typed]] }]);
  expect(edit('bandwidthMBps', '-1')).toThrow('Row 4, Bandwidth: "-1" is not above 0.');
  expect(edit('source', 'z')).toThrow('Row 4, Source: there is no core named "z"');
  expect(edit('source', 'B')).toThrow('Row 4: "b" cannot send to itself.');
  expect(() =>
    editFlows(START, [
      {
        index: 1,
        place: 'Row 2',
        cells: [
          [FLOW_FIELDS.kind, 'stream'],
          [FLOW_FIELDS.burstBytes, ''],
        ],
      },
    ]),
  ).toThrow('Row 2: there is already a stream a → b in mode call.');
  expect(() => deleteFlows(START, [0, 1, 2, 3])).toThrow('at least one');
});

test('two cores may swap names, in their flows and chains too', () => {
  const rename = (index: number, name: string): RowEdit<Requirements['cores'][number]> => {
    return { index, place: 'Row', cells: [[CORE_FIELDS.name, name]] };
  };
  const next = editCores(START, [rename(0, 'b'), rename(1, 'a')]);
  expect(next.flows.map(({ source, destination }) => source + destination)).toEqual(['ba', 'ba', 'ac', 'ba']);
  expect(next.chains[0].path).toEqual(['b', 'a', 'c']);
});

test('a core takes its flows and chains with it, and a mode goes with its last flow', () => {
  const { flows, chains, modes } = deleteCores(START, [0]);
  expect({ flows, chains, modes }).toEqual({ flows: [START.flows[2]], chains: [], modes: ['call'] });
});

test('a cell of several flows shows their sum or their tightest limit, and takes no one value', () => {
  const matrix = new TrafficMatrix(START, { figure: 'bandwidthMBps', mode: 'call' });
  expect(matrix.valueAt(0, 1)).toBe(100 / 3 + 1e-7);
  expect(new TrafficMatrix(START, { figure: 'latencyNs', mode: 'call' }).valueAt(0, 1)).toBe(90);
  expect(() => matrix.written(0, 1, [['5']])).toThrow('a → b: this cell holds 2 flows');
  expect(() => matrix.written(2, 2, [['', '']])).toThrow('past the edge');
});

test('a matrix shows what was written into it, and leaves other kinds and modes alone', () => {
  const slice = { figure: 'bandwidthMBps', mode: 'call', kind: 'stream' } as const;
  fc.assert(
    fc.property(fc.array(fc.nat(3), { minLength: 9, maxLength: 9 }), (numbers) => {
      const cells = [0, 1, 2].map((row) => [0, 1, 2].map((col) => (row === col ? 0 : numbers[3 * row + col])));
      const next = new TrafficMatrix(START, slice).written(
        0,
        0,
        cells.map((line) => line.map(String)),
      );
      const matrix = new TrafficMatrix(next, slice);
      expect(cells.map((line, row) => line.map((_, col) => matrix.valueAt(row, col) ?? 0))).toEqual(cells);
      expect(next.flows).toEqual(expect.arrayContaining([START.flows[1], START.flows[3]]));
    }),
    SEEDED,
  );
});

test('cells come back from the clipboard as they went, and none goes as a formula', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', '1', '=', '+', '@', '-', "'", '"', '\t', '\n'), maxLength: 4 });
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 }), (cells) => {
      expect(textToCells(cellsToText(cells))).toEqual(cells);
    }),
    SEEDED,
  );
  expect(cellsToText([['=1+1', '5']])).toBe("'=1+1\t5\n");
  expect(textToCells('1\t2\r\n\t4\r\n')).toEqual([
    ['1', '2'],
    ['', '4'],
  ]);
});
