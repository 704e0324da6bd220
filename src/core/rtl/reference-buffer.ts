// The unit in which the Verilog's area is estimated, as a cell library has it.

import { withLibrary } from './sources.ts';
import type { Files, Folder } from './toolbox.ts';
import { synthesize } from './yosys.ts';

const MODULE = 'reference_buffer';
/** So many that the pointers count for little. */
const [WIDTH, DEPTH] = [32, 16];

const SOURCE = `module ${MODULE} (
  input clk, rst, push, pop, input [${WIDTH - 1}:0] entry, output filled, output [${WIDTH - 1}:0] front
);
  mw_fifo #(.WIDTH(${WIDTH}), .DEPTH(${DEPTH})) fifo (
    .clk(clk), .rst(rst), .push(push), .entry(entry), .pop(pop), .filled(filled), .front(front));
endmodule
`;

/** The area for each bit of a FIFO. It is the same for every design, so an error common to a design's parts shows. */
export async function measureStoredBitUm2(folder: Folder, library: Files): Promise<number> {
  const { cellAreaUm2 } = await synthesize(folder, MODULE, withLibrary({ [`${MODULE}.v`]: SOURCE }, library), MODULE);
  return cellAreaUm2 / (WIDTH * DEPTH);
}
