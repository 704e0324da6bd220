`default_nettype none

// Turns a stream of whole beats into its next LANES flits, of which any number may be taken. A beat that meets an empty
// window passes through in the same cycle. Nothing but a register decides tready.
module mw_stream_window #(
    parameter integer FLIT_BITS = 32,
    parameter integer LANES     = 1
) (
    input  wire                           clk,
    input  wire                           rst,
    input  wire                           tvalid,
    output wire                           tready,
    input  wire [    LANES*FLIT_BITS-1:0] tdata,
    input  wire [              LANES-1:0] tkeep,
    input  wire [              LANES-1:0] tlast,
    output wire [              LANES-1:0] present,
    output wire [LANES*(1+FLIT_BITS)-1:0] oldest,
    input  wire [              LANES-1:0] pop
);
  localparam integer FLIT = 1 + FLIT_BITS;
  localparam integer PLACES = 2 * LANES - 1;
  localparam [PLACES-1:0] FIRST = 1;

  reg [PLACES-1:0] kept, filled, gap, staying;
  reg [PLACES*FLIT-1:0] stored, joined, left;
  integer place, lane, popped;

  assign tready  = !kept[LANES-1];
  assign present = filled[0+:LANES];
  assign oldest  = joined[0+:LANES*FLIT];

  always @* begin
    filled = kept;
    joined = stored;
    gap = ~kept & (kept << 1 | FIRST);
    for (place = 0; place < LANES; place = place + 1)
      for (lane = 0; lane < LANES; lane = lane + 1)
        if (gap[place]) begin
          filled[place+lane] = tvalid && tkeep[lane];
          joined[(place+lane)*FLIT+:FLIT] = {tlast[lane], tdata[lane*FLIT_BITS+:FLIT_BITS]};
        end
  end

  always @* begin
    staying = filled;
    left = joined;
    for (popped = 1; popped <= LANES; popped = popped + 1)
      if (pop[popped-1]) begin
        staying = filled >> popped;
        left = joined >> (popped * FLIT);
      end
  end

  always @(posedge clk) begin
    kept   <= rst ? {PLACES{1'b0}} : staying;
    stored <= left;
  end
endmodule

`default_nettype wire
