`default_nettype none

// Finds the path of an address and an ID, and the way on it: a path is a range, and has one way for each of its targets.
// Where several paths match, the last counts.
module mw_address_map #(
    parameter integer        ADDRESS_BITS = 32,
    parameter integer        OFFSET_BITS  = 12,
    parameter integer        ID_BITS      = 4,
    parameter integer        PATHS        = 1,
    parameter [64*PATHS-1:0] FIRSTS       = 0,
    parameter [64*PATHS-1:0] LASTS        = 0,
    parameter [64*PATHS-1:0] ORIGINS      = 0,  // Offsets count from here
    parameter [32*PATHS-1:0] FIRST_IDS    = 0,
    parameter [32*PATHS-1:0] LAST_IDS     = 0,
    parameter [32*PATHS-1:0] STRIPE_LOGS  = {PATHS{32'd12}},
    parameter [32*PATHS-1:0] MEMBERS      = {PATHS{32'd1}},
    parameter integer        WAYS         = 1
) (
    input  wire [ADDRESS_BITS-1:0] address,
    input  wire [     ID_BITS-1:0] id,
    output reg  [       PATHS-1:0] path,
    output wire [        WAYS-1:0] way,
    input  wire [       PATHS-1:0] known_path,  // `path`, from a register
    output wire [ OFFSET_BITS-1:0] offset       // Within the target, whose stripes follow each other without a gap
);
  function integer ways_before(input integer sought);
    integer counting;
    begin
      ways_before = 0;
      for (counting = 0; counting < sought; counting = counting + 1) ways_before = ways_before + MEMBERS[32*counting+:32];
    end
  endfunction

  wire [PATHS-1:0] hits;
  wire [PATHS*OFFSET_BITS-1:0] offsets;
  wire [63:0] wide = {{64 - ADDRESS_BITS{1'b0}}, address};
  wire [31:0] wide_id = {{32 - ID_BITS{1'b0}}, id};
  wire unused = &{1'b0, wide_id};

  integer later;
  always @* for (later = 0; later < PATHS; later = later + 1) path[later] = hits >> later == 1;

  mw_select #(.WAYS(PATHS), .WIDTH(OFFSET_BITS)) chosen (.select(known_path), .ways(offsets), .result(offset));

  genvar at, member;
  generate
    for (at = 0; at < PATHS; at = at + 1) begin : paths
      localparam [63:0] FIRST = FIRSTS[64*at+:64], LAST = LASTS[64*at+:64], ORIGIN = ORIGINS[64*at+:64];
      localparam [31:0] FIRST_ID = FIRST_IDS[32*at+:32], LAST_ID = LAST_IDS[32*at+:32];
      localparam [63:0] COUNT = {32'd0, MEMBERS[32*at+:32]};
      localparam integer STRIPE = STRIPE_LOGS[32*at+:32];
      localparam [63:0] USED = ~(~64'd0 << $clog2(LAST - ORIGIN + 64'd1));

      wire [63:0] inner = (wide - ORIGIN) & USED;
      wire [63:0] stripe = inner >> STRIPE;
      wire [63:0] row, column;
      if ((COUNT & (COUNT - 1)) == 0) begin : by_bits
        assign {row, column} = {stripe >> $clog2(COUNT), stripe & (COUNT - 64'd1)};
      end else begin : by_division
        mw_divide #(.BITS($clog2(LAST - ORIGIN + 64'd1) - STRIPE), .BY(COUNT[31:0])) divide (
            .number(stripe), .quotient(row), .remainder(column));
      end
      wire [63:0] own = row << STRIPE | inner & ~(~64'd0 << STRIPE);
      wire unused_bits = &{1'b0, own};

      assign hits[at] = {wide, 1'b1} > {FIRST, 1'b0} && {wide, 1'b0} < {LAST, 1'b1} &&
          {wide_id, 1'b1} > {FIRST_ID, 1'b0} && {wide_id, 1'b0} < {LAST_ID, 1'b1};
      assign offsets[at*OFFSET_BITS+:OFFSET_BITS] = own[OFFSET_BITS-1:0];
      for (member = 0; member < COUNT[31:0]; member = member + 1) begin : members
        localparam integer MEMBER = member;
        assign way[ways_before(at)+member] = path[at] && column == {32'd0, MEMBER[31:0]};
      end
    end
  endgenerate
endmodule

`default_nettype wire
