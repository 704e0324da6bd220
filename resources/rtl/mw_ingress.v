`default_nettype none

// The sending half of a core's network interface. Each stream is a queue of packets of one service level. The most
// urgent go first, and those of one level take turns. A packet takes the VC that the table gives its destination, once
// that is free and has room. Where the table leaves a choice, a stream's VCs take turns.
module mw_ingress #(
    parameter integer             FLIT_BITS     = 32,
    parameter integer             CORE_BITS     = 1,
    parameter integer             LANES         = 1,
    parameter integer             VCS           = 1,
    parameter [32*VCS-1:0]        DEPTHS        = {VCS{32'd4}},
    parameter integer             SKID_FLITS    = 0,
    parameter integer             PERIOD        = 1,
    parameter integer             EDGES         = 1,
    parameter integer             STREAMS       = 1,
    parameter [4*STREAMS-1:0]     LEVEL_STREAMS = {4 * STREAMS{1'b1}},  // The most urgent level first
    parameter [STREAMS*VCS-1:0]   STREAM_VCS    = {STREAMS * VCS{1'b1}},
    parameter [STREAMS-1:0]       REPLIES       = 0,
    parameter [STREAMS-1:0]       CAPPED        = 0,  // Reads, of which at most PERMITS may be under way
    parameter integer             PERMITS       = 1,
    // The route table, whose ways are VCs.
    parameter [VCS-1:0]           USUAL         = {VCS{1'b1}},
    parameter integer             ROWS          = 0,
    parameter [(VCS+48)*(ROWS+1)-1:0] TABLE     = 0,
    // These follow from the others.
    parameter integer             VC_BITS       = VCS > 1 ? $clog2(VCS) : 1,
    parameter integer             BACK_BITS     = SKID_FLITS > 0 ? 1 : $clog2(LANES + 1)
) (
    input  wire                                   clk,
    input  wire                                   rst,
    input  wire [                    STREAMS-1:0] tvalid,
    output wire [                    STREAMS-1:0] tready,
    input  wire [    STREAMS*LANES*FLIT_BITS-1:0] tdata,
    input  wire [              STREAMS*LANES-1:0] tkeep,
    input  wire [              STREAMS*LANES-1:0] tlast,
    input  wire [                           10:0] reads_ended,   // In this cycle, from the receiving half
    output reg  [                        4*6-1:0] replies_sent,  // In this cycle, by level
    output wire [                      LANES-1:0] valid,
    output wire [LANES*(VC_BITS+1+FLIT_BITS)-1:0] word,
    input  wire [              VCS*BACK_BITS-1:0] back
);
  localparam integer FLIT = 1 + FLIT_BITS;
  localparam [LANES-1:0] FRONT = 1;

  wire [STREAMS*LANES-1:0] present;
  wire [STREAMS*LANES*FLIT-1:0] oldest;
  wire [STREAMS*LANES*VCS-1:0] routed;  // By flit: its VCs, if it is a header
  wire [LANES-1:0] free;
  wire [VCS*LANES-1:0] room;
  wire [LANES*FLIT-1:0] flits;
  wire [4*STREAMS-1:0] ahead;
  reg [STREAMS*LANES-1:0] pop, next_flit, tails;
  reg [LANES*STREAMS*LANES-1:0] picks;
  reg [LANES*VCS-1:0] send;

  mw_sender #(
      .FLIT_BITS(FLIT_BITS), .LANES(LANES), .VCS(VCS), .DEPTHS(DEPTHS), .SKID_FLITS(SKID_FLITS), .STAGES(1),
      .PERIOD(PERIOD), .EDGES(EDGES)
  ) sender (
      .clk(clk), .rst(rst), .free(free), .room(room), .send(send), .flits(flits), .valid(valid), .word(word), .back(back));

  // By stream: whether a packet is under way, and the VC of the latest. Each has its value after this cycle beside it.
  reg [STREAMS-1:0] busy, next_busy;
  reg [STREAMS*VCS-1:0] latest, next_latest;
  reg [31:0] permits, next_permits;

  reg [VCS*LANES-1:0] unspent;
  reg [STREAMS*VCS-1:0] open_vcs;
  reg [VCS-1:0] roomy, vacant, choice, later;
  reg [STREAMS-1:0] able, passed, pool, rank, earlier, picked, first;
  integer l, s, v, n;

  always @* begin
    next_busy = busy;
    next_latest = latest;
    next_permits = permits + {21'd0, reads_ended};
    next_flit = {STREAMS{FRONT}};
    unspent = room;
    passed = {STREAMS{1'b0}};
    first = {STREAMS{1'b0}};
    pop = {STREAMS * LANES{1'b0}};
    send = {LANES * VCS{1'b0}};
    replies_sent = 24'd0;
    for (s = 0; s < STREAMS * LANES; s = s + 1) tails[s] = oldest[s*FLIT+FLIT_BITS];

    for (l = 0; l < LANES; l = l + 1) begin
      for (v = 0; v < VCS; v = v + 1) roomy[v] = unspent[v*LANES];
      vacant = roomy;
      for (s = 0; s < STREAMS; s = s + 1) vacant = vacant & ~(next_latest[s*VCS+:VCS] & {VCS{next_busy[s]}});
      open_vcs = {STREAMS * VCS{1'b0}};
      for (s = 0; s < STREAMS * LANES; s = s + 1)
        open_vcs[s/LANES*VCS+:VCS] = open_vcs[s/LANES*VCS+:VCS] | (routed[s*VCS+:VCS] & {VCS{next_flit[s]}});
      open_vcs = open_vcs & STREAM_VCS & {STREAMS{vacant}};
      for (s = 0; s < STREAMS; s = s + 1)
        able[s] = free[l] && !passed[s] && |(present[s*LANES+:LANES] & next_flit[s*LANES+:LANES]) && (next_busy[s] ?
            |(roomy & next_latest[s*VCS+:VCS]) : |open_vcs[s*VCS+:VCS] && (!CAPPED[s] || |next_permits));

      // The streams fall into eight ranks: by level, and by whether they are ahead. One that was passed gets no lane.
      picked  = {STREAMS{1'b0}};
      earlier = {STREAMS{1'b0}};
      for (n = 0; n < 8; n = n + 1) begin
        rank = LEVEL_STREAMS[n/2*STREAMS+:STREAMS] & (n % 2 == 0 ? ahead[n/2*STREAMS+:STREAMS] : ~ahead[n/2*STREAMS+:STREAMS]);
        pool = able & rank;
        if (!(|picked)) begin
          picked  = pool & -pool;
          earlier = earlier | (rank & (picked - 1'b1));
        end
      end
      passed = passed | earlier;
      if (l == 0) first = picked;

      for (s = 0; s < STREAMS; s = s + 1) begin
        picks[(l*STREAMS+s)*LANES+:LANES] = next_flit[s*LANES+:LANES] & {LANES{picked[s]}};
        later  = -next_latest[s*VCS+:VCS] << 1;
        choice = open_vcs[s*VCS+:VCS];
        if (|(choice & later)) choice = choice & later;
        if (picked[s]) begin
          if (!next_busy[s]) next_latest[s*VCS+:VCS] = choice & -choice;
          if (!next_busy[s] && CAPPED[s]) next_permits = next_permits - 32'd1;
          send[l*VCS+:VCS] = next_latest[s*VCS+:VCS];
          next_busy[s] = !(|(tails[s*LANES+:LANES] & next_flit[s*LANES+:LANES]));
          pop[s*LANES+:LANES] = pop[s*LANES+:LANES] | next_flit[s*LANES+:LANES];
          next_flit[s*LANES+:LANES] = next_flit[s*LANES+:LANES] << 1;
        end
      end
      for (v = 0; v < VCS; v = v + 1) if (send[l*VCS+v]) unspent[v*LANES+:LANES] = unspent[v*LANES+:LANES] >> 1;
      for (n = 0; n < 4; n = n + 1)
        if (|(picked & ~next_busy & REPLIES & LEVEL_STREAMS[n*STREAMS+:STREAMS]))
          replies_sent[n*6+:6] = replies_sent[n*6+:6] + 6'd1;
    end
  end

  always @(posedge clk) begin
    busy <= rst ? {STREAMS{1'b0}} : next_busy;
    latest <= rst ? {STREAMS * VCS{1'b0}} : next_latest;
    permits <= rst ? PERMITS : next_permits & ((32'd1 << $clog2(PERMITS + 1)) - 32'd1);
  end

  genvar at;
  generate
    for (at = 0; at < STREAMS; at = at + 1) begin : stream
      mw_stream_window #(.FLIT_BITS(FLIT_BITS), .LANES(LANES)) window (
          .clk(clk), .rst(rst), .tvalid(tvalid[at]), .tready(tready[at]),
          .tdata(tdata[at*LANES*FLIT_BITS+:LANES*FLIT_BITS]), .tkeep(tkeep[at*LANES+:LANES]), .tlast(tlast[at*LANES+:LANES]),
          .present(present[at*LANES+:LANES]), .oldest(oldest[at*LANES*FLIT+:LANES*FLIT]), .pop(pop[at*LANES+:LANES]));
    end
    for (at = 0; at < STREAMS * LANES; at = at + 1) begin : headers
      mw_route_table #(.CORE_BITS(CORE_BITS), .WAYS(VCS), .USUAL(USUAL), .ROWS(ROWS), .TABLE(TABLE)) routes (
          .source(oldest[at*FLIT+CORE_BITS+:CORE_BITS]), .destination(oldest[at*FLIT+:CORE_BITS]), .ways(routed[at*VCS+:VCS]));
    end
    for (at = 0; at < LANES; at = at + 1) begin : lanes
      mw_select #(.WAYS(STREAMS * LANES), .WIDTH(FLIT)) reader (
          .select(picks[at*STREAMS*LANES+:STREAMS*LANES]), .ways(oldest), .result(flits[at*FLIT+:FLIT]));
    end
    for (at = 0; at < 4; at = at + 1) begin : levels
      wire [STREAMS-1:0] unused_last;
      mw_turn #(.WAYS(STREAMS)) turn (
          .clk(clk), .rst(rst), .winner(first & LEVEL_STREAMS[at*STREAMS+:STREAMS]), .last(unused_last),
          .ahead(ahead[at*STREAMS+:STREAMS]));
    end
  endgenerate
endmodule

`default_nettype wire
