`default_nettype none

// A link between two unrelated clocks: flits from the near end to the far one, and credits back.
//
// It has room for every flit that the sender has a credit for, and a flit's credit returns only after the flit has left
// it. So nothing is lost whatever the two clocks do, even if one stops or one end stays in reset.
//
// Both ends must be in reset at the same time, each after an edge of its own clock. They may leave it in any order.
module mw_crossing #(
    parameter integer      FLIT_BITS   = 32,
    parameter integer      LANES       = 1,
    parameter integer      VCS         = 1,
    parameter [32*VCS-1:0] DEPTHS      = {VCS{32'd4}},  // The sender's credits
    // The registers along the wire, on either end's clock.
    parameter integer      NEAR_STAGES = 0,
    parameter integer      FAR_STAGES  = 1,
    // These follow from the others.
    parameter integer      LANE_BITS   = (VCS > 1 ? $clog2(VCS) : 1) + 1 + FLIT_BITS,
    parameter integer      BACK_BITS   = $clog2(LANES + 1)
) (
    input  wire                       near_clk,
    input  wire                       near_rst,
    input  wire [          LANES-1:0] near_valid,
    input  wire [LANES*LANE_BITS-1:0] near_word,
    output wire [  VCS*BACK_BITS-1:0] near_back,
    input  wire                       far_clk,
    input  wire                       far_rst,
    output wire [          LANES-1:0] far_valid,
    output wire [LANES*LANE_BITS-1:0] far_word,
    input  wire [  VCS*BACK_BITS-1:0] far_back
);
  function integer credits_before(input integer sought);
    integer counting;
    begin
      credits_before = 0;
      for (counting = 0; counting < sought; counting = counting + 1) credits_before = credits_before + DEPTHS[32*counting+:32];
    end
  endfunction

  wire [LANES-1:0] written_valid, read_valid;
  wire [LANES*LANE_BITS-1:0] written_word, read_word;
  wire [VCS*BACK_BITS-1:0] written_back, read_back;

  mw_link #(.LANES(LANES), .WORD_BITS(LANES * LANE_BITS), .BACK_BITS(VCS * BACK_BITS), .PIPELINE_STAGES(NEAR_STAGES)) near_wire (
      .clk(near_clk), .rst(near_rst), .near_valid(near_valid), .near_word(near_word), .near_back(near_back),
      .far_valid(written_valid), .far_word(written_word), .far_back(read_back));
  mw_flit_crossing #(.WIDTH(LANE_BITS), .LANES(LANES), .FLITS(credits_before(VCS))) flits (
      .near_clk(near_clk), .near_rst(near_rst), .near_valid(written_valid), .near_word(written_word),
      .far_clk(far_clk), .far_rst(far_rst), .far_valid(read_valid), .far_word(read_word));
  mw_link #(.LANES(LANES), .WORD_BITS(LANES * LANE_BITS), .BACK_BITS(VCS * BACK_BITS), .PIPELINE_STAGES(FAR_STAGES)) far_wire (
      .clk(far_clk), .rst(far_rst), .near_valid(read_valid), .near_word(read_word), .near_back(written_back),
      .far_valid(far_valid), .far_word(far_word), .far_back(far_back));

  genvar vc;
  generate
    for (vc = 0; vc < VCS; vc = vc + 1) begin : channel
      mw_credit_crossing #(.LANES(LANES), .CREDITS(DEPTHS[32*vc+:32])) credits (
          .far_clk(far_clk), .far_rst(far_rst), .far_back(written_back[vc*BACK_BITS+:BACK_BITS]),
          .near_clk(near_clk), .near_rst(near_rst), .near_back(read_back[vc*BACK_BITS+:BACK_BITS]));
    end
  endgenerate
endmodule

`default_nettype wire
