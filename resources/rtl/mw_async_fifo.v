`default_nettype none

// One entry in on one clock, and one out on another. Credits keep it from overflowing, so only the writer's pointer
// crosses. An entry has stood still for two of the reader's cycles by the edge at which it is taken.
module mw_async_fifo #(
    parameter integer WIDTH = 34,
    parameter integer DEPTH = 4
) (
    input  wire             write_clk,
    input  wire             write_rst,
    input  wire             push,
    input  wire [WIDTH-1:0] entry,
    input  wire             read_clk,
    input  wire             read_rst,
    output wire             filled,
    input  wire             pop,
    output wire [WIDTH-1:0] front
);
  localparam integer PLACE_BITS = DEPTH > 1 ? $clog2(DEPTH) : 1;

  reg [WIDTH-1:0] entries[0:DEPTH-1];
  wire [$clog2(DEPTH):0] tail, head;
  wire unused = &{1'b0, tail, head};
  assign front = entries[head[PLACE_BITS-1:0]];

  always @(posedge write_clk) if (push) entries[tail[PLACE_BITS-1:0]] <= entry;

  mw_async_count #(.DEPTH(DEPTH)) count (
      .write_clk(write_clk), .write_rst(write_rst), .push(push), .write_place(tail),
      .read_clk(read_clk), .read_rst(read_rst), .filled(filled), .pop(pop), .read_place(head));
endmodule

`default_nettype wire
