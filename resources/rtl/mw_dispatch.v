`default_nettype none

// Gives a core's link to one of its talkers in each cycle. A packet keeps its VC from its first flit to its last.
module mw_dispatch #(
    parameter integer FLIT_BITS = 36,
    parameter integer LANES     = 1,
    parameter integer VCS       = 1,
    parameter integer TALKERS   = 1
) (
    input  wire                                   clk,
    input  wire                                   rst,
    input  wire [                    TALKERS-1:0] is_under_way,
    input  wire [                TALKERS*VCS-1:0] vc,            // One-hot
    input  wire [                  2*TALKERS-1:0] level,
    input  wire [              TALKERS*LANES-1:0] offer,
    input  wire [TALKERS*LANES*(1+FLIT_BITS)-1:0] flits,
    output reg  [              TALKERS*LANES-1:0] taken,
    // To mw_sender.
    input  wire                                   is_free,
    input  wire [                  VCS*LANES-1:0] room,
    output reg  [                  LANES*VCS-1:0] send,
    output wire [        LANES*(1+FLIT_BITS)-1:0] sent
);
  reg [VCS-1:0] held, own;
  reg [TALKERS*LANES-1:0] fitting;
  reg [TALKERS-1:0] able;
  wire [TALKERS-1:0] winner;
  integer t, v, sender, lane;

  always @* begin
    held = {VCS{1'b0}};
    fitting = {TALKERS * LANES{1'b0}};
    for (t = 0; t < TALKERS; t = t + 1) held = held | (vc[t*VCS+:VCS] & {VCS{is_under_way[t]}});
    for (t = 0; t < TALKERS; t = t + 1) begin
      own = vc[t*VCS+:VCS] & (~held | {VCS{is_under_way[t]}});
      for (v = 0; v < VCS; v = v + 1)
        fitting[t*LANES+:LANES] = fitting[t*LANES+:LANES] | (offer[t*LANES+:LANES] & room[v*LANES+:LANES] & {LANES{own[v]}});
      able[t] = is_free && fitting[t*LANES];
    end
  end

  mw_ranked #(.WAYS(TALKERS)) arbiter (.clk(clk), .rst(rst), .request(able), .levels(level), .winner(winner));
  mw_select #(.WAYS(TALKERS), .WIDTH(LANES * (1 + FLIT_BITS))) reader (.select(winner), .ways(flits), .result(sent));

  always @* begin
    send = {LANES * VCS{1'b0}};
    for (sender = 0; sender < TALKERS; sender = sender + 1) begin
      taken[sender*LANES+:LANES] = fitting[sender*LANES+:LANES] & {LANES{winner[sender]}};
      for (lane = 0; lane < LANES; lane = lane + 1)
        send[lane*VCS+:VCS] = send[lane*VCS+:VCS] | (vc[sender*VCS+:VCS] & {VCS{taken[sender*LANES+lane]}});
    end
  end
endmodule

`default_nettype wire
