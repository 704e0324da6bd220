`default_nettype none

// The pointer of a round robin: who won last, and who stands after them.
module mw_turn #(
    parameter integer WAYS = 2
) (
    input  wire            clk,
    input  wire            rst,
    input  wire [WAYS-1:0] winner,  // One-hot, or zero to stay
    output reg  [WAYS-1:0] last,
    output reg  [WAYS-1:0] ahead
);
  localparam integer BITS = WAYS > 1 ? $clog2(WAYS) : 1;
  localparam integer FINAL = WAYS - 1;

  reg [BITS-1:0] pointer, encoded;
  integer way, other;

  always @* begin
    encoded = {BITS{1'b0}};
    for (way = 0; way < WAYS; way = way + 1) encoded = encoded | (way[BITS-1:0] & {BITS{winner[way]}});
  end

  always @* begin
    ahead = {WAYS{1'b0}};
    for (other = 0; other < WAYS; other = other + 1) last[other] = WAYS == 1 || pointer == other[BITS-1:0];
    for (other = 1; other < WAYS; other = other + 1) ahead[other] = pointer < other[BITS-1:0];
  end

  always @(posedge clk)
    if (rst) pointer <= FINAL[BITS-1:0];
    else if (|winner) pointer <= encoded;
endmodule

`default_nettype wire
