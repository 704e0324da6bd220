`default_nettype none

// One entry in and one out in a cycle. Flow control keeps it from overflowing.
module mw_fifo #(
    parameter integer WIDTH = 33,
    parameter integer DEPTH = 4
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             push,
    input  wire [WIDTH-1:0] entry,
    input  wire             pop,
    output reg              filled,
    output wire [WIDTH-1:0] front
);
  localparam integer BITS = DEPTH > 1 ? $clog2(DEPTH) : 1;
  localparam integer FINAL = DEPTH - 1;

  reg [WIDTH-1:0] entries[0:DEPTH-1];
  reg [BITS-1:0] head, tail;
  wire [BITS-1:0] reads = DEPTH > 1 ? head : {BITS{1'b0}};
  wire [BITS-1:0] writes = DEPTH > 1 ? tail : {BITS{1'b0}};
  wire [BITS-1:0] second = reads == FINAL[BITS-1:0] ? {BITS{1'b0}} : reads + 1'b1;
  assign front = entries[reads];

  always @(posedge clk) if (push) entries[writes] <= entry;

  always @(posedge clk)
    if (rst) begin
      head   <= {BITS{1'b0}};
      tail   <= {BITS{1'b0}};
      filled <= 1'b0;
    end else begin
      if (push) tail <= writes == FINAL[BITS-1:0] ? {BITS{1'b0}} : writes + 1'b1;
      if (pop) head <= second;
      if (push) filled <= 1'b1;
      else if (pop) filled <= second != writes;
    end
endmodule

`default_nettype wire
