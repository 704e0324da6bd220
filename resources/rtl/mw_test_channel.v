`default_nettype none

// The handshake rules of one channel that the network drives. Not for synthesis.
module mw_test_channel #(
    parameter integer WIDTH = 1
) (
    input wire             clk,
    input wire             rst,
    input wire             valid,
    input wire             ready,
    input wire [WIDTH-1:0] payload
);
  reg was_waiting = 1'b0, was_reset = 1'b0;
  reg [WIDTH-1:0] shown;

  task fail(input [8*50-1:0] what);
    begin
      $display("ERROR at %m: %0s", what);
      $fatal(1, "FAILED");
    end
  endtask

  always @(posedge clk) begin
    if (was_reset && valid !== 1'b0) fail("VALID is not low in reset");
    if (!rst && valid !== 1'b0 && ^{valid, payload} === 1'bx) fail("a signal is unknown");
    if (!rst && was_waiting && !valid) fail("VALID fell before READY");
    if (!rst && was_waiting && payload !== shown) fail("a signal changed before READY");
    {was_waiting, was_reset, shown} <= {!rst && valid && !ready, rst, payload};
  end
endmodule

`default_nettype wire
