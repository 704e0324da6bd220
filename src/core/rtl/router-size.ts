// A router's plan as the cost model sees it.

import { converterBits } from '../cost/converter.ts';
import { refreshShape, type SizedPort } from '../cost/hardware.ts';
import { routeTableBits, tableRowsFor } from '../cost/route-table-cost.ts';
import type { BuiltRouter } from '../cost/router-cells.ts';
import { routerAreaUm2, sumOfParts } from '../cost/router-cost.ts';
import { groupBy } from '../math/group-by.ts';
import type { SynthesizedRouter } from '../model/rtl-result.ts';
import type { Technology } from '../model/technology.ts';
import type { RouterPlan, RouterPort } from './netlist.ts';

export type RouterSize = Pick<SynthesizedRouter, 'inputs' | 'outputs' | 'feeders' | 'converterBits' | 'tableBits'>;

export function sizeOf(plan: RouterPlan, flitBits: number): RouterSize {
  const sized = ({ port }: RouterPort): SizedPort => {
    const own = { port, widthBits: 0, vcs: 0, words: 0 };
    refreshShape(own, flitBits);
    return own;
  };
  const [inputs, outputs] = [plan.inputs.map(sized), plan.outputs.map(sized)];
  const joins = (input: number, output: number): boolean =>
    plan.inputs[input].turns.some((turn) => turn.output === output);
  const ends = [
    ...inputs.map((own, input) => ({ own, partners: outputs.filter((_, output) => joins(input, output)) })),
    ...outputs.map((own, output) => ({ own, partners: inputs.filter((_, input) => joins(input, output)) })),
  ];
  const plain = (ports: SizedPort[]): RouterSize['inputs'] =>
    ports.map(({ widthBits, vcs, words }) => ({ widthBits, vcs, words }));
  const tableRows = plan.inputs.map(({ turns }) =>
    tableRowsFor(
      [...groupBy(turns, ({ output }) => output).values()].map(
        (own) => new Set(own.map(({ destination }) => destination)).size,
      ),
    ),
  );
  return {
    inputs: plain(inputs),
    outputs: plain(outputs),
    feeders: outputs.map((_, output) => [...inputs.keys()].filter((input) => joins(input, output))),
    converterBits: ends.reduce((sum, end) => sum + converterBits(end), 0),
    tableBits: routeTableBits({ inputs, tableRows }),
  };
}

export function builtRouterOf({ inputs, outputs }: RouterPlan, { feeders, tableBits = 0 }: RouterSize): BuiltRouter {
  return { inputs: inputs.map(({ port }) => port), outputs: outputs.map(({ port }) => port), feeders, tableBits };
}

/** What is priced as stored bits, beside the buffers. */
export function otherBits({ converterBits: queueBits, tableBits = 0 }: RouterSize): number {
  return queueBits + tableBits;
}

export function estimatedUm2(router: RouterSize, technology: Technology): number {
  return sumOfParts(routerAreaUm2(router, technology)) + otherBits(router) * technology.registerBit.areaUm2;
}
