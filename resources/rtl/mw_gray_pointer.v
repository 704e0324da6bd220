`default_nettype none

// Goes round DEPTH places, in a code of which each step changes one bit. The top bit tells odd laps from even ones.
// The others run up the reflected Gray code in one lap and down it in the next, so DEPTH need not be a power of two.
module mw_gray_pointer #(
    parameter integer DEPTH = 4,
    // This follows from the other.
    parameter integer BITS  = $clog2(DEPTH) + 1
) (
    input  wire            clk,
    input  wire            rst,
    input  wire            step,
    output reg  [BITS-1:0] code,
    output wire [BITS-1:0] place
);
  localparam integer FINAL = DEPTH - 1;
  localparam [BITS-1:0] LAP = ~({BITS{1'b1}} >> 1);

  wire is_odd = code[BITS-1];
  wire [BITS-1:0] height;
  wire [BITS-1:0] next_height = is_odd ? height - 1'b1 : height + 1'b1;
  wire turns = height == (is_odd ? {BITS{1'b0}} : FINAL[BITS-1:0]);
  assign place = is_odd ? FINAL[BITS-1:0] - height : height;

  genvar at;
  generate
    for (at = 0; at < BITS; at = at + 1) begin : decoded
      assign height[at] = ^((code & ~LAP) >> at);
    end
  endgenerate

  always @(posedge clk)
    if (rst) code <= {BITS{1'b0}};
    else if (step) code <= turns ? code ^ LAP : (code & LAP) | (next_height ^ (next_height >> 1));
endmodule

`default_nettype wire
