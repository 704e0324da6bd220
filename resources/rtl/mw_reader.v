`default_nettype none

// The read data channel of a manager. Data comes straight from the network, from the reorder buffer, or from here for
// an address that no target has.
module mw_reader #(
    parameter integer       PORT_LOG   = 2,
    parameter integer       ID_BITS    = 4,
    parameter integer       TAG_BITS   = 1,
    parameter integer       PATHS      = 1,
    parameter integer       WAYS       = 1,
    parameter [PATHS-1:0]   REORDERED  = 0,
    parameter integer       BEATS      = 0,  // Of the reorder buffer
    parameter integer       MACRO      = 0,
    parameter integer       THREAD_LOG = 0,
    parameter integer       COUNT_BITS = 6
) (
    input  wire                     clk,
    input  wire                     rst,
    // To mw_requests.
    input  wire [      ID_BITS-1:0] id,
    input  wire [        PATHS-1:0] path,
    input  wire [         WAYS-1:0] way,
    input  wire [              7:0] len,
    input  wire                     stalls,
    output wire                     may_go,
    input  wire                     goes,
    output reg  [        PATHS-1:0] closed,
    output wire [     TAG_BITS-1:0] tag,
    output wire                     is_buffered,
    input  wire                     is_lost,
    output wire                     skip,
    input  wire                     is_last_beat,
    output wire                     drop,
    // From mw_listener.
    input  wire                     arrived,
    input  wire [     TAG_BITS-1:0] reply_tag,
    input  wire                     reply_is_buffered,
    input  wire                     reply_is_final,
    input  wire [      ID_BITS-1:0] reply_id,
    input  wire                     beat_valid,
    output wire                     beat_ready,
    input  wire [(8<<PORT_LOG)-1:0] data,
    input  wire [              2:0] mark,               // Bit k: the response is above k
    input  wire                     is_last,
    output wire                     rvalid,
    input  wire                     rready,
    output wire [      ID_BITS-1:0] rid,
    output wire [(8<<PORT_LOG)-1:0] rdata,
    output wire [              1:0] rresp,
    output wire                     rlast
);
  localparam integer PATH_BITS = PATHS > 1 ? $clog2(PATHS) : 1, WAY_BITS = WAYS > 1 ? $clog2(WAYS) : 1;
  localparam integer ENTRY = (8 << PORT_LOG) + ID_BITS + 4;

  wire [ENTRY-1:0] direct = {reply_id, data, mark[1], mark[1] ? mark[2] : mark[0], is_last && reply_is_final, is_last};
  wire [ENTRY-1:0] buffered;
  wire has_room, buffer_valid, in_order, is_idle, ends_part;
  wire [PATH_BITS+WAY_BITS:0] ended_key;
  wire unused = &{1'b0, ended_key};

  reg [PATH_BITS-1:0] path_number;
  reg [WAY_BITS-1:0] way_number;
  integer at, ending;
  always @* begin
    {path_number, way_number} = 0;
    for (at = 0; at < PATHS; at = at + 1) if (path[at]) path_number = path_number | at[PATH_BITS-1:0];
    for (at = 0; at < WAYS; at = at + 1) if (way[at] && !is_buffered) way_number = way_number | at[WAY_BITS-1:0];
  end

  // The network goes first, unless a beat from the buffer is already on show.
  reg is_stalled;
  wire direct_valid = beat_valid && !reply_is_buffered;
  wire shows_buffer = buffer_valid && (is_stalled || !direct_valid);
  wire errs = is_lost && is_idle;
  wire moves = rvalid && rready && !errs;
  always @(posedge clk) is_stalled <= !rst && shows_buffer && !rready;

  assign rvalid = direct_valid || buffer_valid || errs;
  assign {rid, rdata, rresp, rlast, ends_part} =
      errs ? {id, {8 << PORT_LOG{1'b0}}, 2'b11, is_last_beat, 1'b0} : shows_buffer ? buffered : direct;
  assign beat_ready = reply_is_buffered || rready && !shows_buffer;
  assign skip = errs && rready;
  assign drop = skip && is_last_beat;
  assign may_go = in_order && (has_room || !is_buffered);

  always @*
    for (ending = 0; ending < PATHS; ending = ending + 1)
      closed[ending] = moves && rlast && ended_key[0+:PATH_BITS] == ending[PATH_BITS-1:0];

  mw_threads #(
      .THREAD_LOG(WAYS > 1 ? THREAD_LOG : 0), .ID_BITS(ID_BITS), .KEY_BITS(PATH_BITS + WAY_BITS + 1), .COUNT_BITS(COUNT_BITS)
  ) threads (
      .clk(clk), .rst(rst), .id(id), .key({is_buffered, way_number, path_number}), .passes(in_order), .goes(goes),
      .ended_id(rid), .ended(moves && ends_part), .ended_key(ended_key), .is_idle(is_idle));

  generate
    if (BEATS > 0) begin : reorders
      localparam integer BITS = BEATS > 1 ? $clog2(BEATS) : 1;
      wire [BITS-1:0] place;
      wire [TAG_BITS+BITS-1:0] wide = {{TAG_BITS{1'b0}}, place};
      wire unused_empty;
      wire unused_bits = &{1'b0, wide, reply_tag};
      assign tag = wide[TAG_BITS-1:0];
      assign is_buffered = |(path & REORDERED) && !stalls && {24'd0, len} < BEATS;
      mw_reorder #(.WIDTH(ENTRY), .DEPTH(BEATS), .MACRO(MACRO)) buffer (
          .clk(clk), .rst(rst), .asked(len), .has_room(has_room), .reserve(goes && is_buffered), .tag(place),
          .is_empty(unused_empty), .seek(arrived), .sought(reply_tag[BITS-1:0]), .put(beat_valid && reply_is_buffered),
          .entry(direct), .out_valid(buffer_valid), .out_ready(rready && shows_buffer), .out(buffered));
    end else begin : direct_only
      wire unused_pins = &{1'b0, len, stalls, arrived, reply_tag, REORDERED};
      assign {tag, is_buffered, has_room, buffer_valid, buffered} = 0;
    end
  endgenerate
endmodule

`default_nettype wire
