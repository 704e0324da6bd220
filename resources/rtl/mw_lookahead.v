`default_nettype none

// The header of the packet that comes to the front of a VC next: the buffered flit behind the first tail, or else the
// first flit that is arriving. It does not wait to learn whether that tail leaves.
module mw_lookahead #(
    parameter integer HEADER_BITS = 3,
    parameter integer FLIT_BITS   = 32,
    parameter integer LANES       = 1,
    parameter integer VCS         = 1,
    parameter integer VC          = 0,
    // This follows from the others.
    parameter integer VC_BITS     = VCS > 1 ? $clog2(VCS) : 1
) (
    input  wire [                      LANES-1:0] valid,
    input  wire [LANES*(VC_BITS+1+FLIT_BITS)-1:0] word,
    input  wire [                        LANES:0] present,
    input  wire [    (LANES+1)*(1+FLIT_BITS)-1:0] oldest,
    output wire                                   arrives,  // Some flit does
    output wire [                HEADER_BITS-1:0] header
);
  localparam integer FLIT = 1 + FLIT_BITS;
  localparam integer LANE = VC_BITS + FLIT;
  localparam [LANES-1:0] LAST = ~({LANES{1'b1}} >> 1);

  wire [LANES-1:0] stops, arrivals, first_stop, first_arrival;
  wire [LANES*HEADER_BITS-1:0] followers, arriving;
  wire [HEADER_BITS-1:0] buffered, fresh;
  wire unused = &{1'b0, word, oldest};

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
      assign stops[lane] = !present[lane] || oldest[lane*FLIT+FLIT_BITS];
      assign arrivals[lane] = valid[lane] && (VCS == 1 || word[lane*LANE+FLIT+:VC_BITS] == VC[VC_BITS-1:0]);
      assign followers[lane*HEADER_BITS+:HEADER_BITS] = oldest[(lane+1)*FLIT+:HEADER_BITS];
      assign arriving[lane*HEADER_BITS+:HEADER_BITS] = word[lane*LANE+:HEADER_BITS];
    end
  endgenerate

  // The last lane needs no test: if it would fail, nobody reads the header.
  mw_first #(.WAYS(LANES)) of_stops (.request(stops | LAST), .ahead({LANES{1'b0}}), .first(first_stop));
  mw_first #(.WAYS(LANES)) of_arrivals (.request(arrivals | LAST), .ahead({LANES{1'b0}}), .first(first_arrival));
  mw_select #(.WAYS(LANES), .WIDTH(HEADER_BITS)) from_buffer (.select(first_stop), .ways(followers), .result(buffered));
  mw_select #(.WAYS(LANES), .WIDTH(HEADER_BITS)) from_link (.select(first_arrival), .ways(arriving), .result(fresh));
  assign arrives = |arrivals;
  assign header  = |(first_stop & present[1+:LANES]) ? buffered : fresh;
endmodule

`default_nettype wire
