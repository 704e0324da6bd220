`default_nettype none

// The pointer of a round robin: who won last, and who stands after them. The register is `ahead` itself, so an arbiter
// waits for no decoder.
module mw_turn #(
    parameter integer WAYS = 2
) (
    input  wire            clk,
    input  wire            rst,
    input  wire [WAYS-1:0] winner,  // One-hot, or zero to stay
    output wire [WAYS-1:0] last,
    output wire [WAYS-1:0] ahead
);
  localparam [WAYS-1:0] ALL = {WAYS{1'b1}};

  reg [WAYS-1:0] pointer, moved;
  assign ahead = pointer & ALL << 1;
  assign last  = ~ahead & ~(~ahead >> 1);

  integer way;
  always @*
    for (way = 0; way < WAYS; way = way + 1)
      moved[way] = |(winner & ~(ALL << way)) || (ahead[way] && !(|(winner & ALL << way)));

  always @(posedge clk) pointer <= rst ? {WAYS{1'b0}} : moved;
endmodule

`default_nettype wire
