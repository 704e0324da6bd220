`default_nettype none

// Chooses the request of the most urgent service level. Those of one level take turns.
module mw_ranked #(
    parameter integer WAYS = 2
) (
    input  wire              clk,
    input  wire              rst,
    input  wire [  WAYS-1:0] request,
    input  wire [2*WAYS-1:0] levels,   // 0 goes first
    output reg  [  WAYS-1:0] winner
);
  wire [4*WAYS-1:0] firsts, pools;
  integer rank;

  always @* begin
    winner = {WAYS{1'b0}};
    for (rank = 3; rank >= 0; rank = rank - 1) if (|pools[rank*WAYS+:WAYS]) winner = firsts[rank*WAYS+:WAYS];
  end

  genvar level, way;
  generate
    for (level = 0; level < 4; level = level + 1) begin : ranks
      localparam integer LEVEL = level;
      wire [WAYS-1:0] ahead, unused_last;
      for (way = 0; way < WAYS; way = way + 1) begin : ways
        assign pools[level*WAYS+way] = request[way] && levels[2*way+:2] == LEVEL[1:0];
      end
      mw_first #(.WAYS(WAYS)) arbiter (.request(pools[level*WAYS+:WAYS]), .ahead(ahead), .first(firsts[level*WAYS+:WAYS]));
      mw_turn #(.WAYS(WAYS)) turn (
          .clk(clk), .rst(rst), .winner(winner & pools[level*WAYS+:WAYS]), .last(unused_last), .ahead(ahead));
    end
  endgenerate
endmodule

`default_nettype wire
