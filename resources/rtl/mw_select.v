`default_nettype none

// A one-hot multiplexer. With nothing selected, its result means nothing.
module mw_select #(
    parameter integer WAYS  = 2,
    parameter integer WIDTH = 1
) (
    input  wire [      WAYS-1:0] select,
    input  wire [WAYS*WIDTH-1:0] ways,
    output reg  [     WIDTH-1:0] result
);
  integer way;
  always @* begin
    result = {WIDTH{1'b0}};
    for (way = 0; way < WAYS; way = way + 1)
      result = result | (ways[way*WIDTH+:WIDTH] & {WIDTH{select[way] || WAYS == 1}});
  end
endmodule

`default_nettype wire
