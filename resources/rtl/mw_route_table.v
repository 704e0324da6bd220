`default_nettype none

// The VCs that a header may take. A row is {ways, any source, source, destination}, the last three in 16 bits each. The
// last row that matches counts, and a header that matches none takes USUAL.
module mw_route_table #(
    parameter integer                  CORE_BITS = 1,
    parameter integer                  WAYS      = 1,
    parameter [WAYS-1:0]               USUAL     = {WAYS{1'b1}},
    parameter integer                  ROWS      = 0,
    parameter [(WAYS+48)*(ROWS+1)-1:0] TABLE     = 0   // The topmost row is spare
) (
    input  wire [CORE_BITS-1:0] source,
    input  wire [CORE_BITS-1:0] destination,
    output reg  [     WAYS-1:0] ways
);
  localparam integer ROW = WAYS + 48;

  integer row;
  always @(source or destination) begin
    ways = USUAL;
    for (row = 0; row < ROWS; row = row + 1)
      if (destination == TABLE[ROW*row+:CORE_BITS] && (TABLE[ROW*row+32] || source == TABLE[ROW*row+16+:CORE_BITS]))
        ways = TABLE[ROW*row+48+:WAYS];
  end
endmodule

`default_nettype wire
