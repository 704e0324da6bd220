`default_nettype none

// Runs the ports' testbench: resets the network, sets its registers, starts the agents, watches for a hang, and at the end
// checks the agents' sums and the network's counters. It is agent 0 of the traffic file. Not for synthesis.
//
//   +log=FILE   gets a line for each transaction and each frame, with the cycle in which it ended
//
//   IS_WRITE ADDRESS VALUE ERRS   a transfer on the register block, in hexadecimal. A read must give VALUE
/* verilator lint_off WIDTH */
/* verilator lint_off UNUSED */
/* verilator lint_off BLKSEQ */
module mw_test_conductor #(
    parameter integer            ADDRESS_BITS = 12,
    parameter integer            PATIENCE     = 100000,
    parameter integer            AFTERMATH    = 200,
    parameter integer            COUNTERS     = 0,
    parameter integer            COUNTER_BITS = 32,
    parameter [32*COUNTERS+31:0] ADDRESSES    = 0   // The topmost is spare, here and in `counts`
) (
    input  wire                    clk,
    input  wire                    rst,
    output reg                     run,
    input  wire                    is_reset,
    output reg  [            63:0] started_at,
    output reg  [            31:0] log,
    // Of all agents together.
    input  wire                    is_done,
    input  wire                    is_waiting,
    input  wire [            31:0] moves,
    input  wire [            31:0] signature,
    input  wire [32*COUNTERS+31:0] counts,
    output reg                     psel,
    output reg                     penable,
    output reg                     pwrite,
    output reg  [ADDRESS_BITS-1:0] paddr,
    output reg  [            31:0] pwdata,
    input  wire                    pready,
    input  wire [            31:0] prdata,
    input  wire                    pslverr
);
  mw_test_rules #(.AGENT(0)) rules (.started_at(started_at));

  reg [8*1000-1:0] path;
  reg [31:0] is_write, address, value, errs, expected, seen_moves;
  reg expects_error;
  integer cycle, quiet, checked;

  initial begin
    {run, log, psel, penable, cycle, quiet, checked, seen_moves} = 0;
    started_at = ~64'd0;
    rules.open;
    if ($value$plusargs("log=%s", path)) log = $fopen(path, "w");
  end

  always @(negedge clk) begin
    if (is_reset) run <= 1'b1;
    // Well ahead, since an agent on a slow clock must show its first transaction sooner.
    if (cycle == 0 && !rst) started_at <= $time + rules.start * rules.CYCLE - rules.CYCLE / 2;
  end

  task begin_transfer;
    begin
      {psel, pwrite, pwdata} <= {1'b1, is_write[0], value};
      paddr <= address;
      {expected, expects_error} = {value, errs[0]};
    end
  endtask

  always @(posedge clk)
    if (!rst) begin
      cycle = cycle + 1;
      quiet = moves != seen_moves || !is_waiting && !is_done && cycle < rules.last ? 0 : quiet + 1;
      seen_moves = moves;
      if (quiet > PATIENCE + AFTERMATH + 4 * COUNTERS) rules.fail("transactions are lost, or the network hangs", 0);

      penable <= psel && !(penable && pready);
      if (penable && pready) begin
        psel <= 1'b0;
        if (pslverr !== expects_error) rules.fail("the register block's PSLVERR is wrong", paddr);
        if (!pwrite && !pslverr && prdata !== expected) rules.fail("a register or a counter is wrong", paddr);
      end else if (!psel && rules.has_line(0)) begin
        rules.fields = $fscanf(rules.file, "%h %h %h %h", is_write, address, value, errs);
        if (rules.fields != 4) rules.fail("the traffic file has a bad register", 0);
        rules.next_line;
        begin_transfer;
      end else if (!psel && is_done && quiet > AFTERMATH && cycle > rules.start) begin
        if (signature != 0) rules.fail("what arrived does not add up to what was sent", signature);
        if (checked == COUNTERS) begin
          if (log != 0) $fclose(log);
          $display("PASSED: every transaction ended, with the right data and in order, after %0d cycles", cycle - rules.start);
          $finish;
        end
        {is_write, address, value, errs} = {32'd0, ADDRESSES[32*checked+:32], counts[32*checked+:32] & ~(~32'd0 << COUNTER_BITS), 32'd0};
        checked = checked + 1;
        begin_transfer;
      end
    end
endmodule

`default_nettype wire
