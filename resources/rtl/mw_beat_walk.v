`default_nettype none

// Which flits make up a beat. A flit is the aligned word that holds some address, of which it moves 2^grain bytes. Whole
// words go several in a cycle, and smaller grains one. Sizes are logarithms of bytes, as AxSIZE is.
module mw_beat_walk #(
    parameter integer FLIT_LOG = 2,
    parameter integer AT_BITS  = 2,  // Of a byte's place in the wider of the port and a flit
    parameter integer LANES    = 1
) (
    input  wire [AT_BITS-1:0] at,       // The next byte
    input  wire [AT_BITS-1:0] stop,     // The last byte that is wanted. Only its place within a beat counts
    input  wire [        2:0] size,
    input  wire [        2:0] grain,
    input  wire [        2:0] span,     // The address bits that change from beat to beat: 0 in a FIXED burst
    output reg  [  LANES-1:0] wanted,   // Bit k: the beat has more than k flits to go
    output reg  [  LANES-1:0] closes,   // The lane of its last flit
    input  wire [  LANES-1:0] moved,
    output reg  [AT_BITS-1:0] next_at
);
  localparam [AT_BITS-1:0] ALL = {AT_BITS{1'b1}};
  localparam integer WORDS = 1 << (AT_BITS - FLIT_LOG);

  wire [AT_BITS-1:0] in_beat = ~(ALL << size), in_grain = ~(ALL << grain), in_span = ~(ALL << span);
  wire [AT_BITS-1:0] next_beat = (at & ~in_span & ~in_beat) | (((at | in_beat) + 1'b1) & in_span);
  wire is_whole = grain == FLIT_LOG[2:0];

  reg [AT_BITS-1:0] ends_at;
  reg is_open;
  integer lane, moving;

  always @* begin
    is_open = 1'b1;
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      ends_at = (at | in_grain) + (lane[AT_BITS-1:0] << FLIT_LOG);
      wanted[lane] = is_open && lane < WORDS;
      closes[lane] = wanted[lane] && ((ends_at ^ (stop | in_grain)) & in_beat) == 0;
      is_open = is_open && is_whole && !closes[lane];
    end
  end

  always @* begin
    next_at = at;
    for (moving = 0; moving < LANES && moving < WORDS; moving = moving + 1)
      if (moved[moving]) next_at = closes[moving] ? next_beat : (at | in_grain) + (moving[AT_BITS-1:0] << FLIT_LOG) + 1'b1;
  end
endmodule

`default_nettype wire
