`default_nettype none

// One input of a router: buffers, routes, and the first stage of both allocators.
//
// It sees only the outputs that its routes take. A target is one VC of one of those, and each output is padded to
// OUT_VCS targets. Signals to and from the outputs stand output by output.
module mw_input #(
    parameter integer                   FLIT_BITS    = 32,
    parameter integer                   CORE_BITS    = 1,
    parameter integer                   LANES        = 1,
    parameter integer                   VCS          = 1,
    parameter [32*VCS-1:0]              DEPTHS       = {VCS{32'd4}},
    parameter integer                   SKID_FLITS   = 0,
    parameter integer                   LEVELS       = 1,
    parameter [LEVELS*VCS-1:0]          LEVEL_VCS    = {LEVELS * VCS{1'b1}},  // The most urgent level first
    parameter integer                   OUTPUTS      = 1,
    parameter integer                   OUT_VCS      = 1,
    parameter integer                   ROOM_BITS    = LANES,
    // By VC: the targets that its requests may take, and its responses.
    parameter [VCS*OUTPUTS*OUT_VCS-1:0] FOR_REQUEST  = {VCS * OUTPUTS * OUT_VCS{1'b1}},
    parameter [VCS*OUTPUTS*OUT_VCS-1:0] FOR_RESPONSE = FOR_REQUEST,
    // The route table, whose ways are targets.
    parameter [OUTPUTS*OUT_VCS-1:0]     USUAL        = {OUTPUTS * OUT_VCS{1'b1}},
    parameter integer                   ROWS         = 0,
    parameter [(OUTPUTS*OUT_VCS+48)*(ROWS+1)-1:0] TABLE = 0,
    parameter integer                   ONE_CYCLE    = 0,  // A head bids for the switch in the cycle that it wins its VC
    parameter integer                   CHOOSES      = 1,  // 0: no packet's route and class leave it two targets
    parameter integer                   LATE_FLITS   = 0,  // 1: `flits` follows `offer` by a cycle
    // These follow from the others.
    parameter integer                   VC_BITS      = VCS > 1 ? $clog2(VCS) : 1,
    parameter integer                   BACK_BITS    = SKID_FLITS > 0 ? 1 : $clog2(LANES + 1)
) (
    input  wire                                   clk,
    input  wire                                   rst,
    input  wire [                      LANES-1:0] valid,
    input  wire [LANES*(VC_BITS+1+FLIT_BITS)-1:0] word,
    output wire [              VCS*BACK_BITS-1:0] back,
    input  wire [            OUTPUTS*OUT_VCS-1:0] held,
    output wire [        OUTPUTS*VCS*OUT_VCS-1:0] claim,
    input  wire [                OUTPUTS*VCS-1:0] granted,
    input  wire [  OUTPUTS*OUT_VCS*ROOM_BITS-1:0] room,
    input  wire [          OUTPUTS*ROOM_BITS-1:0] open_lanes,  // Bit k: more than k
    output reg  [      OUTPUTS*LANES*OUT_VCS-1:0] offer,
    output wire [        LANES*(1+FLIT_BITS)-1:0] flits,
    output reg  [                      LANES-1:0] tails,
    input  wire [              OUTPUTS*LANES-1:0] taken
);
  localparam integer FLIT = 1 + FLIT_BITS;
  localparam integer TARGETS = OUTPUTS * OUT_VCS;
  localparam integer HEADER = 2 * CORE_BITS + 1;
  localparam integer SHOWN = LANES + 1;
  localparam [LANES-1:0] FRONT = 1;

  wire [VCS*SHOWN-1:0] shown;
  wire [VCS*SHOWN*FLIT-1:0] shown_flits;
  reg [VCS*LANES-1:0] pop;

  mw_receiver #(
      .FLIT_BITS(FLIT_BITS), .LANES(LANES), .VCS(VCS), .DEPTHS(DEPTHS), .SKID_FLITS(SKID_FLITS), .PEEK(1)
  ) receiver (
      .clk(clk), .rst(rst), .valid(valid), .word(word), .back(back), .present(shown), .oldest(shown_flits), .pop(pop));

  // By VC: the target of its front packet, the same only if a flit could go there, and that target's output.
  wire [VCS*TARGETS-1:0] targets, usable;
  wire [VCS*OUTPUTS-1:0] ways;
  // By VC: the flits that could go, those that are tails, and its output's open lanes.
  wire [VCS*LANES-1:0] ready, ends, shares;
  wire [VCS*LANES*FLIT-1:0] oldest;
  wire [VCS-1:0] asks;

  genvar vc, peer, way, level, lane;
  generate
    for (vc = 0; vc < VCS; vc = vc + 1) begin : channel
      localparam [TARGETS-1:0] REQUESTS = FOR_REQUEST[vc*TARGETS+:TARGETS];
      localparam [TARGETS-1:0] RESPONSES = FOR_RESPONSE[vc*TARGETS+:TARGETS];
      wire [LANES-1:0] present = shown[vc*SHOWN+:LANES];
      wire [HEADER-1:0] header;
      wire arrives;
      wire [OUTPUTS-1:0] wins;
      wire [TARGETS-1:0] routed, choice;
      assign oldest[vc*LANES*FLIT+:LANES*FLIT] = shown_flits[vc*SHOWN*FLIT+:LANES*FLIT];

      // A route is looked up in the cycle before its head is at the front, so that allocation starts from a register.
      mw_lookahead #(.HEADER_BITS(HEADER), .FLIT_BITS(FLIT_BITS), .LANES(LANES), .VCS(VCS), .VC(vc)) lookahead (
          .valid(valid), .word(word), .present(shown[vc*SHOWN+:SHOWN]), .oldest(shown_flits[vc*SHOWN*FLIT+:SHOWN*FLIT]),
          .arrives(arrives), .header(header));
      mw_route_table #(.CORE_BITS(CORE_BITS), .WAYS(TARGETS), .USUAL(USUAL), .ROWS(ROWS), .TABLE(TABLE)) routes (
          .source(header[CORE_BITS+:CORE_BITS]), .destination(header[0+:CORE_BITS]), .ways(routed));

      // The targets that the front packet may take, and once it is active, the one that it holds.
      reg [TARGETS-1:0] route;
      reg is_active;
      reg has_flit;  // It is active and not empty, as a register of its own because the critical path starts here
      wire [TARGETS-1:0] allowed = route & (REQUESTS | RESPONSES);
      wire [TARGETS-1:0] vacant = allowed & ~held & {TARGETS{present[0] && !is_active}};
      wire [TARGETS-1:0] target = CHOOSES != 0 && ONE_CYCLE != 0 && !is_active ? choice : allowed;
      wire can_send = has_flit || (ONE_CYCLE != 0 && |wins);
      wire finishes = |(pop[vc*LANES+:LANES] & ends[vc*LANES+:LANES]);
      assign targets[vc*TARGETS+:TARGETS] = target;

      always @(posedge clk) begin
        is_active <= !rst && (is_active || |wins) && !finishes;
        has_flit <= !rst && (is_active || |wins) && !finishes && (arrives || |(shown[vc*SHOWN+:SHOWN] & ~{1'b0, pop[vc*LANES+:LANES]}));
        if (finishes || !(is_active || present[0])) route <= routed & (header[HEADER-1] ? RESPONSES : REQUESTS);
        else if (CHOOSES != 0 && |wins) route <= choice;
      end

      if (CHOOSES != 0) begin : choosing
        wire [TARGETS-1:0] ahead, unused_last;
        mw_turn #(.WAYS(TARGETS)) turn (
            .clk(clk), .rst(rst), .winner(target & {TARGETS{can_send}}), .last(unused_last), .ahead(ahead));
        // A route has one output, so the outputs' VCs need not be held against each other.
        for (way = 0; way < OUTPUTS; way = way + 1) begin : outputs
          mw_first #(.WAYS(OUT_VCS)) chooser (
              .request(vacant[way*OUT_VCS+:OUT_VCS]), .ahead(ahead[way*OUT_VCS+:OUT_VCS]), .first(choice[way*OUT_VCS+:OUT_VCS]));
        end
      end else begin : bound
        assign choice = vacant;
      end

      for (way = 0; way < OUTPUTS; way = way + 1) begin : outputs
        assign claim[(way*VCS+vc)*OUT_VCS+:OUT_VCS] = choice[way*OUT_VCS+:OUT_VCS];
        assign wins[way] = granted[way*VCS+vc];
        assign ways[vc*OUTPUTS+way] = |allowed[way*OUT_VCS+:OUT_VCS];
      end

      // A VC moves flits of one packet in a cycle.
      reg [LANES-1:0] fits, share, of_packet, own_ends;
      reg [TARGETS-1:0] has_room;
      integer at;
      always @* begin
        fits  = {LANES{1'b0}};
        share = {LANES{1'b0}};
        for (at = 0; at < TARGETS; at = at + 1) begin
          fits = fits | (room[at*ROOM_BITS+:LANES] & {LANES{target[at]}});
          share = share | (open_lanes[at/OUT_VCS*ROOM_BITS+:LANES] & {LANES{target[at]}});
          has_room[at] = room[at*ROOM_BITS] && open_lanes[at/OUT_VCS*ROOM_BITS];
        end
        for (at = 0; at < LANES; at = at + 1) own_ends[at] = shown_flits[(vc*SHOWN+at)*FLIT+FLIT_BITS];
        for (at = 0; at < LANES; at = at + 1) of_packet[at] = !(|(own_ends & ~({LANES{1'b1}} << at)));
      end
      assign ready[vc*LANES+:LANES] = present & of_packet & fits & {LANES{can_send}};
      assign ends[vc*LANES+:LANES] = own_ends;
      assign shares[vc*LANES+:LANES] = share;
      assign usable[vc*TARGETS+:TARGETS] = target & has_room & {TARGETS{can_send}};
      assign asks[vc] = |(target & has_room) && can_send;
    end
  endgenerate

  // The VCs stand in a queue: by level, and within a level as `mw_vc_order` says. Each takes the lanes that follow those
  // of the VCs before it, so all lanes are given out at once.
  function integer level_of(input integer sought);
    integer trying;
    begin
      level_of = 0;
      for (trying = 0; trying < LEVELS; trying = trying + 1) if (LEVEL_VCS[trying*VCS+sought]) level_of = trying;
    end
  endfunction

  function integer members_below(input integer of_level, input integer limit);
    integer counting;
    begin
      members_below = 0;
      for (counting = 0; counting < limit; counting = counting + 1)
        if (LEVEL_VCS[of_level*VCS+counting]) members_below = members_below + 1;
    end
  endfunction

  wire [VCS*VCS-1:0] leaders, rivals;  // By VC: those before it, and those of them with its level and its output
  wire [VCS*LANES-1:0] bids;  // By VC: the ready flits for which its output has lanes open
  wire [VCS*LANES-1:0] starts;  // By VC: its first lane, one-hot, or zero if none is left
  wire [VCS-1:0] is_unled;
  reg [LANES-1:0] gone;

  generate
    for (level = 0; level < LEVELS; level = level + 1) begin : levels
      localparam integer MEMBERS = members_below(level, VCS);
      wire [MEMBERS*OUTPUTS-1:0] own_ways;
      wire [MEMBERS-1:0] own_asks, is_clear;
      wire [MEMBERS*MEMBERS-1:0] own_leaders, own_rivals;

      for (vc = 0; vc < VCS; vc = vc + 1) begin : vcs
        if (level_of(vc) == level) begin : member
          localparam integer OWN = members_below(level, vc);
          assign own_ways[OWN*OUTPUTS+:OUTPUTS] = ways[vc*OUTPUTS+:OUTPUTS];
          assign own_asks[OWN] = asks[vc];
          assign is_clear[OWN] = is_unled[vc];
          for (peer = 0; peer < VCS; peer = peer + 1) begin : peers
            if (level_of(peer) == level) begin : in_turn
              localparam integer PAIR = OWN * MEMBERS + members_below(level, peer);
              assign leaders[vc*VCS+peer] = own_leaders[PAIR];
              assign rivals[vc*VCS+peer]  = own_rivals[PAIR];
            end else begin : fixed
              assign leaders[vc*VCS+peer] = level_of(peer) < level;
              assign rivals[vc*VCS+peer]  = 1'b0;
            end
          end
        end
      end

      if (MEMBERS == 1) begin : one_vc
        wire unused = &{1'b0, own_ways, own_asks, is_clear};
        assign {own_leaders, own_rivals} = 2'b00;
      end else begin : several_vcs
        wire [MEMBERS-1:0] first = own_asks & is_clear;
        mw_vc_order #(.VCS(MEMBERS), .OUTPUTS(OUTPUTS), .EARLY(ONE_CYCLE != 0 ? 0 : 1)) sorter (
            .clk(clk), .rst(rst), .ways(own_ways), .asks(own_asks), .first(first), .moves(gone[0] && (LEVELS == 1 || |first)),
            .leaders(own_leaders), .rivals(own_rivals));
      end
    end

    for (vc = 0; vc < VCS; vc = vc + 1) begin : queue
      wire [VCS*LANES-1:0] rivals_ready, leaders_bids, shared, given;
      wire [LANES-1:0] given_out = given[(VCS-1)*LANES+:LANES];
      wire unused = &{1'b0, shared, given};
      reg [LANES-1:0] left_open;
      integer used;

      for (peer = 0; peer < VCS; peer = peer + 1) begin : peers
        assign rivals_ready[peer*LANES+:LANES] = ready[peer*LANES+:LANES] & {LANES{rivals[vc*VCS+peer]}};
        assign leaders_bids[peer*LANES+:LANES] = bids[peer*LANES+:LANES] & {LANES{leaders[vc*VCS+peer]}};
      end

      mw_tally #(.WAYS(VCS), .LANES(LANES), .ONLY_LAST(1)) of_rivals (.counts(rivals_ready), .totals(shared));
      mw_tally #(.WAYS(VCS), .LANES(LANES), .ONLY_LAST(1)) of_leaders (.counts(leaders_bids), .totals(given));

      always @* begin
        left_open = {LANES{1'b0}};
        for (used = 0; used < LANES; used = used + 1)
          left_open = left_open | ((shares[vc*LANES+:LANES] >> used) & {LANES{!shared[(VCS-1)*LANES+used]}});
      end
      // The first lane needs no count: it goes to the first VC that asks.
      assign is_unled[vc] = !(|(asks & leaders[vc*VCS+:VCS]));
      assign bids[vc*LANES+:LANES] = LANES == 1 ? {LANES{asks[vc]}} : ready[vc*LANES+:LANES] & left_open;
      assign starts[vc*LANES+:LANES] = ~given_out & given_out << 1 | FRONT & {LANES{is_unled[vc]}};
    end
  endgenerate

  reg [LANES*VCS*LANES-1:0] picks;  // By lane: one flit of one VC
  reg [TARGETS-1:0] aim;
  reg [VCS*LANES-1:0] next_flit;
  integer l, v, n;

  always @* begin
    next_flit = {VCS * LANES{1'b0}};
    for (l = 0; l < LANES; l = l + 1) begin
      aim = {TARGETS{1'b0}};
      for (v = 0; v < VCS; v = v + 1) begin
        next_flit[v*LANES+:LANES] = next_flit[v*LANES+:LANES] << 1 | (FRONT & {LANES{starts[v*LANES+l]}});
        if (l == 0) begin
          picks[v*LANES+:LANES] = FRONT & {LANES{is_unled[v] && asks[v]}};
          aim = aim | (usable[v*TARGETS+:TARGETS] & {TARGETS{is_unled[v]}});
        end else begin
          picks[(l*VCS+v)*LANES+:LANES] = next_flit[v*LANES+:LANES] & bids[v*LANES+:LANES];
          aim = aim | (targets[v*TARGETS+:TARGETS] & {TARGETS{|picks[(l*VCS+v)*LANES+:LANES]}});
        end
      end
      for (n = 0; n < OUTPUTS; n = n + 1) offer[(n*LANES+l)*OUT_VCS+:OUT_VCS] = aim[n*OUT_VCS+:OUT_VCS];
      // A lone VC has each flit in its own lane, whether it is bid or not.
      tails[l] = VCS == 1 ? ends[l] : |(picks[l*VCS*LANES+:VCS*LANES] & ends);
    end
  end

  integer other;
  always @* begin
    gone = {LANES{1'b0}};
    pop  = {VCS * LANES{1'b0}};
    for (other = 0; other < OUTPUTS; other = other + 1) gone = gone | taken[other*LANES+:LANES];
    if (VCS == 1) pop[0+:LANES] = gone;
    else
      for (other = 0; other < LANES; other = other + 1)
        pop = pop | (picks[other*VCS*LANES+:VCS*LANES] & {VCS * LANES{gone[other]}});
  end

  wire [LANES*FLIT-1:0] read;
  mw_delay #(.WIDTH(LANES * FLIT), .STAGES(LATE_FLITS), .RESETS(0)) to_crossbar (.clk(clk), .rst(rst), .early(read), .late(flits));

  generate
    if (VCS == 1) begin : lone_vc
      assign read = oldest;
    end else begin : shared_lanes
      for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
        mw_select #(.WAYS(VCS * LANES), .WIDTH(FLIT)) reader (
            .select(picks[lane*VCS*LANES+:VCS*LANES]), .ways(oldest), .result(read[lane*FLIT+:FLIT]));
      end
    end
  endgenerate

  wire unused = &{1'b0, room, open_lanes, picks};
endmodule

`default_nettype wire
