`default_nettype none

// A memory with one port to write and one to read, whose output holds still between reads. No address is written and
// read in one cycle. The cost counts it as an SRAM macro: put your own in its place.
module mw_ram #(
    parameter integer WIDTH = 32,
    parameter integer DEPTH = 2,
    // This follows from the others.
    parameter integer BITS  = DEPTH > 1 ? $clog2(DEPTH) : 1
) (
    input  wire             clk,
    input  wire             write,
    input  wire [ BITS-1:0] write_at,
    input  wire [WIDTH-1:0] write_data,
    input  wire             read,
    input  wire [ BITS-1:0] read_at,
    output wire [WIDTH-1:0] read_data
);
  mw_registers #(.WIDTH(WIDTH), .DEPTH(DEPTH)) model (
      .clk(clk), .write(write), .write_at(write_at), .write_data(write_data), .read(read), .read_at(read_at),
      .read_data(read_data));
endmodule

`default_nettype wire
