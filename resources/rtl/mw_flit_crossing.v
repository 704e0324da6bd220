`default_nettype none

// Takes a link's flits to another clock, in order. They are dealt round one FIFO for each lane, so a word that is not
// full wastes no room, and FLITS places are enough for a sender with that many credits.
module mw_flit_crossing #(
    parameter integer WIDTH = 34,  // Of a lane
    parameter integer LANES = 1,
    parameter integer FLITS = 4
) (
    input  wire                   near_clk,
    input  wire                   near_rst,
    input  wire [      LANES-1:0] near_valid,
    input  wire [LANES*WIDTH-1:0] near_word,
    input  wire                   far_clk,
    input  wire                   far_rst,
    output wire [      LANES-1:0] far_valid,
    output wire [LANES*WIDTH-1:0] far_word
);
  localparam integer BANKS = LANES < FLITS ? LANES : FLITS;

  wire [BANKS*LANES-1:0] writers;
  wire [BANKS*BANKS-1:0] readers;
  wire [BANKS-1:0] unused_tail, head, filled, present;
  wire [BANKS*WIDTH-1:0] fronts;

  mw_dealer #(.LANES(LANES), .BANKS(BANKS)) writing (
      .clk(near_clk), .rst(near_rst), .used(near_valid), .first(unused_tail), .dealt(writers));
  mw_dealer #(.LANES(BANKS), .BANKS(BANKS)) reading (
      .clk(far_clk), .rst(far_rst), .used(far_valid[0+:BANKS]), .first(head), .dealt(readers));

  genvar at;
  generate
    for (at = 0; at < BANKS; at = at + 1) begin : bank
      wire [WIDTH-1:0] entry;
      wire [BANKS-1:0] source = (head << at) | (head >> (BANKS - at));
      mw_select #(.WAYS(LANES), .WIDTH(WIDTH)) write (.select(writers[at*LANES+:LANES]), .ways(near_word), .result(entry));
      mw_async_fifo #(.WIDTH(WIDTH), .DEPTH((FLITS + BANKS - 1) / BANKS)) fifo (
          .write_clk(near_clk), .write_rst(near_rst), .push(|writers[at*LANES+:LANES]), .entry(entry),
          .read_clk(far_clk), .read_rst(far_rst), .filled(filled[at]), .pop(|readers[at*BANKS+:BANKS]),
          .front(fronts[at*WIDTH+:WIDTH]));
      mw_select #(.WAYS(BANKS), .WIDTH(WIDTH)) read (.select(source), .ways(fronts), .result(far_word[at*WIDTH+:WIDTH]));
      assign present[at] = |(source & filled);
      // The pointers of one word may settle a cycle apart, and no flit may pass one that is late.
      assign far_valid[at] = &present[at:0];
    end
    for (at = BANKS; at < LANES; at = at + 1) begin : beyond_credits
      assign far_valid[at] = 1'b0;
      assign far_word[at*WIDTH+:WIDTH] = {WIDTH{1'b0}};
    end
  endgenerate
endmodule

`default_nettype wire
