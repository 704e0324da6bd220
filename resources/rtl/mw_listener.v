`default_nettype none

// Takes one packet of its kind after another from a core's receive buffers, and gives its header and its beats. In a
// cycle it takes flits of the header or of one beat. The header holds still until its last beat has been taken, and
// while no level is admitted.
module mw_listener #(
    parameter integer     FLIT_LOG     = 2,
    parameter integer     SIDE_BITS    = 4,
    parameter integer     PORT_LOG     = 2,
    parameter integer     CORE_BITS    = 1,
    parameter integer     LANES        = 1,
    parameter integer     VCS          = 1,
    parameter [2*VCS-1:0] VC_LEVELS    = 0,
    parameter [VCS-1:0]   OWN_VCS      = {VCS{1'b1}},  // Those on which its packets can come
    parameter [1:0]       KIND         = 0,            // The header's {wants reply, response}
    parameter integer     HEADER_FLITS = 1,            // Or fewer, if the packet ends sooner
    parameter integer     FIELD_BITS   = 8,
    // These follow from the others.
    parameter integer     FLIT_BITS    = (8 << FLIT_LOG) + SIDE_BITS,
    parameter integer     AT_BITS      = PORT_LOG > FLIT_LOG ? PORT_LOG : FLIT_LOG
) (
    input  wire                               clk,
    input  wire                               rst,
    // From mw_receiver. `held` has the VCs from which any of the core's listeners is taking a packet.
    input  wire [              VCS*LANES-1:0] present,
    input  wire [VCS*LANES*(1+FLIT_BITS)-1:0] oldest,
    output reg  [              VCS*LANES-1:0] pop,
    input  wire [                    VCS-1:0] held,
    output reg  [                    VCS-1:0] holds,
    // By level: a packet may begin, and one does.
    input  wire [                        3:0] admits,
    output reg  [                        3:0] begins,
    output reg                                arrived,       // In the first cycle of `header_valid`
    output reg                                header_valid,
    input  wire                               header_ready,
    output wire [             FIELD_BITS-1:0] fields,
    // These follow from the fields, as in mw_beat_walk.
    input  wire [                AT_BITS-1:0] start,
    input  wire [                        2:0] size,
    input  wire [                        2:0] grain,
    input  wire [                        2:0] span,
    output reg                                beat_valid,
    input  wire                               beat_ready,
    output reg  [          (8<<PORT_LOG)-1:0] data,
    output reg  [          (1<<PORT_LOG)-1:0] strobes,
    output reg  [              SIDE_BITS-1:0] mark,          // Of all its flits together
    output reg                                is_last
);
  localparam integer FLIT = 1 + FLIT_BITS, BYTES = 1 << FLIT_LOG, WORDS = 1 << (AT_BITS - FLIT_LOG);
  localparam [HEADER_FLITS-1:0] FIRST = 1;

  reg [HEADER_FLITS-1:0] place;  // One-hot: the header's next flit
  reg [HEADER_FLITS*FLIT_BITS-1:0] header;
  reg in_data, is_between_beats;
  reg [AT_BITS-1:0] walked;

  wire is_busy = in_data || !place[0];
  wire beat_free = !beat_valid || beat_ready;
  wire may_begin = !is_busy && |admits && beat_free && (!header_valid || header_ready);

  reg [VCS-1:0] waiting;
  wire [VCS-1:0] chosen;
  wire [VCS-1:0] from = (is_busy ? holds : chosen) & OWN_VCS;
  integer v;
  always @*
    for (v = 0; v < VCS; v = v + 1)
      waiting[v] = OWN_VCS[v] && may_begin && present[v*LANES] && !held[v] && admits[VC_LEVELS[2*v+:2]] &&
          oldest[v*LANES*FLIT+2*CORE_BITS+:2] == KIND;

  wire [LANES*FLIT-1:0] flits;
  mw_ranked #(.WAYS(VCS)) arbiter (.clk(clk), .rst(rst), .request(waiting), .levels(VC_LEVELS), .winner(chosen));
  mw_select #(.WAYS(VCS), .WIDTH(LANES * FLIT)) reader (
      .select((OWN_VCS & -OWN_VCS) == OWN_VCS ? OWN_VCS : from), .ways(oldest), .result(flits));

  wire [AT_BITS-1:0] at = arrived ? start : walked;
  wire [AT_BITS-1:0] next_at;
  wire [LANES-1:0] wanted, closes;
  reg [LANES-1:0] moved, tails, ends_header;

  mw_beat_walk #(.FLIT_LOG(FLIT_LOG), .AT_BITS(AT_BITS), .LANES(LANES)) walk (
      .at(at), .stop({AT_BITS{1'b1}}), .size(size), .grain(grain), .span(span), .wanted(wanted), .closes(closes),
      .moved(moved), .next_at(next_at));

  reg goes;
  integer own, lane;
  always @* begin
    {pop, moved, tails, begins, goes} = 0;
    for (lane = 0; lane < LANES; lane = lane + 1) ends_header[lane] = |(place << lane >> (HEADER_FLITS - 1));
    for (own = 0; own < VCS; own = own + 1) begin
      begins[VC_LEVELS[2*own+:2]] = begins[VC_LEVELS[2*own+:2]] || chosen[own];
      goes = from[own] && (beat_free || !in_data);
      for (lane = 0; lane < LANES; lane = lane + 1) begin
        goes = goes && present[own*LANES+lane] && (in_data ? wanted[lane] : |(place << lane));
        pop[own*LANES+lane] = goes;
        moved[lane] = moved[lane] || goes;
        tails[lane] = tails[lane] || goes && oldest[(own*LANES+lane)*FLIT+FLIT_BITS];
        goes = goes && !oldest[(own*LANES+lane)*FLIT+FLIT_BITS];
      end
    end
  end

  wire has_header = !in_data && (|tails || |(moved & ends_header));
  wire has_beat = in_data && (|tails || |(moved & closes));

  wire [HEADER_FLITS*FLIT_BITS+FIELD_BITS-1:0] padded = {{FIELD_BITS{1'b0}}, header};
  assign fields = padded[FIELD_BITS-1:0];

  integer flit, feeder;
  always @(posedge clk) begin
    for (feeder = 0; feeder < LANES; feeder = feeder + 1) begin
      // A place that has not been filled yet may take anything, so `moved` need not reach the header.
      for (flit = feeder; flit < HEADER_FLITS; flit = flit + 1)
        if (place[flit-feeder] && (may_begin || !place[0])) header[flit*FLIT_BITS+:FLIT_BITS] <= flits[feeder*FLIT+:FLIT_BITS];
      if (moved[feeder] && !in_data) place <= place << (feeder + 1);
    end
    if (rst || has_header) place <= FIRST;
    holds <= rst || |tails ? {VCS{1'b0}} : from;
    in_data <= !rst && (in_data || has_header) && !(|tails);
    arrived <= !rst && has_header;
    header_valid <= !rst && (has_header || header_valid && !header_ready);
    walked <= next_at;
  end

  // The flits move up to their place in the beat. A port that is narrower than a flit then takes its own part of that.
  reg [WORDS*8*BYTES-1:0] words;
  reg [WORDS*BYTES-1:0] word_strobes, fills;
  reg [SIDE_BITS-1:0] marks;
  integer word, octet;
  always @* begin
    {words, word_strobes, fills, marks} = 0;
    for (word = 0; word < LANES && word < WORDS; word = word + 1) begin
      words[word*8*BYTES+:8*BYTES] = flits[word*FLIT+:8*BYTES];
      word_strobes[word*BYTES+:BYTES] = flits[word*FLIT+8*BYTES+:BYTES];
      marks = marks | (flits[word*FLIT+8*BYTES+:SIDE_BITS] & {SIDE_BITS{moved[word]}});
      for (octet = 0; octet < BYTES; octet = octet + 1)
        fills[word*BYTES+octet] = moved[word] && (octet[FLIT_LOG-1:0] ^ at[FLIT_LOG-1:0]) >> grain == 0;
    end
  end

  wire [AT_BITS-1:0] up = at >> FLIT_LOG << FLIT_LOG, down = at >> PORT_LOG << PORT_LOG;
  wire [WORDS*8*BYTES-1:0] placed = words << {up, 3'd0} >> {down, 3'd0};
  wire [WORDS*BYTES-1:0] placed_strobes = word_strobes << up >> down, placed_fills = fills << up >> down;
  wire unused = &{1'b0, padded, placed, placed_strobes, placed_fills, flits};

  integer filled;
  always @(posedge clk) begin
    if (in_data && beat_free) begin
      for (filled = 0; filled < 1 << PORT_LOG; filled = filled + 1)
        if (placed_fills[filled]) {strobes[filled], data[8*filled+:8]} <= {placed_strobes[filled], placed[8*filled+:8]};
        else if (is_between_beats) {strobes[filled], data[8*filled+:8]} <= 9'd0;
      mark <= marks | (is_between_beats ? {SIDE_BITS{1'b0}} : mark);
      is_last <= |tails;
    end
    is_between_beats <= !in_data || has_beat || is_between_beats && !moved[0];
    beat_valid <= !rst && (has_beat || !beat_free);
  end
endmodule

`default_nettype wire
