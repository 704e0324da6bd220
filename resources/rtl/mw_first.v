`default_nettype none

// The first request among those that are ahead, or else the first of all.
module mw_first #(
    parameter integer WAYS = 2
) (
    input  wire [WAYS-1:0] request,
    input  wire [WAYS-1:0] ahead,
    output wire [WAYS-1:0] first
);
  // Holding each request against each other is the fastest way, but its gates grow with the square of the ways.
  localparam integer MOST_PAIRED = 8;
  localparam [WAYS-1:0] ALL = {WAYS{1'b1}};

  genvar way;
  generate
    for (way = 0; way < WAYS; way = way + 1) begin : ways
      localparam [WAYS-1:0] BELOW = ~(ALL << way);
      localparam [WAYS-1:0] ABOVE = ALL << way << 1;
      if (WAYS <= MOST_PAIRED) begin : paired
        wire [WAYS-1:0] leaders = ahead[way] ? ahead & BELOW : ahead & ABOVE | BELOW;
        assign first[way] = request[way] && !(|(request & leaders));
      end else begin : pooled
        wire [WAYS-1:0] early = request & ahead;
        assign first[way] = request[way] && !(ahead[way] ? |(early & BELOW) : |early || |(request & BELOW));
      end
    end
  endgenerate
endmodule

`default_nettype wire
