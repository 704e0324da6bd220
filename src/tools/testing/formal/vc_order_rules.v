`default_nettype none

// The order of an input's VCs. A VC asks until it is served, keeps its output while it asks, and knows that output a
// cycle before. A turn is a cycle in which the first VC is served.
module vc_order_rules #(
    parameter integer VCS     = 3,
    parameter integer OUTPUTS = 2,
    parameter integer EARLY   = 1,
    parameter integer TURNS   = 6  // A VC is served within so many
) (
    input wire                   clk,
    input wire                   resets,
    input wire [VCS*OUTPUTS-1:0] ways,
    input wire [        VCS-1:0] asks,
    input wire                   is_turn
);
  reg has_started = 1'b0, was_reset;
  wire rst = resets || !has_started;
  wire [VCS*VCS-1:0] leaders, rivals;
  wire [VCS-1:0] first;
  reg [VCS-1:0] waiting;
  reg [VCS*OUTPUTS-1:0] earlier_ways;

  mw_vc_order #(.VCS(VCS), .OUTPUTS(OUTPUTS), .EARLY(EARLY)) order (
      .clk(clk), .rst(rst), .ways(ways), .asks(asks), .first(first), .moves(is_turn && |asks), .leaders(leaders),
      .rivals(rivals));

  always @(posedge clk) begin
    {has_started, was_reset, earlier_ways} <= {1'b1, rst, ways};
    waiting <= rst ? {VCS{1'b0}} : asks & ~(first & {VCS{is_turn}});
  end

  always @*
    if (has_started) begin
      assume (!(was_reset && |asks));
      assume ((waiting & ~asks) == 0);
      assert ((first & (first - 1'b1)) == 0);
      assert (|first == |asks);
    end

  genvar vc;
  generate
    for (vc = 0; vc < VCS; vc = vc + 1) begin : vcs
      wire [OUTPUTS-1:0] way = ways[vc*OUTPUTS+:OUTPUTS];
      reg [TURNS-1:0] missed;  // Bit k: more than k turns
      assign first[vc] = asks[vc] && !(|(asks & leaders[vc*VCS+:VCS]));
      always @(posedge clk)
        if (rst || !asks[vc] || (is_turn && first[vc])) missed <= {TURNS{1'b0}};
        else if (is_turn) missed <= missed << 1 | 1'b1;
      always @*
        if (has_started) begin
          if (asks[vc]) assume (way != 0 && (way & (way - 1'b1)) == 0 && way == earlier_ways[vc*OUTPUTS+:OUTPUTS]);
          assert (!missed[TURNS-1]);
        end
    end
  endgenerate
endmodule

`default_nettype wire
