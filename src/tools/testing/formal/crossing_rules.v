`default_nettype none

// A crossing between two clocks whose edges come at any time, or never. The sender numbers its flits and keeps to its
// credits, and the receiver frees any of those that it has. Registers start at any value, and the two ends leave reset
// in any order.
//
// The flits must come out once and in order, which an overflow or an underflow would break. No credit may be made up.
// And nothing may stay behind: a flit or a credit is shown once two edges have taken it through the synchroniser.
module crossing_rules #(
    parameter integer LANES       = 1,
    parameter integer CREDITS     = 2,
    parameter integer NEAR_STAGES = 0,
    parameter integer FAR_STAGES  = 0
) (
    input wire                       near_clk,
    input wire                       far_clk,
    input wire                       near_wakes,
    input wire                       far_wakes,
    input wire [          LANES-1:0] offered,
    input wire [$clog2(LANES+1)-1:0] freeable
);
  // Twice as many numbers as the crossing has places. They then go round with its pointers, which makes the proof short.
  localparam integer NUMBERS = 2 * LANES * ((CREDITS + LANES - 1) / LANES);
  localparam integer BITS = $clog2(NUMBERS);
  localparam integer LANE = BITS + 2;
  localparam integer BACK_BITS = $clog2(LANES + 1);

  function [BITS-1:0] plus(input [BITS:0] number, input [BITS:0] more);
    plus = number + more >= NUMBERS ? number + more - NUMBERS : number + more;
  endfunction

  function [BITS-1:0] minus(input [BITS:0] number, input [BITS:0] less);
    minus = plus(number, NUMBERS[BITS:0] - less);
  endfunction

  reg near_rst = 1'b1, far_rst = 1'b1, near_has_reset = 1'b0, far_has_reset = 1'b0;
  // These count on for ever, and only their differences matter.
  reg [BITS-1:0] sent = 0, arrived = 0, freed = 0, returned = 0;
  reg [BITS-1:0] next_sent, next_arrived;
  reg [LANES-1:0] near_valid;
  reg [LANES*LANE-1:0] near_word;
  wire [LANES-1:0] far_valid;
  wire [LANES*LANE-1:0] far_word;
  wire [BITS-1:0] flits_within = minus(sent, arrived), held = minus(arrived, freed), credits_within = minus(freed, returned);
  wire [BACK_BITS-1:0] near_back;
  wire [BACK_BITS-1:0] far_back = !far_rst && freeable <= held && freeable <= LANES ? freeable : 0;
  integer sending, arriving;

  mw_crossing #(
      .FLIT_BITS(BITS), .LANES(LANES), .DEPTHS(CREDITS), .NEAR_STAGES(NEAR_STAGES), .FAR_STAGES(FAR_STAGES)
  ) crossing (
      .near_clk(near_clk), .near_rst(near_rst), .near_valid(near_valid), .near_word(near_word), .near_back(near_back),
      .far_clk(far_clk), .far_rst(far_rst), .far_valid(far_valid), .far_word(far_word), .far_back(far_back));

  always @* begin
    next_sent = sent;
    for (sending = 0; sending < LANES; sending = sending + 1) begin
      near_valid[sending] = !near_rst && offered[sending] && minus(next_sent, returned) != CREDITS;
      near_word[sending*LANE+:LANE] = {2'b00, next_sent};
      next_sent = plus(next_sent, near_valid[sending]);
    end
  end

  always @* begin
    next_arrived = arrived;
    for (arriving = 0; arriving < LANES; arriving = arriving + 1)
      if (!far_rst && far_valid[arriving]) begin
        assert (next_arrived != sent && far_word[arriving*LANE+:LANE] == {2'b00, next_arrived});
        next_arrived = plus(next_arrived, 1);
      end
    if (!near_rst) assert (near_back <= credits_within);
  end

  // By direction: the reader's edges in a row at which something was within the crossing, and nothing came out.
  reg [2:0] flits_waited = 0, credits_waited = 0;

  always @(posedge near_clk) begin
    near_has_reset <= 1'b1;
    if (far_has_reset && near_wakes) near_rst <= 1'b0;
    if (!near_rst) begin
      sent <= next_sent;
      returned <= plus(returned, near_back);
      credits_waited <= credits_within == 0 || near_back != 0 ? 0 : credits_waited + 1'b1;
    end
  end

  always @(posedge far_clk) begin
    far_has_reset <= 1'b1;
    if (near_has_reset && far_wakes) far_rst <= 1'b0;
    if (!far_rst) begin
      arrived <= next_arrived;
      freed <= plus(freed, far_back);
      flits_waited <= flits_within == 0 || |far_valid ? 0 : flits_waited + 1'b1;
    end
  end

  // What is in a register on the writer's clock waits for that clock, which may have stopped.
  always @* begin
    if (NEAR_STAGES == 0) assert (flits_waited <= 2 + FAR_STAGES);
    if (FAR_STAGES == 0) assert (credits_waited <= 2 + NEAR_STAGES);
  end
endmodule

`default_nettype wire
