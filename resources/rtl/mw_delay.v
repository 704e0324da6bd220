`default_nettype none

// A row of registers, or a plain wire if STAGES is 0.
module mw_delay #(
    parameter integer WIDTH  = 1,
    parameter integer STAGES = 1,
    parameter integer RESETS = 1
) (
    input  wire             clk,
    input  wire             rst,
    input  wire [WIDTH-1:0] early,
    output wire [WIDTH-1:0] late
);
  wire unused = &{1'b0, clk, rst};
  wire [(STAGES+1)*WIDTH-1:0] taps;
  assign taps[0+:WIDTH] = early;
  assign late = taps[STAGES*WIDTH+:WIDTH];

  genvar stage;
  generate
    for (stage = 0; stage < STAGES; stage = stage + 1) begin : stages
      reg [WIDTH-1:0] held;
      always @(posedge clk) held <= RESETS != 0 && rst ? {WIDTH{1'b0}} : taps[stage*WIDTH+:WIDTH];
      assign taps[(stage+1)*WIDTH+:WIDTH] = held;
    end
  endgenerate
endmodule

`default_nettype wire
