`default_nettype none

// Takes the credits of one VC back to the sender's clock. A Gray code counts only in ones, so they are dealt round one
// count for each lane. The counts can hold every credit of the VC, however slow the sender's clock is.
module mw_credit_crossing #(
    parameter integer LANES     = 1,
    parameter integer CREDITS   = 4,
    // This follows from the others.
    parameter integer BACK_BITS = $clog2(LANES + 1)
) (
    input  wire                 far_clk,
    input  wire                 far_rst,
    input  wire [BACK_BITS-1:0] far_back,
    input  wire                 near_clk,
    input  wire                 near_rst,
    output wire [BACK_BITS-1:0] near_back
);
  localparam integer BANKS = LANES < CREDITS ? LANES : CREDITS;
  localparam integer DEPTH = (CREDITS + BANKS - 1) / BANKS;

  wire [BANKS-1:0] unused_first, filled;
  wire [BANKS*BANKS-1:0] dealt;
  reg [31:0] returned;
  wire unused = &{1'b0, returned};
  integer counting;
  assign near_back = returned[BACK_BITS-1:0];

  always @* begin
    returned = 0;
    for (counting = 0; counting < BANKS; counting = counting + 1) returned = returned + {31'd0, filled[counting]};
  end

  mw_dealer #(.LANES(BANKS), .BANKS(BANKS)) dealer (
      .clk(far_clk), .rst(far_rst), .used(~({BANKS{1'b1}} << far_back)), .first(unused_first), .dealt(dealt));

  genvar at;
  generate
    for (at = 0; at < BANKS; at = at + 1) begin : bank
      wire [$clog2(DEPTH):0] unused_tail, unused_head;
      mw_async_count #(.DEPTH(DEPTH)) count (
          .write_clk(far_clk), .write_rst(far_rst), .push(|dealt[at*BANKS+:BANKS]), .write_place(unused_tail),
          .read_clk(near_clk), .read_rst(near_rst), .filled(filled[at]), .pop(filled[at]), .read_place(unused_head));
    end
  endgenerate
endmodule

`default_nettype wire
