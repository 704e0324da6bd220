`default_nettype none

// The sending end of a port: what each VC may still send, the port's own clock, and the registers before the wire.
module mw_sender #(
    parameter integer      FLIT_BITS  = 32,
    parameter integer      LANES      = 1,
    parameter integer      VCS        = 1,
    parameter [32*VCS-1:0] DEPTHS     = {VCS{32'd4}},  // At the receiving end
    parameter integer      SKID_FLITS = 0,             // As there
    parameter integer      STAGES     = 1,
    // The port's clock has EDGES edges in PERIOD cycles. A router gathers a word between two edges; a core waits for one.
    parameter integer      PERIOD     = 1,
    parameter integer      EDGES      = 1,
    parameter integer      GATHERS    = 0,
    parameter integer      ROOM_BITS  = LANES,
    parameter integer      LATE_FLITS = 0,             // 1: `flits` follows `send` by a cycle, which counts as a stage
    // These follow from the others.
    parameter integer      VC_BITS    = VCS > 1 ? $clog2(VCS) : 1,
    parameter integer      BACK_BITS  = SKID_FLITS > 0 ? 1 : $clog2(LANES + 1)
) (
    input  wire                                   clk,
    input  wire                                   rst,
    output wire [                      LANES-1:0] free,   // The lanes that may be used in this cycle
    output wire [              VCS*ROOM_BITS-1:0] room,   // By VC. Bit k: more than k flits may go
    input  wire [                  LANES*VCS-1:0] send,   // By lane: its VC, one-hot
    input  wire [        LANES*(1+FLIT_BITS)-1:0] flits,
    output wire [                      LANES-1:0] valid,
    output wire [LANES*(VC_BITS+1+FLIT_BITS)-1:0] word,
    input  wire [              VCS*BACK_BITS-1:0] back
);
  localparam integer FLIT = 1 + FLIT_BITS;
  localparam integer LANE = VC_BITS + FLIT;
  localparam [LANES-1:0] ONE = 1;

  function [VC_BITS-1:0] number_of(input [VCS-1:0] numbered);
    integer numbering;
    begin
      number_of = {VC_BITS{1'b0}};
      for (numbering = 0; numbering < VCS; numbering = numbering + 1) number_of = number_of | (numbering[VC_BITS-1:0] & {VC_BITS{numbered[numbering]}});
    end
  endfunction

  wire tick;
  wire [LANES-1:0] leaving;
  wire [LANES*LANE-1:0] leaving_word;
  reg [LANES*VCS-1:0] sent;
  wire [LANES*VCS-1:0] owners = LATE_FLITS != 0 ? sent : send;

  always @(posedge clk) sent <= rst ? {LANES * VCS{1'b0}} : send;

  mw_delay #(.WIDTH(LANES), .STAGES(STAGES)) valids (.clk(clk), .rst(rst), .early(leaving), .late(valid));
  mw_delay #(.WIDTH(LANES * LANE), .STAGES(STAGES - LATE_FLITS), .RESETS(0)) words (
      .clk(clk), .rst(rst), .early(leaving_word), .late(word));

  genvar vc, lane, flit;
  generate
    if (PERIOD == EDGES) begin : undivided
      assign tick = 1'b1;
    end else begin : divided
      mw_divider #(.PERIOD(PERIOD), .EDGES(EDGES)) divider (.clk(clk), .rst(rst), .tick(tick));
    end

    for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
      wire is_sent = |send[lane*VCS+:VCS];
      wire [LANE-1:0] fresh = {number_of(owners[lane*VCS+:VCS]), flits[lane*FLIT+:FLIT]};
      if (GATHERS != 0 && PERIOD != EDGES) begin : gathering
        reg is_held, was_held;
        reg [LANE-1:0] held;
        always @(posedge clk) begin
          is_held <= !rst && !tick && (is_held || is_sent);
          was_held <= is_held;
          held <= leaving_word[lane*LANE+:LANE];
        end
        assign free[lane] = !is_held;
        assign leaving[lane] = tick && (is_held || is_sent);
        assign leaving_word[lane*LANE+:LANE] = (LATE_FLITS != 0 ? was_held : is_held) ? held : fresh;
      end else begin : direct
        assign free[lane] = tick;
        assign leaving[lane] = is_sent;
        assign leaving_word[lane*LANE+:LANE] = fresh;
      end
    end

    for (vc = 0; vc < VCS; vc = vc + 1) begin : channel
      if (SKID_FLITS == 0) begin : credited
        localparam integer DEPTH = DEPTHS[32*vc+:32];
        localparam integer BITS = $clog2(DEPTH + 1);
        wire [31:0] returned = {{32 - BACK_BITS{1'b0}}, back[vc*BACK_BITS+:BACK_BITS]};
        // `send` comes late in the cycle, so the count learns of it in the next, and `room` only picks a comparison by it.
        reg [BITS-1:0] counted;
        reg [31:0] spent;
        wire [BITS-1:0] credits = counted + returned[BITS-1:0] - spent[BITS-1:0];
        wire [ROOM_BITS+LANES-1:0] exceeds;  // Bit k: there are more than k credits
        wire [LANES*LANES-1:0] sends, totals;
        wire [LANES:0] spends = {totals[(LANES-1)*LANES+:LANES], 1'b1};  // Bit k: at least k flits go
        wire unused = &{1'b0, returned, spent, totals};
        integer earlier;

        // A plain sum, of which synthesis makes a tree.
        always @* begin
          spent = 0;
          for (earlier = 0; earlier < LANES; earlier = earlier + 1) spent = spent + {31'd0, sent[earlier*VCS+vc]};
        end
        always @(posedge clk) counted <= rst ? DEPTH[BITS-1:0] : credits;

        for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
          assign sends[lane*LANES+:LANES] = ONE & {LANES{send[lane*VCS+vc]}};
        end
        mw_tally #(.WAYS(LANES), .LANES(LANES), .ONLY_LAST(1)) tally (.counts(sends), .totals(totals));

        for (flit = 0; flit < ROOM_BITS + LANES; flit = flit + 1) begin : comparisons
          localparam integer BEFORE = flit;
          if (flit < DEPTH) begin : some
            assign exceeds[flit] = credits > BEFORE[BITS-1:0];
          end else begin : none
            assign exceeds[flit] = 1'b0;
          end
        end
        for (flit = 0; flit < ROOM_BITS; flit = flit + 1) begin : flits_that_fit
          reg fits;
          always @(posedge clk) fits <= rst || &(exceeds[flit+:LANES+1] | ~spends);
          assign room[vc*ROOM_BITS+flit] = flit < DEPTH && fits;
        end
      end else begin : waiting
        reg waits;
        wire unused = &{1'b0, DEPTHS};
        always @(posedge clk) waits <= !rst && back[vc];
        assign room[vc*ROOM_BITS+:ROOM_BITS] = {ROOM_BITS{!waits}};
      end
    end
  endgenerate
endmodule

`default_nettype wire
