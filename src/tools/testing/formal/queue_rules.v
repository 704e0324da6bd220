`default_nettype none

// A buffer, beside a queue that shifts. It must show what the queue holds, in its order, and nothing else. That rules out
// a loss, a duplicate, a swap and a wrong flag. The user pushes only what fits, and pops only what is shown.
module queue_rules #(
    parameter integer CONVERTS = 0,  // `mw_converter`, or else `mw_fifo` with one lane
    parameter integer WIDTH    = 2,
    parameter integer LANES    = 1,
    parameter integer DEPTH    = 3,
    parameter integer PEEK     = 0
) (
    input wire                   clk,
    input wire                   resets,
    input wire [      LANES-1:0] push,
    input wire [LANES*WIDTH-1:0] entries,
    input wire [      LANES-1:0] pop
);
  localparam integer SHOWN = LANES + PEEK;
  localparam integer PLACES = DEPTH + SHOWN;

  reg has_started = 1'b0;
  wire rst = resets || !has_started;
  wire [SHOWN-1:0] present;
  wire [SHOWN*WIDTH-1:0] oldest;

  generate
    if (CONVERTS != 0) begin : converting
      mw_converter #(.WIDTH(WIDTH), .LANES(LANES), .DEPTH(DEPTH), .PEEK(PEEK)) buffer (
          .clk(clk), .rst(rst), .push(push), .entries(entries), .present(present), .oldest(oldest), .pop(pop));
    end else begin : plain
      mw_fifo #(.WIDTH(WIDTH), .DEPTH(DEPTH), .PEEK(PEEK)) buffer (
          .clk(clk), .rst(rst), .push(push), .entry(entries), .pop(pop), .filled(present), .front(oldest));
    end
  endgenerate

  reg [PLACES-1:0] used, next_used;
  reg [PLACES*WIDTH-1:0] queue, next_queue;
  integer lane, place;

  always @* begin
    {next_used, next_queue} = {used, queue};
    for (lane = 0; lane < LANES; lane = lane + 1)
      if (pop[lane]) {next_used, next_queue} = {next_used >> 1, next_queue >> WIDTH};
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      for (place = 0; place < PLACES; place = place + 1)
        if (!next_used[place]) next_queue[place*WIDTH+:WIDTH] = entries[lane*WIDTH+:WIDTH];
      if (push[lane]) next_used = {next_used[PLACES-2:0], 1'b1};
    end
  end

  always @(posedge clk) begin
    has_started <= 1'b1;
    used <= rst ? {PLACES{1'b0}} : next_used;
    queue <= next_queue;
  end

  integer shown;
  always @*
    if (has_started) begin
      assume ((pop & ~present[0+:LANES]) == 0 && (pop >> 1 & ~pop) == 0);
      assume (!next_used[DEPTH]);
      assert (present == used[0+:SHOWN]);
      for (shown = 0; shown < SHOWN; shown = shown + 1)
        if (used[shown]) assert (oldest[shown*WIDTH+:WIDTH] == queue[shown*WIDTH+:WIDTH]);
    end
endmodule

`default_nettype wire
