`default_nettype none

// Drives a subordinate from the requests that a listener has taken, and gives its responses to a talker. The
// subordinate's IDs are the manager's with that manager's number above them.
module mw_target #(
    parameter integer           FLIT_LOG     = 2,
    parameter integer           PORT_LOG     = 2,
    parameter integer           PLACE_BITS   = 2,
    parameter integer           CORE_BITS    = 1,
    parameter integer           ADDRESS_BITS = 32,
    parameter integer           OFFSET_BITS  = 12,
    parameter integer           ID_BITS      = 4,
    parameter integer           USER_BITS    = 1,
    parameter integer           TAG_BITS     = 1,
    parameter integer           VCS          = 1,
    parameter integer           CORE         = 0,
    parameter [63:0]            ORIGIN       = 0,
    parameter [63:0]            LAST_OFFSET  = 4095,
    parameter integer           SLOTS        = 8,      // For each level, unless it is 1: that is for all together
    parameter [3:0]             LEVELS       = 4'b0100,
    parameter integer           MACRO        = 0,
    parameter integer           PEERS        = 1,
    parameter [32*PEERS-1:0]    PEER_CORES   = 0,
    parameter [4*VCS*PEERS-1:0] PEER_VCS     = {4 * VCS * PEERS{1'b1}},  // For each level, one-hot
    // These follow from the others.
    parameter integer           KEY_BITS     = ID_BITS + $clog2(PEERS),
    parameter integer           REQUEST_BITS = 2 * CORE_BITS + TAG_BITS + ID_BITS + PLACE_BITS + OFFSET_BITS + USER_BITS + 40,
    parameter integer           REPLY_BITS   = 2 * CORE_BITS + TAG_BITS + ID_BITS + PLACE_BITS + 14
) (
    input  wire                     clk,
    input  wire                     rst,
    // From mw_listener, whose beats are the write data.
    output wire [              3:0] admits,
    input  wire [              3:0] begins,
    input  wire                     arrived,
    input  wire                     request_valid,
    output wire                     request_ready,
    input  wire [ REQUEST_BITS-1:0] request,
    output wire [   PLACE_BITS-1:0] request_start,
    output wire [              2:0] request_grain,
    output wire [              2:0] request_span,
    // Both address channels.
    output wire                     awvalid,
    input  wire                     awready,
    output wire                     arvalid,
    input  wire                     arready,
    output wire [     KEY_BITS-1:0] id,
    output wire [ ADDRESS_BITS-1:0] address,
    output wire [              7:0] len,
    output wire [              2:0] size,
    output wire [              1:0] burst,
    output wire                     lock,
    output wire [              3:0] cache,
    output wire [              2:0] prot,
    output wire [              3:0] qos,
    output wire [              3:0] region,
    output wire [    USER_BITS-1:0] user,
    input  wire                     bvalid,
    output wire                     bready,
    input  wire [     KEY_BITS-1:0] bid,
    input  wire [              1:0] bresp,
    input  wire                     rvalid,
    output wire                     rready,
    input  wire [     KEY_BITS-1:0] rid,
    input  wire [(8<<PORT_LOG)-1:0] rdata,
    input  wire [              1:0] rresp,
    input  wire                     rlast,
    // To mw_talker.
    output reg                      reply_valid,
    output wire [   REPLY_BITS-1:0] reply,
    output reg                      has_data,
    output reg  [          VCS-1:0] vc,
    output wire [              1:0] level,
    output wire [   PLACE_BITS-1:0] start,
    output wire [   PLACE_BITS-1:0] stop,
    output wire [              2:0] reply_size,
    output wire [              2:0] grain,
    output wire [              2:0] span,
    output reg                      beat_valid,
    output reg  [(8<<PORT_LOG)-1:0] data,
    output wire [              2:0] mark,
    output reg                      is_last,
    input  wire                     beat_sent,
    input  wire                     packet_sent
);
  localparam integer POOLS = SLOTS == 1 ? 1 : {31'd0, LEVELS[0]} + {31'd0, LEVELS[1]} + {31'd0, LEVELS[2]} + {31'd0, LEVELS[3]};
  localparam integer SLOT_BITS = $clog2(SLOTS + 1);
  localparam [0:0] HAS_LEVELS = (LEVELS & -LEVELS) != LEVELS;
  localparam [2:0] SIZES = ~(3'd7 << $clog2(PORT_LOG + 1));

  function [2:0] grain_of(input [2:0] one, input [2:0] other);
    grain_of = one < FLIT_LOG[2:0] && one < other ? one : other < FLIT_LOG[2:0] ? other : FLIT_LOG[2:0];
  endfunction

  wire [CORE_BITS-1:0] source, unused_destination;
  wire [OFFSET_BITS-1:0] offset;
  wire [ID_BITS-1:0] own_id;
  wire [TAG_BITS-1:0] given_tag, tag;
  wire [PLACE_BITS-1:0] given_stop, last_byte;
  wire [2:0] far_size, given_size, near_size;
  wire [1:0] unused_kind, given_flags, flags, kept_level;
  wire is_read;
  assign {user, offset, region, qos, prot, cache, lock, burst, len, given_stop, request_span, far_size, given_size, own_id,
          given_flags, given_tag, is_read, unused_kind, source, unused_destination} = request;

  reg [31:0] peer;
  integer known;
  always @* begin
    peer = 0;
    for (known = 1; known < PEERS; known = known + 1) if (source == PEER_CORES[32*known+:CORE_BITS]) peer = peer | known;
  end

  wire [63:0] full_address = ORIGIN + ({{64 - OFFSET_BITS{1'b0}}, offset} & ~(~64'd0 << $clog2(LAST_OFFSET + 64'd1)));
  wire [31+ID_BITS:0] full_id = {peer, own_id};
  assign address = full_address[ADDRESS_BITS-1:0];
  assign id = full_id[KEY_BITS-1:0];
  assign size = far_size & SIZES;
  assign awvalid = request_valid && !is_read;
  assign arvalid = request_valid && is_read;
  assign request_ready = is_read ? arready : awready;
  assign request_grain = grain_of(given_size, size);
  assign request_start = offset[PLACE_BITS-1:0] & ({PLACE_BITS{1'b1}} << (request_span == 0 ? size : 3'd0));

  // One response is in hand at a time. A write's gets the next turn once it has been seen, but never two in a row.
  reg turn_of_b, in_burst;
  reg [KEY_BITS-1:0] key;
  reg [1:0] response, begun_level;
  wire is_free = !reply_valid || packet_sent;
  wire takes_beat = rvalid && rready, takes_r = takes_beat && !in_burst, takes_b = bvalid && bready;
  assign rready = (!beat_valid || beat_sent) && (in_burst || is_free && !turn_of_b);
  assign bready = is_free && turn_of_b;

  always @(posedge clk) begin
    if (|begins) begun_level <= {begins[3] || begins[2], begins[3] || begins[1]};
    if (is_free) {key, has_data} <= {turn_of_b ? bid : rid, !turn_of_b};
    if (rready) {data, is_last, response} <= {rdata, rlast, rresp};
    if (bready) response <= bresp;
    turn_of_b <= !rst && bvalid && !takes_b && (is_free || has_data);
    reply_valid <= !rst && (takes_r || takes_b || !is_free);
    beat_valid <= !rst && (takes_beat || beat_valid && !beat_sent);
    in_burst <= !rst && (takes_beat ? !rlast : in_burst);
  end

  mw_slots #(
      .SLOTS(SLOTS * POOLS), .KEY_BITS(KEY_BITS + 1), .WIDTH(TAG_BITS + 2 * PLACE_BITS + 13), .MACRO(MACRO)
  ) slots (
      .clk(clk), .rst(rst), .add(arrived), .added_key({is_read, id}),
      .added({HAS_LEVELS ? begun_level : 2'd0, given_tag, given_flags, request_start, given_stop, given_size, size, request_span}),
      .take(takes_r || takes_b), .taken_key(turn_of_b ? {1'b0, bid} : {1'b1, rid}),
      .taken({kept_level, tag, flags, start, last_byte, near_size, reply_size, span}));

  wire [31:0] asker = {{32 - KEY_BITS{1'b0}}, key} >> ID_BITS;
  wire unused = &{1'b0, full_address, full_id};
  reg [CORE_BITS-1:0] destination;
  integer at, rank;
  always @* begin
    {destination, vc} = 0;
    for (at = 0; at < PEERS; at = at + 1)
      if (asker == at) begin
        destination = destination | PEER_CORES[32*at+:CORE_BITS];
        for (rank = 0; rank < 4; rank = rank + 1) if (level == rank[1:0]) vc = vc | PEER_VCS[(4*at+rank)*VCS+:VCS];
      end
  end

  assign level = HAS_LEVELS ? kept_level : {LEVELS[3] || LEVELS[2], LEVELS[3] || LEVELS[1]};
  assign grain = grain_of(near_size, reply_size);
  assign stop = last_byte | {PLACE_BITS{!is_last}};
  assign mark = {&response, response[1], |response};
  assign reply = {
    span, grain, near_size, start, key[ID_BITS-1:0], has_data ? flags : response, tag, has_data, 2'b01, CORE[CORE_BITS-1:0], destination
  };

  // A request has its slot from its first flit until the last of its response has left.
  genvar pool;
  generate
    for (pool = 0; pool < (SLOTS == 1 ? 1 : 4); pool = pool + 1) begin : pools
      localparam integer LEVEL = pool;
      wire takes = SLOTS == 1 ? |begins : begins[pool];
      wire frees = packet_sent && (SLOTS == 1 || level == LEVEL[1:0]);
      reg [SLOT_BITS-1:0] free;
      always @(posedge clk)
        if (rst) free <= SLOTS[SLOT_BITS-1:0];
        else if (takes != frees) free <= takes ? free - 1'b1 : free + 1'b1;
      if (SLOTS == 1) begin : shared
        assign admits = {4{|free}};
      end else begin : own
        assign admits[pool] = LEVELS[pool] && |free;
      end
    end
  endgenerate
endmodule

`default_nettype wire
