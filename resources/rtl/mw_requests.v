`default_nettype none

// One address channel of a manager, as far as the headers of its requests.
module mw_requests #(
    parameter integer          FLIT_LOG     = 2,
    parameter integer          PORT_LOG     = 2,
    parameter integer          PLACE_BITS   = 2,
    parameter integer          CORE_BITS    = 1,
    parameter integer          ADDRESS_BITS = 32,
    parameter integer          OFFSET_BITS  = 12,
    parameter integer          ID_BITS      = 4,
    parameter integer          USER_BITS    = 1,
    parameter integer          TAG_BITS     = 1,
    parameter integer          VCS          = 1,
    parameter integer          CORE         = 0,
    parameter [0:0]            IS_READ      = 0,
    // As in mw_address_map, mw_gate and mw_cutter.
    parameter integer          PATHS        = 1,
    parameter [64*PATHS-1:0]   FIRSTS       = 0,
    parameter [64*PATHS-1:0]   LASTS        = 0,
    parameter [64*PATHS-1:0]   ORIGINS      = 0,
    parameter [32*PATHS-1:0]   FIRST_IDS    = 0,
    parameter [32*PATHS-1:0]   LAST_IDS     = 0,
    parameter [32*PATHS-1:0]   STRIPE_LOGS  = {PATHS{32'd12}},
    parameter [32*PATHS-1:0]   MEMBERS      = {PATHS{32'd1}},
    parameter [PATHS-1:0]      REGULATED    = 0,
    parameter [PATHS-1:0]      LIMITED      = 0,
    parameter integer          BURST_BITS   = 16,
    parameter integer          LIMIT_BITS   = 8,
    parameter integer          WAYS         = 1,
    parameter [32*WAYS-1:0]    WAY_LOGS     = {WAYS{32'd2}},
    parameter [32*WAYS-1:0]    WAY_STRIPES  = {WAYS{32'd12}},
    parameter [32*WAYS-1:0]    WAY_CORES    = 0,
    parameter [4*VCS*WAYS-1:0] WAY_VCS      = {4 * VCS * WAYS{1'b1}},  // For each level, one-hot
    // This follows from the others.
    parameter integer          FIELD_BITS   = 2 * CORE_BITS + TAG_BITS + ID_BITS + PLACE_BITS + OFFSET_BITS + USER_BITS + 40
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire [    96*PATHS-1:0] settings,
    input  wire                    valid,
    output wire                    ready,
    input  wire [     ID_BITS-1:0] given_id,
    input  wire [ADDRESS_BITS-1:0] given_address,
    input  wire [             7:0] given_len,
    input  wire [             2:0] given_size,
    input  wire [             1:0] given_burst,
    input  wire                    given_lock,
    input  wire [             3:0] given_cache,
    input  wire [             2:0] given_prot,
    input  wire [             3:0] given_qos,
    input  wire [             3:0] given_region,
    input  wire [   USER_BITS-1:0] given_user,
    // The part that waits for its grant.
    output wire [     ID_BITS-1:0] id,
    output reg  [       PATHS-1:0] path,
    output wire [        WAYS-1:0] way,
    output wire [             7:0] len,
    output wire                    is_final,
    output wire                    stalls,
    input  wire                    may_go,
    output wire                    goes,
    output wire                    is_held,        // By its regulator or its limit
    input  wire [       PATHS-1:0] closed,
    // The part that has it.
    input  wire [    TAG_BITS-1:0] tag,
    input  wire                    is_buffered,
    output wire                    header_valid,
    output wire [  FIELD_BITS-1:0] fields,
    output reg  [         VCS-1:0] vc,
    output wire [             1:0] level,
    output wire [  PLACE_BITS-1:0] start,
    output wire [             2:0] size,
    output wire [             2:0] grain,
    output wire [             2:0] span,
    input  wire                    header_sent,
    // As in mw_cutter.
    output wire                    is_lost,
    input  wire                    skip,
    output wire                    is_last_beat,
    input  wire                    drop
);
  wire [ADDRESS_BITS-1:0] address;
  wire [OFFSET_BITS-1:0] offset;
  wire [PATHS-1:0] found_path;
  wire [WAYS-1:0] found_way;
  wire [USER_BITS-1:0] user;
  wire [PLACE_BITS-1:0] far_stop;
  wire [12:0] bytes;
  wire [7:0] far_len;
  wire [3:0] cache, qos, region, least_qos;
  wire [2:0] prot, far_size;
  wire [1:0] far_burst;
  wire plans, asks, passes, far_lock;

  mw_address_map #(
      .ADDRESS_BITS(ADDRESS_BITS), .OFFSET_BITS(OFFSET_BITS), .ID_BITS(ID_BITS), .PATHS(PATHS), .FIRSTS(FIRSTS),
      .LASTS(LASTS), .ORIGINS(ORIGINS), .FIRST_IDS(FIRST_IDS), .LAST_IDS(LAST_IDS), .STRIPE_LOGS(STRIPE_LOGS),
      .MEMBERS(MEMBERS), .WAYS(WAYS)
  ) map (
      .address(address), .id(id), .path(found_path), .way(found_way), .known_path(path), .offset(offset));

  mw_cutter #(
      .FLIT_LOG(FLIT_LOG), .PORT_LOG(PORT_LOG), .PLACE_BITS(PLACE_BITS), .ADDRESS_BITS(ADDRESS_BITS),
      .KEPT_BITS(ID_BITS + USER_BITS + 15), .WAYS(WAYS), .PORT_LOGS(WAY_LOGS), .STRIPE_LOGS(WAY_STRIPES)
  ) cutter (
      .clk(clk), .rst(rst), .valid(valid), .ready(ready), .given_address(given_address), .given_len(given_len),
      .given_size(given_size), .given_burst(given_burst), .given_lock(given_lock), .given_modifiable(given_cache[1]),
      .given_kept({given_id, given_user, given_cache, given_prot, given_qos, given_region}), .address(address),
      .kept({id, user, cache, prot, qos, region}), .plans(plans), .found_way(found_way), .asks(asks), .granted(goes),
      .sends(header_valid), .sent(header_sent), .way(way), .is_final(is_final), .len(len), .size(size), .bytes(bytes),
      .grain(grain), .span(span), .far_len(far_len), .far_size(far_size), .far_burst(far_burst), .far_lock(far_lock),
      .far_stop(far_stop), .is_lost(is_lost), .skip(skip), .is_last_beat(is_last_beat), .drop(drop));

  mw_gate #(.PATHS(PATHS), .REGULATED(REGULATED), .LIMITED(LIMITED), .BURST_BITS(BURST_BITS), .LIMIT_BITS(LIMIT_BITS)) gate (
      .clk(clk), .rst(rst), .settings(settings), .path(path), .bytes(bytes), .passes(passes), .level(level),
      .least_qos(least_qos), .stalls(stalls), .goes(goes), .opens(is_final), .closed(closed));

  always @(posedge clk) if (plans) path <= found_path;

  reg [CORE_BITS-1:0] destination;
  integer at, rank;
  always @* begin
    {destination, vc} = 0;
    for (at = 0; at < WAYS; at = at + 1)
      if (way[at] || WAYS == 1) begin
        destination = destination | WAY_CORES[32*at+:CORE_BITS];
        for (rank = 0; rank < 4; rank = rank + 1) if (level == rank[1:0]) vc = vc | WAY_VCS[(4*at+rank)*VCS+:VCS];
      end
  end

  assign goes = asks && passes && may_go;
  assign is_held = asks && !passes;
  // Every beat of a FIXED burst has the same flits.
  assign start = offset[PLACE_BITS-1:0] & ({PLACE_BITS{1'b1}} << (span == 0 ? size : 3'd0));
  assign fields = {
    user, offset, region, qos > least_qos ? qos : least_qos, prot, cache, far_lock, far_burst, far_len, far_stop, span,
    far_size, size, id, is_final, is_buffered, tag, IS_READ, 2'b10, CORE[CORE_BITS-1:0], destination
  };
endmodule

`default_nettype wire
