`default_nettype none

// Long division of the low BITS of a number by a small constant.
module mw_divide #(
    parameter integer BITS = 8,
    parameter [31:0]  BY   = 3
) (
    input  wire [63:0] number,
    output reg  [63:0] quotient,
    output reg  [63:0] remainder
);
  localparam integer REST = $clog2(BY) + 1;

  reg [REST-1:0] rest;
  wire unused = &{1'b0, number};
  integer place;

  always @* begin
    {quotient, rest} = 0;
    for (place = BITS - 1; place >= 0; place = place - 1) begin
      rest = {rest[REST-2:0], number[place]};
      quotient[place] = rest >= BY[REST-1:0];
      if (quotient[place]) rest = rest - BY[REST-1:0];
    end
    remainder = {{64 - REST{1'b0}}, rest};
  end
endmodule

`default_nettype wire
