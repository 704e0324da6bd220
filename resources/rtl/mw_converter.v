`default_nettype none

// The buffer of one VC, which is also its width converter: it takes flits from any of its lanes, and lets any number
// of the oldest go. Flits are dealt round banks of one flit's width, so no word has to be full or aligned.
module mw_converter #(
    parameter integer WIDTH = 33,
    parameter integer LANES = 1,
    parameter integer DEPTH = 4,  // In flits
    parameter integer PEEK  = 0   // 1: it shows one flit more than can go
) (
    input  wire                          clk,
    input  wire                          rst,
    input  wire [             LANES-1:0] push,
    input  wire [       LANES*WIDTH-1:0] entries,
    output wire [        LANES+PEEK-1:0] present,  // The oldest flit is in lane 0
    output wire [(LANES+PEEK)*WIDTH-1:0] oldest,
    input  wire [             LANES-1:0] pop       // Lanes 0 and up, with no gap
);
  localparam integer BANKS = LANES < DEPTH ? LANES : DEPTH;

  function [BANKS-1:0] rotated(input [BANKS-1:0] turning, input integer by_banks);
    rotated = (turning << by_banks) | (turning >> (BANKS - by_banks));
  endfunction

  // Both are one-hot.
  reg [BANKS-1:0] head, tail;
  wire [BANKS-1:0] reads = head | {BANKS{BANKS == 1}};
  reg [BANKS-1:0] next_head, next_tail, pops;
  reg [BANKS*LANES-1:0] writers;
  // The banks' first flits, and then their second.
  wire [(PEEK+1)*BANKS-1:0] filled;
  wire [(PEEK+1)*BANKS*WIDTH-1:0] fronts;
  wire [BANKS-1:0] last_pop = pop[0+:BANKS] & ~(pop[0+:BANKS] >> 1);
  wire unused = &{1'b0, pop};
  integer writer, target, reader;

  always @* begin
    next_tail = tail | {BANKS{BANKS == 1}};
    for (writer = 0; writer < LANES; writer = writer + 1) begin
      for (target = 0; target < BANKS; target = target + 1)
        writers[target*LANES+writer] = push[writer] && next_tail[target];
      if (push[writer]) next_tail = rotated(next_tail, 1);
    end
  end

  always @* begin
    next_head = reads & {BANKS{!pop[0]}};
    pops = {BANKS{1'b0}};
    for (reader = 0; reader < BANKS; reader = reader + 1) begin
      pops = pops | (rotated(reads, reader) & {BANKS{pop[reader]}});
      next_head = next_head | (rotated(reads, reader + 1) & {BANKS{last_pop[reader]}});
    end
  end

  always @(posedge clk) begin
    head <= rst ? {BANKS{1'b1}} >> (BANKS - 1) : next_head;
    tail <= rst ? {BANKS{1'b1}} >> (BANKS - 1) : next_tail;
  end

  genvar at, row;
  generate
    for (at = 0; at < BANKS; at = at + 1) begin : bank
      wire [WIDTH-1:0] entry;
      wire [PEEK:0] holds;
      wire [(PEEK+1)*WIDTH-1:0] shown;
      mw_select #(.WAYS(LANES), .WIDTH(WIDTH)) write (.select(writers[at*LANES+:LANES]), .ways(entries), .result(entry));
      mw_fifo #(.WIDTH(WIDTH), .DEPTH((DEPTH + BANKS - 1) / BANKS), .PEEK(PEEK)) fifo (
          .clk(clk), .rst(rst), .push(|writers[at*LANES+:LANES]), .entry(entry),
          .pop(pops[at]), .filled(holds), .front(shown));
      for (row = 0; row <= PEEK; row = row + 1) begin : rows
        assign filled[row*BANKS+at] = holds[row];
        assign fronts[(row*BANKS+at)*WIDTH+:WIDTH] = shown[row*WIDTH+:WIDTH];
      end
    end
    for (at = 0; at < BANKS + PEEK; at = at + 1) begin : place
      localparam integer FIRST = at / BANKS * BANKS;
      wire [BANKS-1:0] holder = rotated(reads, at % BANKS);
      mw_select #(.WAYS(BANKS), .WIDTH(WIDTH)) read (
          .select(holder), .ways(fronts[FIRST*WIDTH+:BANKS*WIDTH]), .result(oldest[at*WIDTH+:WIDTH]));
      assign present[at] = |(holder & filled[FIRST+:BANKS]);
    end
    for (at = BANKS + PEEK; at < LANES + PEEK; at = at + 1) begin : beyond_depth
      assign present[at] = 1'b0;
      assign oldest[at*WIDTH+:WIDTH] = {WIDTH{1'b0}};
    end
  endgenerate
endmodule

`default_nettype wire
