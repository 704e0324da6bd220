`default_nettype none

// Shares an output's free lanes among the offers of its inputs.
//
// An input's offers of one level lie in adjacent lanes, and are no more than the free lanes: they are a run. The runs stand
// in a queue, by level and then round robin by input, and each takes the free lanes that follow those of the runs before it.
module mw_output_arbiter #(
    parameter integer         LANES       = 1,
    parameter integer         LEVELS      = 1,
    parameter integer         INPUTS      = 1,
    parameter integer         OFFERS      = 1,
    parameter [32*INPUTS-1:0] INPUT_LANES = {INPUTS{32'd1}},
    parameter [32*INPUTS-1:0] INPUT_VCS   = {INPUTS{32'd1}}
) (
    input  wire                     clk,
    input  wire                     rst,
    input  wire [        LANES-1:0] free,
    input  wire [LEVELS*OFFERS-1:0] runs,  // By level: the offers that are of it
    output reg  [ LANES*OFFERS-1:0] picks  // By lane: its offer, one-hot
);
  function integer offers_before(input integer sought);
    integer counting;
    begin
      offers_before = 0;
      for (counting = 0; counting < sought; counting = counting + 1) offers_before = offers_before + INPUT_LANES[32*counting+:32];
    end
  endfunction

  wire [LEVELS*INPUTS-1:0] inputs_ahead, firsts;
  wire [LEVELS*LANES*OFFERS-1:0] level_picks;

  integer n;
  always @* begin
    picks = {LANES * OFFERS{1'b0}};
    for (n = 0; n < LEVELS; n = n + 1) picks = picks | level_picks[n*LANES*OFFERS+:LANES*OFFERS];
  end

  genvar lane, level, at;
  generate
    for (level = 0; level < LEVELS; level = level + 1) begin : levels
      wire [INPUTS-1:0] unused_last;
      mw_turn #(.WAYS(INPUTS)) turn (
          .clk(clk), .rst(rst), .winner(firsts[level*INPUTS+:INPUTS]), .last(unused_last),
          .ahead(inputs_ahead[level*INPUTS+:INPUTS]));
    end

    if (LANES == 1) begin : one_lane
      // Nothing has to be counted, and nothing is offered while the lane is taken.
      wire unused = &{1'b0, free, INPUT_VCS};
      for (level = 0; level < LEVELS; level = level + 1) begin : levels
        localparam [LEVELS*OFFERS-1:0] MORE_URGENT = ~({LEVELS * OFFERS{1'b1}} << level * OFFERS);
        wire is_clear = !(|(runs & MORE_URGENT));
        wire [INPUTS-1:0] requests, first;
        mw_first #(.WAYS(INPUTS)) arbiter (.request(requests), .ahead(inputs_ahead[level*INPUTS+:INPUTS]), .first(first));
        assign firsts[level*INPUTS+:INPUTS] = first & {INPUTS{is_clear}};
        for (at = 0; at < INPUTS; at = at + 1) begin : inputs
          localparam integer FIRST = level * OFFERS + offers_before(at);
          localparam integer OWN = INPUT_LANES[32*at+:32];
          assign requests[at] = |runs[FIRST+:OWN];
          assign level_picks[FIRST+:OWN] = (runs[FIRST+:OWN] | {OWN{OWN == 1}}) & {OWN{first[at] && is_clear}};
        end
      end
    end else begin : several_lanes
      // A level has two rows of places in the queue: for the inputs that are ahead, which the first never is, and for the rest.
      localparam integer PLACES = 2 * INPUTS - 1;
      localparam [LANES-1:0] FRONT = 1;
      wire [LEVELS*PLACES*LANES-1:0] queued, totals;
      wire [(LEVELS*PLACES+1)*LANES-1:0] leading = {totals, {LANES{1'b0}}};  // By place: the flits before it
      wire [LANES-1:0] first_free = free & ~(free << 1);
      wire unused = &{1'b0, leading};

      mw_tally #(.WAYS(LEVELS * PLACES), .LANES(LANES)) tally (.counts(queued), .totals(totals));

      for (at = 0; at < INPUTS; at = at + 1) begin : inputs
        localparam integer FIRST = offers_before(at);
        localparam integer OWN = INPUT_LANES[32*at+:32];
        localparam integer STARTS = INPUT_VCS[32*at+:32] == 1 ? 1 : OWN;  // A lone VC offers from the first lane

        for (level = 0; level < LEVELS; level = level + 1) begin : levels
          localparam integer EARLY = level * PLACES + at - 1;
          localparam integer LATE = EARLY + INPUTS;
          wire is_ahead = inputs_ahead[level*INPUTS+at];
          wire [LANES-1:0] before_it;
          wire [OWN-1:0] run = runs[level*OFFERS+FIRST+:OWN];
          reg [OWN-1:0] start;
          reg [LANES+OWN-1:0] length, landing, shift;
          reg [LANES*OWN-1:0] own_picks;
          wire unused_bits = &{1'b0, start, length, shift};
          integer step, move, taker;

          always @* begin
            start = STARTS == 1 ? {OWN{1'b1}} : run & ~(run << 1);
            length = {LANES + OWN{1'b0}};
            for (step = 0; step < STARTS; step = step + 1)
              length = length | (({{LANES{1'b0}}, run} >> step) & {LANES + OWN{start[step]}});
          end

          assign queued[LATE*LANES+:LANES] = length[0+:LANES] & {LANES{!is_ahead}};
          if (at == 0) begin : never_ahead
            assign before_it = leading[LATE*LANES+:LANES];
          end else begin : maybe_ahead
            assign queued[EARLY*LANES+:LANES] = length[0+:LANES] & {LANES{is_ahead}};
            assign before_it = is_ahead ? leading[EARLY*LANES+:LANES] : leading[LATE*LANES+:LANES];
          end
          assign firsts[level*INPUTS+at] = length[0] && !before_it[0] && free[LANES-1];

          // Both are one-hot. `landing` is the lane of the run's first flit.
          // Bit k of `shift` takes each offer k + 1 - OWN lanes up.
          wire [LANES+OWN-1:0] skipped = {{OWN{1'b0}}, ~before_it & (before_it << 1 | FRONT)};
          always @* begin
            landing = {LANES + OWN{1'b0}};
            shift   = {LANES + OWN{1'b0}};
            for (move = 0; move < LANES; move = move + 1) landing = landing | ((skipped << move) & {LANES + OWN{first_free[move]}});
            for (move = 0; move < STARTS; move = move + 1)
              shift = shift | (({{OWN{1'b0}}, landing[0+:LANES]} << (OWN - 1 - move)) & {LANES + OWN{start[move]}});
            for (taker = 0; taker < LANES; taker = taker + 1)
              for (move = 0; move < OWN; move = move + 1) own_picks[taker*OWN+move] = run[move] && shift[taker-move+OWN-1];
          end
          for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
            assign level_picks[(level*LANES+lane)*OFFERS+FIRST+:OWN] = own_picks[lane*OWN+:OWN];
          end
        end
      end
    end
  endgenerate
endmodule

`default_nettype wire
