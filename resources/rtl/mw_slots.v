`default_nettype none

// What a target's interface remembers of each request until its response comes. The requests of one key form a list,
// since they are answered in order, and those of different keys in any order.
module mw_slots #(
    parameter integer SLOTS    = 8,
    parameter integer KEY_BITS = 4,
    parameter integer WIDTH    = 8,
    parameter integer MACRO    = 0
) (
    input  wire                clk,
    input  wire                rst,
    input  wire                add,
    input  wire [KEY_BITS-1:0] added_key,
    input  wire [   WIDTH-1:0] added,
    input  wire                take,
    input  wire [KEY_BITS-1:0] taken_key,
    output wire [   WIDTH-1:0] taken       // From the next cycle on
);
  localparam integer BITS = SLOTS > 1 ? $clog2(SLOTS) : 1;

  reg [SLOTS-1:0] used, is_oldest, is_newest, leaving, ahead;
  reg [SLOTS*KEY_BITS-1:0] keys;
  reg [SLOTS*BITS-1:0] behind;
  reg [BITS-1:0] vacant_at, leaving_at, promoted;
  wire [SLOTS-1:0] vacant;
  integer at, slot;

  mw_first #(.WAYS(SLOTS)) finder (.request(~used), .ahead({SLOTS{1'b0}}), .first(vacant));

  always @* begin
    {vacant_at, leaving_at, promoted} = 0;
    for (at = 0; at < SLOTS; at = at + 1) begin
      leaving[at] = used[at] && (SLOTS == 1 || is_oldest[at] && keys[at*KEY_BITS+:KEY_BITS] == taken_key);
      ahead[at] = used[at] && is_newest[at] && keys[at*KEY_BITS+:KEY_BITS] == added_key;
      vacant_at = vacant_at | (at[BITS-1:0] & {BITS{vacant[at]}});
      leaving_at = leaving_at | (at[BITS-1:0] & {BITS{leaving[at]}});
      promoted = promoted | (behind[at*BITS+:BITS] & {BITS{leaving[at]}});
    end
  end

  wire promotes = take && |(leaving & ~is_newest);
  wire is_alone = !(|(ahead & ~(leaving & {SLOTS{take}})));

  always @(posedge clk)
    for (slot = 0; slot < SLOTS; slot = slot + 1) begin
      if (!used[slot]) {keys[slot*KEY_BITS+:KEY_BITS], is_oldest[slot], is_newest[slot]} <= {added_key, is_alone, 1'b1};
      else begin
        if (promotes && promoted == slot[BITS-1:0]) is_oldest[slot] <= 1'b1;
        if (add && ahead[slot]) is_newest[slot] <= 1'b0;
      end
      if (is_newest[slot]) behind[slot*BITS+:BITS] <= vacant_at;
      used[slot] <= !rst && (add && vacant[slot] || used[slot] && !(take && leaving[slot]));
    end

  mw_store #(.WIDTH(WIDTH), .DEPTH(SLOTS), .MACRO(MACRO)) store (
      .clk(clk), .write(add), .write_at(vacant_at), .write_data(added), .read(take), .read_at(leaving_at), .read_data(taken));
endmodule

`default_nettype wire
