`default_nettype none

// What all parts of the ports' testbench agree on: the traffic file, the data at each address, and how to fail. Each has
// its own copy. Not for synthesis.
//
//   +traffic=FILE   traffic.txt if absent
//
// The first line of a traffic file is STRESS STALL_PERCENT SEED START LAST. START is the network's cycle from which the
// others count, and by its cycle LAST all are due. Each other line begins with the number of the agent that reads it, in the order of those numbers.
/* verilator lint_off WIDTH */
/* verilator lint_off UNUSED */
/* verilator lint_off BLKSEQ */
module mw_test_rules #(
    parameter integer AGENT  = 0,
    parameter [63:0]  PERIOD = 1000000
) (
    input wire [63:0] started_at  // The time at which cycle 0 begins, or all ones until that is known
);
  localparam [63:0] CYCLE = 1000000;

  // Unless it is public, Verilator 5.006 takes $fscanf to set this, and forgets it between calls.
  integer file /* verilator public_flat */;
  // The result of a $fscanf, which that version may run twice if it stands in the condition of a clocked block.
  integer fields;
  integer stress, stall_percent, seed, start, last, owner;
  reg [31:0] noise;
  reg [8*1000-1:0] text;

  task fail(input [8*70-1:0] what, input [63:0] detail);
    begin
      $display("ERROR in cycle %0d, at %m: %0s (%0h)", $time < started_at ? 0 : ($time - started_at) / CYCLE, what, detail);
      $fatal(1, "FAILED");
    end
  endtask

  // Leaves the file behind the agent's number on its first line, if it has one.
  task open;
    begin
      if (!$value$plusargs("traffic=%s", text)) text = "traffic.txt";
      file = $fopen(text, "r");
      if (file == 0) fail("the traffic file cannot be read", 0);
      if ($fscanf(file, "%d %d %d %d %d", stress, stall_percent, seed, start, last) != 5) fail("the traffic file has a bad first line", 0);
      noise = mixed(seed * 4099 + AGENT) | 1;
      next_line;
      while (owner >= 0 && owner < AGENT) begin
        if ($fgets(text, file) == 0) fail("the traffic file ends within a line", owner);
        next_line;
      end
    end
  endtask

  task next_line;
    begin
      fields = $fscanf(file, "%d", owner);
      if (fields != 1) owner = -1;
    end
  endtask

  function has_line(input unused);
    has_line = owner == AGENT;
  endfunction

  // What is shown after this edge is first taken by an edge in that cycle or a later one, and by none before the
  // end of cycle 0. PERIOD and the edges are rounded, by less than two units together.
  function is_due(input integer cycle);
    is_due = started_at != ~64'd0 && started_at + cycle * CYCLE + 2 < $time + PERIOD && started_at + CYCLE <= $time + PERIOD + 2;
  endfunction

  // The cycle of the network in which this edge falls.
  function integer now(input unused);
    now = ($time - started_at + CYCLE - 1) / CYCLE - 1;
  endfunction

  function [31:0] mixed(input [31:0] value);
    begin
      mixed = (value ^ (value >> 16)) * 32'h7feb352d;
      mixed = (mixed ^ (mixed >> 15)) * 32'h846ca68b;
      mixed = mixed ^ (mixed >> 16);
    end
  endfunction

  function [31:0] hash(input [63:0] value, input [31:0] salt);
    hash = mixed(mixed(value[31:0] + 32'h9e3779b9 * salt) ^ value[63:32]);
  endfunction

  function [31:0] random(input unused);
    begin
      noise  = noise * 32'd1664525 + 32'd1013904223;
      random = mixed(noise);
    end
  endfunction

  // Calm spells alternate with ones of hesitation, so that both full speed and full buffers are met.
  function hesitates(input integer channel);
    hesitates = stall_percent == 0 ? 1'b0 :
        random(0) % 100 < stall_percent * (hash($time / CYCLE / 256, seed + 16 * AGENT + channel) % 5) / 2 % 96;
  endfunction

  // What an address holds until it is written.
  function [7:0] pattern(input [63:0] address);
    pattern = hash(address, 0);
  endfunction

  // Under stress, some blocks of 128 bytes answer SLVERR, though they keep their data.
  function errs(input [63:0] address);
    errs = stress != 0 && hash(address >> 7, 1) % 16 == 0;
  endfunction

  function [2:0] prot_of(input [63:0] address);
    prot_of = hash(address >> 12, 2);
  endfunction

  // {user, region[2:1], qos, cache[3:2], cache[0]} of an AXI4 manager, which also sets region[3].
  function [72:0] sideband_of(input [63:0] address, input [31:0] id);
    sideband_of = {hash(address >> 12, 3 + id), hash(address >> 12, 4 + id), hash(address >> 12, 5 + id)};
  endfunction

  // The address of a burst's beat, as the AXI specification gives it.
  function [63:0] beat_address(input [63:0] first, input integer len, input integer size, input integer burst, input integer beat);
    reg [63:0] total;
    begin
      total = (len + 1) << size;
      beat_address = burst == 0 || beat == 0 ? first : (first >> size << size) + (beat << size);
      if (burst == 2) beat_address = first / total * total + beat_address % total;
    end
  endfunction

  // Both ends add these up, so that whatever is lost, doubled or changed shows at the end.
  function [31:0] sign_of_byte(input [63:0] address, input [7:0] value);
    sign_of_byte = hash(address, 256 + value);
  endfunction

  function [31:0] sign_of_burst(input [63:0] address, input [7:0] len, input [2:0] size, input [1:0] burst);
    sign_of_burst = hash(address, {1'b1, len, size, burst, 10'd0});
  endfunction
endmodule

`default_nettype wire
