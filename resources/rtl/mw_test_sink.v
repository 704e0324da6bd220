`default_nettype none

// A stream's sink that checks every byte and the end of every frame. Its one line of the traffic file has the number
// of frames that it awaits. Not for synthesis.
/* verilator lint_off WIDTH */
/* verilator lint_off UNUSED */
/* verilator lint_off BLKSEQ */
module mw_test_sink #(
    parameter integer AGENT     = 0,
    parameter integer FIRST_KEY = 0,  // That of TID 0
    parameter integer BYTES     = 4,
    parameter integer ID_BITS   = 1,
    parameter integer USER_BITS = 1,
    parameter [255:0] HAS_USER  = 0  // By TID
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire [         63:0] started_at,
    input  wire [         31:0] log,
    output reg                  is_done,
    output reg  [         31:0] signature,
    output reg  [         31:0] moves,
    input  wire                 tvalid,
    output reg                  tready,
    input  wire [  8*BYTES-1:0] tdata,
    input  wire [    BYTES-1:0] tkeep,
    input  wire                 tlast,
    input  wire [  ID_BITS-1:0] tid,
    input  wire [USER_BITS-1:0] tuser
);
  mw_test_rules #(.AGENT(AGENT)) rules (.started_at(started_at));
  mw_test_channel #(.WIDTH(9 * BYTES + ID_BITS + USER_BITS + 1)) t (
      .clk(clk), .rst(rst), .valid(tvalid), .ready(tready), .payload({tdata, tkeep, tlast, tid, tuser}));

  int taken[1<<ID_BITS], frames[1<<ID_BITS];
  integer awaited, lane;
  reg [7:0] expected;
  reg [USER_BITS-1:0] user;

  initial begin
    rules.open;
    {tready, is_done, signature, moves, awaited} = 0;
    rules.fields = $fscanf(rules.file, "%d", awaited);
    if (rules.fields != 1) rules.fail("the traffic file has a bad count of frames", 0);
  end

  always @(posedge clk)
    if (!rst) begin
      if (tvalid && tready) begin
        for (lane = 0; lane < BYTES; lane = lane + 1)
          if (tkeep[lane]) begin
            expected = rules.hash(taken[tid], FIRST_KEY + tid);
            if (tdata[8*lane+:8] !== expected) rules.fail("a byte of a stream is wrong, or out of order", taken[tid]);
            taken[tid] = taken[tid] + 1;
          end
        user = {2{rules.hash(frames[tid], FIRST_KEY + tid)}};
        if (HAS_USER[tid] && tuser !== user) rules.fail("TUSER is wrong", frames[tid]);
        if (tlast) begin
          if (log != 0) $fdisplay(log, "frame %0d %0d", FIRST_KEY + tid, rules.now(0));
          signature = signature - rules.hash(taken[tid], FIRST_KEY + tid);
          frames[tid] = frames[tid] + 1;
          awaited = awaited - 1;
          if (awaited < 0) rules.fail("a frame came that was never sent", tid);
        end
        moves <= moves + 1;
      end
      tready  <= !rules.hesitates(0);
      is_done <= awaited == 0;
    end
endmodule

`default_nettype wire
