`default_nettype none

// The clocks and resets of a testbench. Clock 0 is the network's. Not for synthesis.
//
//   +drift=PPM   the other clocks run this much faster than their periods say, or slower if it is negative
//   +late=N      clock N stays in reset for LATENESS of its cycles longer than the others
//   +in_step=N   as the simulator has them for cores with ports: no drift, and every clock has an edge at the end of
//                cycle N of clock 0, after whole ROUNDS and one more cycle out of reset. There is no second reset
//
// Lower `run` to reset everything, wait for `is_reset`, and raise it again. Each reset then falls at the next rising
// edge of its own clock. Change `run` at no rising edge of clock 0.
module mw_clocks #(
    parameter integer         CLOCKS   = 1,
    parameter [32*CLOCKS-1:0] PERIODS  = {CLOCKS{32'd1000000}},  // In units of time
    // Exactly: so many EDGES in so many CYCLES of clock 0. A ROUND is the edges after which a clock's dividers repeat.
    parameter [32*CLOCKS-1:0] CYCLES   = {CLOCKS{32'd1}},
    parameter [32*CLOCKS-1:0] EDGES    = {CLOCKS{32'd1}},
    parameter [32*CLOCKS-1:0] ROUNDS   = {CLOCKS{32'd1}},
    parameter integer         LATENESS = 100
) (
    input  wire              run,
    output wire              is_reset,
    output wire [CLOCKS-1:0] clk,
    output wire [CLOCKS-1:0] rst
);
  // Unrelated clocks meet in every phase. Even at a whole ratio, this takes them through all in some thousand cycles.
  localparam integer USUAL_DRIFT = 200;

  // In cycles of clock 0: long enough for two edges of the slowest, wherever they fall.
  function integer reset_cycles(input unused);
    integer trying;
    begin
      reset_cycles = 0;
      for (trying = 0; trying < CLOCKS; trying = trying + 1)
        if (4 * (PERIODS[32*trying+:32] / PERIODS[31:0] + 1) > reset_cycles) reset_cycles = 4 * (PERIODS[32*trying+:32] / PERIODS[31:0] + 1);
    end
  endfunction

  wire [CLOCKS-1:0] cleared;
  assign is_reset = &cleared;

  genvar at;
  generate
    for (at = 0; at < CLOCKS; at = at + 1) begin : clock
      reg level = 1'b0, resets = 1'b1, has_reset = 1'b0;
      integer drift, late, half, waited, start, halves, last_in_reset;
      reg in_step;
      real exact_half, origin;
      reg [63:0] next;
      assign clk[at] = level;
      assign rst[at] = resets;
      assign cleared[at] = resets && has_reset;

      initial begin
        if (!$value$plusargs("drift=%d", drift)) drift = USUAL_DRIFT;
        if (!$value$plusargs("late=%d", late)) late = -1;
        half = $rtoi(PERIODS[32*at+:32] / (at == 0 ? 2.0 : 2.0 + 2e-6 * drift));
        in_step = $value$plusargs("in_step=%d", start) != 0;
        if (in_step) begin
          // Each edge is rounded by itself, so those that should fall together do so however long the run is.
          exact_half = 0.5 * PERIODS[31:0] * CYCLES[32*at+:32] / EDGES[32*at+:32];
          origin = 1.0 * PERIODS[31:0] * (reset_cycles(0) + start + 1);
          halves = -2 * $rtoi((origin - 1.0) / exact_half / 2.0);
          last_in_reset = -2 - 2 * ROUNDS[32*at+:32] * $rtoi((start + 1e-6) * EDGES[32*at+:32] / CYCLES[32*at+:32] / ROUNDS[32*at+:32]);
          forever begin
            /* verilator lint_off REALCVT */
            next = origin + halves * exact_half;
            /* verilator lint_on REALCVT */
            #(next - $time) halves = halves + 1;
            level = !level;
          end
        end
        #(1 + half / 64 * (at * 79 % 128));
        forever #(half) level = !level;
      end

      always @(posedge level) begin
        waited <= run ? waited + 1 : 0;
        resets <= in_step ? halves <= last_in_reset : !run || (resets && at == late && waited < LATENESS);
        has_reset <= resets;
      end
    end
  endgenerate
endmodule

`default_nettype wire
