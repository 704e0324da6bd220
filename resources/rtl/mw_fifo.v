`default_nettype none

// One entry in and one out in a cycle. Flow control keeps it from overflowing.
module mw_fifo #(
    parameter integer WIDTH = 33,
    parameter integer DEPTH = 4,
    parameter integer PEEK  = 0   // 1: `filled` and `front` also show the second entry, above the first
) (
    input  wire                      clk,
    input  wire                      rst,
    input  wire                      push,
    input  wire [         WIDTH-1:0] entry,
    input  wire                      pop,
    output wire [            PEEK:0] filled,
    output wire [(PEEK+1)*WIDTH-1:0] front
);
  localparam integer BITS = DEPTH > 1 ? $clog2(DEPTH) : 1;
  localparam integer FINAL = DEPTH - 1;

  reg [WIDTH-1:0] entries[0:DEPTH-1];
  reg [BITS-1:0] head, tail;
  reg has_first;
  wire [BITS-1:0] reads = DEPTH > 1 ? head : {BITS{1'b0}};
  wire [BITS-1:0] writes = DEPTH > 1 ? tail : {BITS{1'b0}};
  wire [BITS-1:0] second = reads == FINAL[BITS-1:0] ? {BITS{1'b0}} : reads + 1'b1;
  wire has_second = has_first && second != writes;
  assign filled[0] = has_first;
  assign front[0+:WIDTH] = entries[reads];

  generate
    if (PEEK != 0) begin : peeking
      assign filled[1] = has_second;
      assign front[WIDTH+:WIDTH] = entries[second];
    end
  endgenerate

  always @(posedge clk) if (push) entries[writes] <= entry;

  always @(posedge clk)
    if (rst) begin
      head <= {BITS{1'b0}};
      tail <= {BITS{1'b0}};
      has_first <= 1'b0;
    end else begin
      if (push) tail <= writes == FINAL[BITS-1:0] ? {BITS{1'b0}} : writes + 1'b1;
      if (pop) head <= second;
      if (push) has_first <= 1'b1;
      else if (pop) has_first <= has_second;
    end
endmodule

`default_nettype wire
