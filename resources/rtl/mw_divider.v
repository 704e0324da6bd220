`default_nettype none

// A divided clock, as an enable: EDGES evenly spread ticks in every PERIOD cycles, the first in the first cycle.
module mw_divider #(
    parameter integer PERIOD = 2,
    parameter integer EDGES  = 1
) (
    input  wire clk,
    input  wire rst,
    output wire tick
);
  localparam integer BITS = $clog2(PERIOD + 1);
  localparam integer GAP = PERIOD - EDGES;

  reg [BITS-1:0] phase;
  assign tick = phase < EDGES[BITS-1:0];

  always @(posedge clk)
    if (rst) phase <= {BITS{1'b0}};
    else phase <= phase < GAP[BITS-1:0] ? phase + EDGES[BITS-1:0] : phase - GAP[BITS-1:0];
endmodule

`default_nettype wire
