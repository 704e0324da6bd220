`default_nettype none

// Makes one packet after another of a header and some beats. In a cycle it offers flits of the header or of one beat.
// A flit is {last, side, data}. The side bits of a data flit are its strobes and the beat's mark, and a header fills them too.
//
// A packet with data begins only once its first beat is here, so a late beat holds up nothing in the network.
module mw_talker #(
    parameter integer FLIT_LOG     = 2,
    parameter integer SIDE_BITS    = 4,
    parameter integer PORT_LOG     = 2,
    parameter integer LANES        = 1,
    parameter integer HEADER_FLITS = 1,
    parameter integer BARE_FLITS   = HEADER_FLITS,  // Of a packet without data
    parameter integer FIELD_BITS   = 8,
    // These follow from the others.
    parameter integer FLIT_BITS    = (8 << FLIT_LOG) + SIDE_BITS,
    parameter integer AT_BITS      = PORT_LOG > FLIT_LOG ? PORT_LOG : FLIT_LOG
) (
    input  wire                           clk,
    input  wire                           rst,
    // These hold still until `header_sent`.
    input  wire                           header_valid,
    input  wire [         FIELD_BITS-1:0] fields,
    input  wire                           has_data,
    input  wire [            AT_BITS-1:0] start,
    output wire                           header_sent,
    // These describe the beats, as in mw_beat_walk.
    output reg                            in_data,
    input  wire [            AT_BITS-1:0] stop,
    input  wire [                    2:0] size,
    input  wire [                    2:0] grain,
    input  wire [                    2:0] span,
    input  wire                           beat_valid,
    input  wire [      (8<<PORT_LOG)-1:0] data,
    input  wire [      (1<<PORT_LOG)-1:0] strobes,
    input  wire [          SIDE_BITS-1:0] mark,
    input  wire                           is_last,
    output wire                           beat_sent,
    output wire                           packet_sent,
    // To mw_dispatch.
    output wire                           is_under_way,
    output wire [              LANES-1:0] offer,
    output reg  [LANES*(1+FLIT_BITS)-1:0] flits,
    input  wire [              LANES-1:0] taken
);
  localparam integer BYTES = 1 << FLIT_LOG, COPIES = 1 << (AT_BITS - PORT_LOG), WORDS = 1 << (AT_BITS - FLIT_LOG);
  localparam [HEADER_FLITS-1:0] FIRST = 1;

  reg [HEADER_FLITS-1:0] place;  // One-hot: the header's next flit
  reg [AT_BITS-1:0] at;
  wire [AT_BITS-1:0] next_at;
  wire [LANES-1:0] wanted, closes;

  mw_beat_walk #(.FLIT_LOG(FLIT_LOG), .AT_BITS(AT_BITS), .LANES(LANES)) walk (
      .at(at), .stop(stop), .size(size), .grain(grain), .span(span), .wanted(wanted), .closes(closes), .moved(taken),
      .next_at(next_at));

  wire [HEADER_FLITS*FLIT_BITS+FIELD_BITS-1:0] header = {{HEADER_FLITS * FLIT_BITS{1'b0}}, fields};
  wire [AT_BITS-1:0] from = at >> FLIT_LOG << FLIT_LOG;
  wire [WORDS*8*BYTES-1:0] words = {COPIES{data}} >> {from, 3'd0};
  wire [WORDS*BYTES-1:0] word_strobes = {COPIES{strobes}} >> from;
  wire unused = &{1'b0, header, words, word_strobes};

  reg [LANES-1:0] of_header, ends_header;
  reg [FLIT_BITS-1:0] header_flit, data_flit;
  reg [HEADER_FLITS-1:0] next_place;
  integer lane, flit, moving;

  always @*
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      {of_header[lane], ends_header[lane], header_flit} = 0;
      for (flit = lane; flit < HEADER_FLITS; flit = flit + 1)
        if (place[flit-lane] || HEADER_FLITS == 1) begin
          of_header[lane] = of_header[lane] || has_data || flit < BARE_FLITS;
          ends_header[lane] = ends_header[lane] || flit == (has_data ? HEADER_FLITS : BARE_FLITS) - 1;
          header_flit = header_flit | header[flit*FLIT_BITS+:FLIT_BITS];
        end
      data_flit = {mark, words[lane%WORDS*8*BYTES+:8*BYTES]};
      data_flit[8*BYTES+:BYTES] = data_flit[8*BYTES+:BYTES] | word_strobes[lane%WORDS*BYTES+:BYTES];
      flits[lane*(1+FLIT_BITS)+:1+FLIT_BITS] = in_data ? {closes[lane] && is_last, data_flit} :
          {ends_header[lane] && !has_data, lane < HEADER_FLITS ? header_flit : data_flit};
    end

  always @* begin
    next_place = place;
    for (moving = 0; moving < LANES; moving = moving + 1) if (taken[moving] && !in_data) next_place = place << (moving + 1);
  end

  assign offer = in_data ? wanted & {LANES{beat_valid}} : of_header & {LANES{header_valid && (beat_valid || !has_data)}};
  assign is_under_way = in_data || !place[0];
  assign header_sent = !in_data && |(taken & ends_header);
  assign beat_sent = in_data && |(taken & closes);
  assign packet_sent = header_sent && !has_data || beat_sent && is_last;

  always @(posedge clk) begin
    place <= rst || header_sent ? FIRST : next_place;
    in_data <= !rst && (in_data || header_sent) && !packet_sent;
    at <= in_data ? next_at : start;
  end
endmodule

`default_nettype wire
