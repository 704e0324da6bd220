`default_nettype none

// The network's APB registers: words that can be set, and then counters that can only be read. Each word has only the
// bits of its mask. A transfer to no register, a write to a counter, and a write of a service level that a path's
// links do not have each end with PSLVERR and change nothing.
module mw_register_block #(
    parameter integer          ADDRESS_BITS = 12,
    parameter integer          WORDS        = 1,
    parameter [32*WORDS-1:0]   ADDRESSES    = 0,
    parameter [32*WORDS-1:0]   MASKS        = 0,
    parameter [32*WORDS-1:0]   RESETS       = 0,
    parameter [4*WORDS-1:0]    LEVELS       = {4 * WORDS{1'b1}},  // The values that bits 1:0 may take
    parameter integer          COUNTERS     = 0,
    parameter [32*COUNTERS+31:0] COUNTER_ADDRESSES = 0            // The topmost is spare, here and in `counts`
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire                    psel,
    input  wire                    penable,
    input  wire                    pwrite,
    input  wire [ADDRESS_BITS-1:0] paddr,
    input  wire [            31:0] pwdata,
    output wire                    pready,
    output reg  [            31:0] prdata,
    output reg                     pslverr,
    output wire [    32*WORDS-1:0] settings,
    input  wire [32*COUNTERS+31:0] counts
);
  reg [31:0] value;
  reg is_known;
  wire [WORDS-1:0] hits, takes;
  wire unused = &{1'b0, counts, paddr[1:0]};
  integer at;

  always @* begin
    value = 32'd0;
    is_known = pwrite ? |takes : |hits;
    for (at = 0; at < WORDS; at = at + 1) value = value | (settings[32*at+:32] & {32{hits[at]}});
    for (at = 0; at < COUNTERS; at = at + 1)
      if (paddr[ADDRESS_BITS-1:2] == COUNTER_ADDRESSES[32*at+2+:ADDRESS_BITS-2]) begin
        value = value | counts[32*at+:32];
        is_known = is_known || !pwrite;
      end
  end

  assign pready = 1'b1;
  always @(posedge clk) begin
    if (psel && !penable) prdata <= value;
    pslverr <= !rst && psel && !penable && !is_known;
  end

  genvar word;
  generate
    for (word = 0; word < WORDS; word = word + 1) begin : words
      localparam [31:0] MASK = MASKS[32*word+:32], RESET = RESETS[32*word+:32];
      localparam [3:0] OPEN = LEVELS[4*word+:4];
      reg [31:0] setting;
      assign hits[word] = paddr[ADDRESS_BITS-1:2] == ADDRESSES[32*word+2+:ADDRESS_BITS-2];
      assign takes[word] = hits[word] && OPEN[pwdata[1:0]];
      assign settings[32*word+:32] = setting & MASK | RESET & ~MASK;
      always @(posedge clk)
        if (rst) setting <= RESET;
        else if (psel && penable && pwrite && takes[word]) setting <= pwdata;
    end
  endgenerate
endmodule

`default_nettype wire
