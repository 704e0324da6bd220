`default_nettype none

// Counts events on one clock, and gives them out one by one on another. At most DEPTH may be waiting.
module mw_async_count #(
    parameter integer DEPTH = 4,
    // This follows from the other.
    parameter integer BITS  = $clog2(DEPTH) + 1
) (
    input  wire            write_clk,
    input  wire            write_rst,
    input  wire            push,
    output wire [BITS-1:0] write_place,
    input  wire            read_clk,
    input  wire            read_rst,
    output wire            filled,
    input  wire            pop,
    output wire [BITS-1:0] read_place
);
  wire [BITS-1:0] written, seen, read;
  assign filled = seen != read;

  mw_gray_pointer #(.DEPTH(DEPTH)) writer (.clk(write_clk), .rst(write_rst), .step(push), .code(written), .place(write_place));
  mw_synchroniser #(.WIDTH(BITS)) synchroniser (.clk(read_clk), .rst(read_rst), .foreign(written), .settled(seen));
  mw_gray_pointer #(.DEPTH(DEPTH)) reader (.clk(read_clk), .rst(read_rst), .step(pop), .code(read), .place(read_place));
endmodule

`default_nettype wire
