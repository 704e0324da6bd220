`default_nettype none

// A ring whose places are reserved in order, filled in any order, and given out in order. Room is reserved before a
// request leaves, so its response never has to wait in the network.
module mw_reorder #(
    parameter integer WIDTH = 2,
    parameter integer DEPTH = 4,
    parameter integer MACRO = 0,
    // This follows from the others.
    parameter integer BITS  = DEPTH > 1 ? $clog2(DEPTH) : 1
) (
    input  wire             clk,
    input  wire             rst,
    input  wire [      7:0] asked,      // One less than the places that are wanted, as AxLEN is
    output wire             has_room,
    input  wire             reserve,
    output reg  [ BITS-1:0] tag,        // The first place of the latest reservation, for the next cycle and on
    output wire             is_empty,
    input  wire             seek,       // The next entry goes to `sought`, and each further one behind it
    input  wire [ BITS-1:0] sought,
    input  wire             put,
    input  wire [WIDTH-1:0] entry,
    output reg              out_valid,
    input  wire             out_ready,
    output wire [WIDTH-1:0] out
);
  localparam integer WIDE = (BITS > 8 ? BITS : 8) + 1;
  localparam integer FINAL = DEPTH - 1;

  function [BITS-1:0] after(input [BITS-1:0] wrapping);
    after = wrapping == FINAL[BITS-1:0] ? {BITS{1'b0}} : wrapping + 1'b1;
  endfunction

  reg [BITS-1:0] head, tail, cursor;
  reg [BITS:0] vacant;
  reg [DEPTH-1:0] filled;
  localparam [DEPTH-1:0] ONE = 1;

  wire [WIDE-1:0] extra = {{WIDE - 8{1'b0}}, asked};
  wire [BITS:0] passed = {1'b0, tail} + extra[BITS:0] + 1'b1;
  wire [BITS:0] wrapped = passed - DEPTH[BITS:0];
  wire [BITS:0] freed = vacant + {{BITS{1'b0}}, out_valid && out_ready};
  wire [BITS-1:0] put_at = seek ? sought : cursor;
  wire reads = |(filled & ONE << head) && (!out_valid || out_ready);
  wire unused = &{1'b0, wrapped};

  assign has_room = extra[BITS:0] < vacant && extra >> (BITS + 1) == 0;
  assign is_empty = vacant == DEPTH[BITS:0];

  mw_store #(.WIDTH(WIDTH), .DEPTH(DEPTH), .MACRO(MACRO)) store (
      .clk(clk), .write(put), .write_at(put_at), .write_data(entry), .read(reads), .read_at(head), .read_data(out));

  always @(posedge clk) begin
    if (reserve) tag <= tail;
    cursor <= put ? after(put_at) : put_at;
    if (rst) begin
      {head, tail, filled, out_valid} <= 0;
      vacant <= DEPTH[BITS:0];
    end else begin
      if (reserve) tail <= passed < DEPTH[BITS:0] ? passed[BITS-1:0] : wrapped[BITS-1:0];
      if (reads) head <= after(head);
      vacant <= reserve ? freed + ~extra[BITS:0] : freed;
      filled <= (filled | (put ? ONE << put_at : {DEPTH{1'b0}})) & ~(reads ? ONE << head : {DEPTH{1'b0}});
      out_valid <= reads || out_valid && !out_ready;
    end
  end
endmodule

`default_nettype wire
