`default_nettype none

// Cuts an AXI4-Stream into packets for a talker. A packet ends at TLAST, at its path's longest, and wherever the next beat
// is not there yet or has another TDEST or TUSER, so a source that pauses holds up nothing in the network.
module mw_stream_source #(
    parameter integer           FLIT_LOG   = 2,
    parameter integer           PORT_LOG   = 2,
    parameter integer           CORE_BITS  = 1,
    parameter integer           USER_BITS  = 1,
    parameter integer           TID_BITS   = 1,
    parameter integer           VCS        = 1,
    parameter integer           CORE       = 0,
    // TDEST numbers the paths. A beat for no path is dropped.
    parameter integer           PATHS      = 1,
    parameter [32*PATHS-1:0]    CORES      = 0,
    parameter [32*PATHS-1:0]    TIDS       = 0,
    parameter [32*PATHS-1:0]    GRAINS     = {PATHS{32'd2}},
    parameter [32*PATHS-1:0]    BEATS      = {PATHS{32'd16}},
    parameter integer           BEAT_BITS  = 4,
    parameter [4*VCS*PATHS-1:0] PATH_VCS   = {4 * VCS * PATHS{1'b1}},  // For each level, one-hot
    parameter [PATHS-1:0]       REGULATED  = 0,
    parameter integer           BURST_BITS = 16,
    // These follow from the others.
    parameter integer           DEST_BITS  = PATHS > 1 ? $clog2(PATHS) : 1,
    parameter integer           FIELD_BITS = 2 * CORE_BITS + TID_BITS + USER_BITS + 6,
    parameter integer           AT_BITS    = PORT_LOG > FLIT_LOG ? PORT_LOG : FLIT_LOG
) (
    input  wire                               clk,
    input  wire                               rst,
    input  wire [               96*PATHS-1:0] settings,
    input  wire                               tvalid,
    output wire                               tready,
    input  wire [          (8<<PORT_LOG)-1:0] tdata,
    input  wire [          (1<<PORT_LOG)-1:0] tkeep,
    input  wire                               tlast,
    input  wire [              DEST_BITS-1:0] tdest,
    input  wire [              USER_BITS-1:0] tuser,
    output wire                               is_held,      // By its regulator
    // To mw_talker.
    output reg                                header_valid,
    output wire [             FIELD_BITS-1:0] fields,
    output reg  [                    VCS-1:0] vc,
    output wire [                        1:0] level,
    output reg  [                AT_BITS-1:0] stop,
    output reg  [                        2:0] grain,
    output reg                                beat_valid,
    output reg  [          (8<<PORT_LOG)-1:0] data,
    output reg  [          (1<<PORT_LOG)-1:0] strobes,
    output reg                                ends_frame,
    output wire                               is_last,
    input  wire                               beat_sent,
    input  wire                               packet_sent
);
  localparam [PATHS-1:0] FIRST = 1;

  reg [DEST_BITS-1:0] dest;
  reg [USER_BITS-1:0] user;
  reg [BEAT_BITS-1:0] count;
  wire [PATHS-1:0] path = FIRST << dest;
  wire [4:0] unused_control;
  wire passes;

  reg [CORE_BITS-1:0] destination;
  reg [TID_BITS-1:0] tid;
  reg [12:0] bytes;
  reg is_full;
  integer at, rank, octet;
  always @* begin
    {destination, tid, grain, bytes, is_full, vc} = 0;
    for (at = 0; at < PATHS; at = at + 1)
      if (path[at] || PATHS == 1) begin
        destination = destination | CORES[32*at+:CORE_BITS];
        tid = tid | TIDS[32*at+:TID_BITS];
        grain = grain | GRAINS[32*at+:3];
        bytes = bytes | BEATS[32*at+:13] << PORT_LOG;
        is_full = is_full || count == BEATS[32*at+:BEAT_BITS] - 1'b1;
        for (rank = 0; rank < 4; rank = rank + 1) if (level == rank[1:0]) vc = vc | PATH_VCS[(4*at+rank)*VCS+:VCS];
      end
  end

  // The null bytes at the end of a frame are not sent.
  always @* begin
    stop = {AT_BITS{!ends_frame}};
    for (octet = 0; octet < 1 << PORT_LOG; octet = octet + 1) if (ends_frame && strobes[octet]) stop = octet[AT_BITS-1:0];
  end

  wire asks = beat_valid && !header_valid && |path;

  mw_gate #(.PATHS(PATHS), .REGULATED(REGULATED), .BURST_BITS(BURST_BITS)) gate (
      .clk(clk), .rst(rst), .settings(settings), .path(path), .bytes(bytes), .passes(passes), .level(level),
      .least_qos(unused_control[3:0]), .stalls(unused_control[4]), .goes(asks && passes), .opens(1'b0), .closed({PATHS{1'b0}}));

  assign tready = !beat_valid || beat_sent || !(|path);
  assign is_held = asks && !passes;
  assign is_last = ends_frame || is_full || !tvalid || {tdest, tuser} != {dest, user};
  assign fields = {user, tid, grain, 3'b000, CORE[CORE_BITS-1:0], destination};

  always @(posedge clk) begin
    if (tready) {data, strobes, ends_frame, dest, user} <= {tdata, tkeep, tlast, tdest, tuser};
    if (!header_valid) count <= {BEAT_BITS{1'b0}};
    else if (beat_sent) count <= count + 1'b1;
    beat_valid <= !rst && (tvalid || !tready);
    header_valid <= !rst && (asks && passes || header_valid && !packet_sent);
  end
endmodule

`default_nettype wire
