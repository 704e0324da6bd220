`default_nettype none

// The clocks and resets of a testbench. Clock 0 is the network's. Not for synthesis.
//
//   +drift=PPM   the other clocks run this much faster than their periods say, or slower if it is negative
//   +in_step     they have no drift, and all start with one edge, as the simulator has them for cores with ports
//   +late=N      clock N stays in reset for LATENESS of its cycles longer than the others
//
// Lower `run` to reset everything, wait for `is_reset`, and raise it again. Each reset then falls at the next rising
// edge of its own clock. Change `run` at no rising edge of clock 0.
module mw_clocks #(
    parameter integer         CLOCKS   = 1,
    parameter [32*CLOCKS-1:0] PERIODS  = {CLOCKS{32'd1000000}},  // In units of time
    parameter integer         LATENESS = 100
) (
    input  wire              run,
    output wire              is_reset,
    output wire [CLOCKS-1:0] clk,
    output wire [CLOCKS-1:0] rst
);
  // Unrelated clocks meet in every phase. Even at a whole ratio, this takes them through all in some thousand cycles.
  localparam integer USUAL_DRIFT = 200;

  wire [CLOCKS-1:0] cleared;
  assign is_reset = &cleared;

  genvar at;
  generate
    for (at = 0; at < CLOCKS; at = at + 1) begin : clock
      reg level = 1'b0, resets = 1'b1, has_reset = 1'b0;
      integer drift, late, half, waited;
      assign clk[at] = level;
      assign rst[at] = resets;
      assign cleared[at] = resets && has_reset;

      initial begin
        if (!$value$plusargs("drift=%d", drift)) drift = $test$plusargs("in_step") ? 0 : USUAL_DRIFT;
        if (!$value$plusargs("late=%d", late)) late = -1;
        half = $rtoi(PERIODS[32*at+:32] / (at == 0 ? 2.0 : 2.0 + 2e-6 * drift));
        if ($test$plusargs("in_step")) #1 level = 1'b1;
        else #(1 + half / 64 * (at * 79 % 128));
        forever #(half) level = !level;
      end

      always @(posedge level) begin
        waited <= run ? waited + 1 : 0;
        resets <= !run || (resets && at == late && waited < LATENESS);
        has_reset <= resets;
      end
    end
  endgenerate
endmodule

`default_nettype wire
