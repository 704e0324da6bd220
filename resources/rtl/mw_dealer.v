`default_nettype none

// Deals the lanes that are in use round the banks, going on where the last cycle left off. At most BANKS may be in use.
module mw_dealer #(
    parameter integer LANES = 1,
    parameter integer BANKS = LANES
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire [      LANES-1:0] used,
    output wire [      BANKS-1:0] first,  // One-hot: the bank whose turn it is
    output reg  [BANKS*LANES-1:0] dealt   // By bank: its lane, one-hot, or zero
);
  localparam [BANKS-1:0] FRONT = 1;

  reg [BANKS-1:0] turn, next_turn;
  integer lane, bank;
  assign first = turn | {BANKS{BANKS == 1}};

  always @* begin
    next_turn = first;
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      for (bank = 0; bank < BANKS; bank = bank + 1) dealt[bank*LANES+lane] = used[lane] && next_turn[bank];
      if (used[lane]) next_turn = (next_turn << 1) | (next_turn >> (BANKS - 1));
    end
  end

  always @(posedge clk) turn <= rst ? FRONT : next_turn;
endmodule

`default_nettype wire
