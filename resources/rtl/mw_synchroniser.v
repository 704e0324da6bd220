`default_nettype none

// Brings signals of another clock into this one, through two flip-flops each. Nothing else in the network samples a
// signal that may be changing, so this is the one module to replace with a library's synchroniser cell.
module mw_synchroniser #(
    parameter integer WIDTH = 1
) (
    input  wire             clk,
    input  wire             rst,
    input  wire [WIDTH-1:0] foreign,
    output wire [WIDTH-1:0] settled
);
  (* async_reg = "true" *) reg [WIDTH-1:0] first, second;
  assign settled = second;

  always @(posedge clk) begin
    first  <= rst ? {WIDTH{1'b0}} : foreign;
    second <= rst ? {WIDTH{1'b0}} : first;
  end
endmodule

`default_nettype wire
