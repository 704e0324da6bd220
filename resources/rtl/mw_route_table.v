`default_nettype none

// The output that a header asks for. A row is {any source, source, destination, output}, in 16 bits each. The last
// row that matches counts, and a header that matches none takes USUAL.
module mw_route_table #(
    parameter integer        CORE_BITS = 1,
    parameter integer        OUTPUTS   = 1,
    parameter integer        USUAL     = 0,
    parameter integer        ROWS      = 0,
    parameter [64*ROWS+63:0] TABLE     = 0   // The topmost row is spare
) (
    input  wire [CORE_BITS-1:0] source,
    input  wire [CORE_BITS-1:0] destination,
    output reg  [  OUTPUTS-1:0] way
);
  localparam [OUTPUTS-1:0] FIRST = 1;

  integer row;
  always @(source or destination) begin
    way = FIRST << USUAL;
    for (row = 0; row < ROWS; row = row + 1)
      if (destination == TABLE[64*row+16+:CORE_BITS] && (TABLE[64*row+48] || source == TABLE[64*row+32+:CORE_BITS]))
        way = FIRST << TABLE[64*row+:16];
  end
endmodule

`default_nettype wire
