`default_nettype none

// The wires of one port: flits one way, credits or WAIT the other. Both pass each pipeline stage, and the two
// synchroniser stages of a port with a divided clock.
module mw_link #(
    parameter integer LANES           = 1,
    parameter integer WORD_BITS       = 34,
    parameter integer BACK_BITS       = 1,
    parameter integer PIPELINE_STAGES = 0,
    parameter integer CROSSING_STAGES = 0
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire [    LANES-1:0] near_valid,
    input  wire [WORD_BITS-1:0] near_word,
    output wire [BACK_BITS-1:0] near_back,
    output wire [    LANES-1:0] far_valid,
    output wire [WORD_BITS-1:0] far_word,
    input  wire [BACK_BITS-1:0] far_back
);
  localparam integer STAGES = PIPELINE_STAGES + CROSSING_STAGES;

  mw_delay #(.WIDTH(LANES), .STAGES(STAGES)) valids (.clk(clk), .rst(rst), .early(near_valid), .late(far_valid));
  mw_delay #(.WIDTH(WORD_BITS), .STAGES(STAGES), .RESETS(0)) words (
      .clk(clk), .rst(rst), .early(near_word), .late(far_word));
  mw_delay #(.WIDTH(BACK_BITS), .STAGES(STAGES)) backs (.clk(clk), .rst(rst), .early(far_back), .late(near_back));
endmodule

`default_nettype wire
