`default_nettype none

// The receiving half of a core's network interface: one stream for each VC, so that packets never mix. A request that
// wants a reply is shown only once it has one of its level's slots, which the reply gives back as it leaves.
module mw_egress #(
    parameter integer      FLIT_BITS  = 32,
    parameter integer      CORE_BITS  = 1,
    parameter integer      LANES      = 1,
    parameter integer      VCS        = 1,
    parameter [32*VCS-1:0] DEPTHS     = {VCS{32'd4}},
    parameter integer      SKID_FLITS = 0,
    parameter [4*VCS-1:0]  LEVEL_VCS  = {4 * VCS{1'b1}},  // The most urgent level first
    parameter [3:0]        ANSWERS    = 0,                // The levels on which the core replies
    parameter integer      SLOTS      = 8,
    // These follow from the others.
    parameter integer      VC_BITS    = VCS > 1 ? $clog2(VCS) : 1,
    parameter integer      BACK_BITS  = SKID_FLITS > 0 ? 1 : $clog2(LANES + 1)
) (
    input  wire                                   clk,
    input  wire                                   rst,
    input  wire [                      LANES-1:0] valid,
    input  wire [LANES*(VC_BITS+1+FLIT_BITS)-1:0] word,
    output wire [              VCS*BACK_BITS-1:0] back,
    input  wire [                        4*6-1:0] replies_sent,  // In this cycle, by level, from the sending half
    output reg  [                           10:0] reads_ended,   // In this cycle
    output wire [                        VCS-1:0] tvalid,
    input  wire [                        VCS-1:0] tready,
    output wire [        VCS*LANES*FLIT_BITS-1:0] tdata,
    output wire [                  VCS*LANES-1:0] tkeep,
    output wire [                  VCS*LANES-1:0] tlast
);
  localparam integer FLIT = 1 + FLIT_BITS;
  localparam integer RESPONSE = 2 * CORE_BITS, WANTS_REPLY = RESPONSE + 1, READ = RESPONSE + 2;
  localparam integer SLOT_BITS = $clog2(SLOTS + 1);

  wire [VCS*LANES-1:0] present, pop;
  wire [VCS*LANES*FLIT-1:0] oldest;

  mw_receiver #(.FLIT_BITS(FLIT_BITS), .LANES(LANES), .VCS(VCS), .DEPTHS(DEPTHS), .SKID_FLITS(SKID_FLITS)) receiver (
      .clk(clk), .rst(rst), .valid(valid), .word(word), .back(back), .present(present), .oldest(oldest), .pop(pop));

  // A beat that was shown and not taken is shown again as it was.
  reg [VCS*LANES-1:0] stalled;
  wire [VCS*LANES-1:0] heads, needs_slot, of_read_data;
  wire [4*VCS*LANES-1:0] admitted;
  wire [VCS-1:0] is_stalled;

  always @(posedge clk) stalled <= rst ? {VCS * LANES{1'b0}} : tkeep & ~pop;

  integer flit;
  always @* begin
    reads_ended = 11'd0;
    for (flit = 0; flit < VCS * LANES; flit = flit + 1)
      reads_ended = reads_ended + {10'd0, pop[flit] && tlast[flit] && of_read_data[flit]};
  end

  genvar vc, lane, level;
  generate
    for (vc = 0; vc < VCS; vc = vc + 1) begin : channel
      reg is_between, was_read_data, is_head, is_read_data;
      reg [LANES-1:0] own_heads, own_reads, shown;
      integer at, taken, next;

      for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
        localparam integer AT = vc * LANES + lane;
        assign tdata[AT*FLIT_BITS+:FLIT_BITS] = oldest[AT*FLIT+:FLIT_BITS] & {FLIT_BITS{tkeep[AT]}};
        assign tlast[AT] = oldest[AT*FLIT+FLIT_BITS] && tkeep[AT];
        assign needs_slot[AT] = present[AT] && heads[AT] && oldest[AT*FLIT+WANTS_REPLY];
      end

      always @* begin
        is_head = is_between;
        is_read_data = was_read_data;
        for (at = 0; at < LANES; at = at + 1) begin
          if (is_head) is_read_data = oldest[(vc*LANES+at)*FLIT+RESPONSE] && oldest[(vc*LANES+at)*FLIT+READ];
          own_heads[at] = is_head;
          own_reads[at] = is_read_data;
          is_head = oldest[(vc*LANES+at)*FLIT+FLIT_BITS];
        end
      end

      always @* begin
        shown = stalled[vc*LANES+:LANES];
        for (next = 0; next < 4; next = next + 1) shown = shown | admitted[(next*VCS+vc)*LANES+:LANES];
      end

      assign heads[vc*LANES+:LANES] = own_heads;
      assign of_read_data[vc*LANES+:LANES] = own_reads;
      assign is_stalled[vc] = stalled[vc*LANES];
      assign tkeep[vc*LANES+:LANES] = shown;
      assign tvalid[vc] = shown[0];
      assign pop[vc*LANES+:LANES] = shown & {LANES{tready[vc]}};

      always @(posedge clk) begin
        for (taken = 0; taken < LANES; taken = taken + 1)
          if (pop[vc*LANES+taken]) begin
            is_between <= tlast[vc*LANES+taken];
            was_read_data <= own_reads[taken];
          end
        if (rst) is_between <= 1'b1;
      end
    end

    // The VCs of a level take the free slots round robin.
    for (level = 0; level < 4; level = level + 1) begin : levels
      localparam [VCS-1:0] OWN = LEVEL_VCS[level*VCS+:VCS];
      wire [31:0] freed = {26'd0, replies_sent[level*6+:6]};
      wire [VCS-1:0] ahead, unused_last;
      wire unused = &{1'b0, freed};
      reg [SLOT_BITS-1:0] slots, left;
      reg [VCS*LANES-1:0] own;
      reg [VCS-1:0] winner;
      reg goes;
      integer round, v, l;

      always @* begin
        left = slots;
        own = {VCS * LANES{1'b0}};
        winner = {VCS{1'b0}};
        for (round = 0; round < 2; round = round + 1)
          for (v = 0; v < VCS; v = v + 1) begin
            goes = OWN[v] && !is_stalled[v] && ahead[v] == (round == 0);
            for (l = 0; l < LANES; l = l + 1) begin
              goes = goes && present[v*LANES+l] && !(ANSWERS[level] && needs_slot[v*LANES+l] && !(|left));
              if (goes) own[v*LANES+l] = 1'b1;
              if (goes && ANSWERS[level] && needs_slot[v*LANES+l]) begin
                left = left - 1'b1;
                winner = {VCS{1'b0}};
                winner[v] = 1'b1;
              end
            end
          end
      end

      assign admitted[level*VCS*LANES+:VCS*LANES] = own;
      mw_turn #(.WAYS(VCS)) turn (.clk(clk), .rst(rst), .winner(winner), .last(unused_last), .ahead(ahead));
      always @(posedge clk) slots <= rst ? SLOTS[SLOT_BITS-1:0] : left + freed[SLOT_BITS-1:0];
    end
  endgenerate
endmodule

`default_nettype wire
