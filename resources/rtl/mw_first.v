`default_nettype none

// The first request among those that are ahead, or else the first of all.
module mw_first #(
    parameter integer WAYS = 2
) (
    input  wire [WAYS-1:0] request,
    input  wire [WAYS-1:0] ahead,
    output wire [WAYS-1:0] first
);
  wire [WAYS-1:0] pool = |(request & ahead) ? request & ahead : request;
  assign first = pool & -pool;
endmodule

`default_nettype wire
