`default_nettype none

// A stream's source that plays its lines of the traffic file. Not for synthesis.
//
//   CYCLE TDEST BYTES KEY
//
// KEY names the stream at its sink, and decides its data. A negative one is for a TDEST that leads nowhere.
/* verilator lint_off WIDTH */
/* verilator lint_off UNUSED */
/* verilator lint_off BLKSEQ */
module mw_test_source #(
    parameter integer AGENT     = 0,
    parameter [63:0]  PERIOD    = 1000000,
    parameter integer BYTES     = 4,
    parameter integer DEST_BITS = 1,
    parameter integer USER_BITS = 1
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire [         63:0] started_at,
    output reg                  is_done,
    output reg                  is_waiting,
    output reg  [         31:0] signature,
    output reg  [         31:0] stream_beats,
    output reg                  tvalid,
    input  wire                 tready,
    output reg  [  8*BYTES-1:0] tdata,
    output reg  [    BYTES-1:0] tkeep,
    output reg                  tlast,
    output reg  [DEST_BITS-1:0] tdest,
    output reg  [USER_BITS-1:0] tuser
);
  mw_test_rules #(.AGENT(AGENT), .PERIOD(PERIOD)) rules (.started_at(started_at));

  int sent[1<<DEST_BITS], frames[1<<DEST_BITS];
  integer cycle, dest, left, key, lane;
  reg [8*BYTES-1:0] data;
  reg [BYTES-1:0] kept;

  initial begin
    rules.open;
    {tvalid, is_done, is_waiting, signature, stream_beats, left} = 0;
  end

  always @(posedge clk)
    if (!rst) begin
      stream_beats <= stream_beats + (tvalid && tready);
      if (left == 0 && rules.has_line(0)) begin
        rules.fields = $fscanf(rules.file, "%d %d %d %d", cycle, dest, left, key);
        if (rules.fields != 4) rules.fail("the traffic file has a bad frame", 0);
        rules.next_line;
      end
      if (!tvalid || tready) begin
        tvalid <= 1'b0;
        if (left > 0 && rules.is_due(cycle))
          if (!rules.hesitates(0)) begin
            for (lane = 0; lane < BYTES; lane = lane + 1) begin
              kept[lane] = left > 0 && !(rules.stress != 0 && frames[dest] % 4 == 3 && rules.random(0) % 4 == 0);
              data[8*lane+:8] = rules.hash(sent[dest], key) ^ {8{!kept[lane]}};
              sent[dest] = sent[dest] + kept[lane];
              left = left - kept[lane];
            end
            {tvalid, tdata, tkeep, tlast} <= {1'b1, data, kept, left == 0};
            tdest <= dest;
            tuser <= {2{rules.hash(frames[dest], key)}};
            if (left == 0 && key >= 0) signature = signature + rules.hash(sent[dest], key);
            frames[dest] = frames[dest] + (left == 0);
          end
      end
      is_waiting <= tvalid;
      is_done <= left == 0 && !rules.has_line(0) && !tvalid;
    end
endmodule

`default_nettype wire
