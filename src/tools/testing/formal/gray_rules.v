`default_nettype none

// A pointer changes exactly one bit in a step and none otherwise, and goes round its places in order. So a clock that
// samples it while it changes sees either the old value or the new one.
module gray_rules #(
    parameter integer DEPTH = 3
) (
    input wire clk,
    input wire resets,
    input wire step
);
  localparam integer BITS = $clog2(DEPTH) + 1;

  reg has_started = 1'b0, was_running = 1'b0, has_stepped;
  reg [BITS-1:0] earlier, due_place;
  wire rst = resets || !has_started;
  wire [BITS-1:0] code, place;
  wire [BITS-1:0] changed = code ^ earlier;

  mw_gray_pointer #(.DEPTH(DEPTH)) pointer (.clk(clk), .rst(rst), .step(step), .code(code), .place(place));

  always @(posedge clk) begin
    {has_started, was_running, has_stepped, earlier} <= {1'b1, !rst, step, code};
    if (rst) due_place <= 0;
    else if (step) due_place <= due_place == DEPTH - 1 ? 0 : due_place + 1;
  end

  always @* begin
    if (has_started) assert (place == due_place);
    if (was_running) assert ((changed & (changed - 1'b1)) == 0 && |changed == has_stepped);
  end
endmodule

`default_nettype wire
