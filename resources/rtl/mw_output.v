`default_nettype none

// One output of a router: the second stage of both allocators, and its part of the crossbar.
//
// It sees only the inputs whose routes lead to it. Their VCs stand in one row, as claimants, and their lanes in another,
// as offers. Each names one of this output's VCs, one-hot and padded to OUT_VCS bits.
module mw_output #(
    parameter integer           FLIT_BITS    = 32,
    parameter integer           LANES        = 1,
    parameter integer           VCS          = 1,
    parameter [32*VCS-1:0]      DEPTHS       = {VCS{32'd4}},
    parameter integer           SKID_FLITS   = 0,
    parameter integer           LEVELS       = 1,
    parameter [LEVELS*VCS-1:0]  LEVEL_VCS    = {LEVELS * VCS{1'b1}},  // The most urgent level first
    parameter integer           STAGES       = 2,
    parameter integer           PERIOD       = 1,
    parameter integer           EDGES        = 1,
    parameter integer           INPUTS       = 1,
    parameter integer           CLAIMANTS    = 1,
    parameter integer           OFFERS       = 1,
    parameter [32*INPUTS-1:0]   INPUT_LANES  = {INPUTS{32'd1}},
    parameter [32*INPUTS-1:0]   INPUT_VCS    = {INPUTS{32'd1}},
    parameter integer           OUT_VCS      = VCS,
    parameter integer           ROOM_BITS    = LANES,
    parameter integer           LATE_FLITS   = 0,  // 1: `flits` follows `offer` by a cycle, and crosses in that one
    // These follow from the others.
    parameter integer           VC_BITS      = VCS > 1 ? $clog2(VCS) : 1,
    parameter integer           BACK_BITS    = SKID_FLITS > 0 ? 1 : $clog2(LANES + 1)
) (
    input  wire                                   clk,
    input  wire                                   rst,
    output wire [                    OUT_VCS-1:0] held,
    input  wire [          CLAIMANTS*OUT_VCS-1:0] claim,
    output reg  [                  CLAIMANTS-1:0] granted,
    output reg  [          OUT_VCS*ROOM_BITS-1:0] room,
    output reg  [                  ROOM_BITS-1:0] open_lanes,
    input  wire [             OFFERS*OUT_VCS-1:0] offer,
    input  wire [       OFFERS*(1+FLIT_BITS)-1:0] flits,
    input  wire [                     OFFERS-1:0] tails,
    output reg  [                     OFFERS-1:0] taken,
    output wire [                      LANES-1:0] valid,
    output wire [LANES*(VC_BITS+1+FLIT_BITS)-1:0] word,
    input  wire [              VCS*BACK_BITS-1:0] back
);
  localparam integer FLIT = 1 + FLIT_BITS;

  wire [LANES-1:0] free;
  wire [VCS*LANES-1:0] fits;
  reg [LANES*VCS-1:0] send;
  wire [LANES*FLIT-1:0] crossed;
  wire [VCS*CLAIMANTS-1:0] winners;
  wire unused = &{1'b0, claim, offer};

  mw_sender #(
      .FLIT_BITS(FLIT_BITS), .LANES(LANES), .VCS(VCS), .DEPTHS(DEPTHS), .SKID_FLITS(SKID_FLITS), .STAGES(STAGES),
      .PERIOD(PERIOD), .EDGES(EDGES), .GATHERS(1), .LATE_FLITS(LATE_FLITS)
  ) sender (
      .clk(clk), .rst(rst), .free(free), .room(fits), .send(send), .flits(crossed),
      .valid(valid), .word(word), .back(back));

  // Lanes fill from the first, so the free ones are the last.
  integer from_end;
  always @(free) begin
    open_lanes = {ROOM_BITS{1'b0}};
    for (from_end = 0; from_end < LANES; from_end = from_end + 1) open_lanes[from_end] = free[LANES-1-from_end];
  end

  integer padded;
  always @* begin
    room = {OUT_VCS * ROOM_BITS{1'b0}};
    for (padded = 0; padded < VCS; padded = padded + 1) room[padded*ROOM_BITS+:LANES] = fits[padded*LANES+:LANES];
  end

  integer own;
  always @* begin
    granted = {CLAIMANTS{1'b0}};
    for (own = 0; own < VCS; own = own + 1) granted = granted | winners[own*CLAIMANTS+:CLAIMANTS];
  end

  wire [LEVELS*OFFERS-1:0] runs;
  wire [LANES*OFFERS-1:0] picks;

  mw_output_arbiter #(
      .LANES(LANES), .LEVELS(LEVELS), .INPUTS(INPUTS), .OFFERS(OFFERS), .INPUT_LANES(INPUT_LANES), .INPUT_VCS(INPUT_VCS)
  ) lanes_arbiter (.clk(clk), .rst(rst), .free(free), .runs(runs), .picks(picks));

  integer l, o;
  always @* begin
    taken = {OFFERS{1'b0}};
    send  = {LANES * VCS{1'b0}};
    for (l = 0; l < LANES; l = l + 1) begin
      taken = taken | picks[l*OFFERS+:OFFERS];
      for (o = 0; o < OFFERS; o = o + 1)
        send[l*VCS+:VCS] = send[l*VCS+:VCS] | (offer[o*OUT_VCS+:VCS] & {VCS{picks[l*OFFERS+o]}});
    end
  end

  wire [LANES*OFFERS-1:0] crosspoints;
  mw_delay #(.WIDTH(LANES * OFFERS), .STAGES(LATE_FLITS), .RESETS(0)) with_flits (
      .clk(clk), .rst(rst), .early(picks), .late(crosspoints));

  genvar vc, lane, level, at;
  generate
    for (level = 0; level < LEVELS; level = level + 1) begin : levels
      for (at = 0; at < OFFERS; at = at + 1) begin : offers
        assign runs[level*OFFERS+at] = |(offer[at*OUT_VCS+:VCS] & LEVEL_VCS[level*VCS+:VCS]);
      end
    end

    for (lane = 0; lane < LANES; lane = lane + 1) begin : crossbar
      mw_select #(.WAYS(OFFERS), .WIDTH(FLIT)) column (
          .select(crosspoints[lane*OFFERS+:OFFERS]), .ways(flits), .result(crossed[lane*FLIT+:FLIT]));
    end

    for (vc = 0; vc < VCS; vc = vc + 1) begin : channel
      wire [CLAIMANTS-1:0] claims, claimants_ahead, winner, unused_last;
      wire [OFFERS-1:0] ends;
      reg is_held;
      for (at = 0; at < CLAIMANTS; at = at + 1) begin : claimants
        assign claims[at] = claim[at*OUT_VCS+vc];
      end
      for (at = 0; at < OFFERS; at = at + 1) begin : offers
        assign ends[at] = offer[at*OUT_VCS+vc] && tails[at];
      end
      mw_turn #(.WAYS(CLAIMANTS)) turn (.clk(clk), .rst(rst), .winner(winner), .last(unused_last), .ahead(claimants_ahead));
      mw_first #(.WAYS(CLAIMANTS)) arbiter (.request(claims), .ahead(claimants_ahead), .first(winner));
      assign winners[vc*CLAIMANTS+:CLAIMANTS] = winner;
      assign held[vc] = is_held;
      always @(posedge clk) is_held <= !rst && (is_held || |claims) && !(|(ends & taken));
    end

    for (vc = VCS; vc < OUT_VCS; vc = vc + 1) begin : padding
      assign held[vc] = 1'b1;
    end
  endgenerate
endmodule

`default_nettype wire
