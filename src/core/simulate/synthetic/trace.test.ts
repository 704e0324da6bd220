import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { experimentSchema } from '../../model/experiment.ts';
import { isInputError } from '../../model/input-error.ts';
import { runSynthetic } from './run-synthetic.ts';
import { traceStreams } from './trace.ts';

const HEADER = 'cycle,source,destination,flits';
const read = (text) => traceStreams({ name: 't.csv', text }, 4);
const replay = (text) =>
  runSynthetic(
    { experiment: experimentSchema.parse({ mesh: { rows: 2, cols: 2 } }), load: { trace: { name: 't.csv', text } } },
    1,
  );

describe('a trace', () => {
  it("is replayed whole, a source's packets of one cycle in the file's order", () => {
    const { latency, saturated, offeredRate, acceptedRate } = replay(`${HEADER}\n900,3,3,1\n5,0,3,4\n5,0,1,2\n`);
    expect(saturated).toBe(false);
    expect([offeredRate, acceptedRate]).toEqual([expect.closeTo(7 / 901 / 4, 9), expect.closeTo(7 / 901 / 4, 9)]);
    expect(latency.histogram).toEqual([
      [6, 1],
      [4 + 4 + 2 + 5, 1],
      [8 + 4 + 5, 1],
    ]);
  });

  it('is reported as saturated if its backlog builds up from start to end', () => {
    const rows = Array.from({ length: 5000 }, (_, cycle) => `${cycle},0,1,2`);
    expect(replay([HEADER, ...rows].join('\n'))).toMatchObject({ outcome: 'saturated', meanLatencyCycles: null });
  });

  it('reads the same however it is saved', () => {
    const saved =
      '\uFEFFA trace\r\n# a note\r\nFlits; Cycle ;"source";destination;level\r\n\r\n4;5;0;"3";Read-Write\r\n;;;;\r\n';
    expect(read(saved)).toEqual(read(`${HEADER}\n5,0,3,4`));
  });

  it('names the line and the cause of every fault', () => {
    expect(() => read(`${HEADER},level\n1,0,4,4\n\n-2,0,1,1,urgent`)).toThrow(
      /line 2: destination is "4", not a whole number from 0 to 3.\n.*line 4: level is "urgent".*\n.*line 4: cycle is "-2"/,
    );
    expect(() => read('cycle,source,destination,bytes\n1,0,1,4')).toThrow(/t.csv, line 1: .*"bytes"/);
    expect(() => read('')).toThrow(/starts with the header/);
  });

  it('keeps every packet of any well-formed file', () => {
    const row = fc.tuple(fc.nat(1e6), fc.nat(3), fc.nat(3), fc.integer({ min: 1, max: 99 }));
    const property = fc.property(fc.array(row), (rows) => {
      const packets = read([HEADER, ...rows].join('\n')).flatMap(({ source, destinations, arrivals }) =>
        arrivals.packets.map(({ cycle, flits }) => [Math.floor(cycle), source, destinations.values[0], flits]),
      );
      expect(packets.map(String).sort()).toEqual(rows.map(String).sort());
    });
    fc.assert(property, { seed: 1 });
  });

  it('gives streams or an input error for any text', () => {
    const text = fc.array(fc.constantFrom(HEADER, '\n', ',', ';', '"', '1', '-', '.', 'e', ' ', '#', 'level'), {
      maxLength: 30,
    });
    const property = fc.property(text, (parts) => {
      try {
        return Array.isArray(read(parts.join('')));
      } catch (error) {
        return isInputError(error);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
