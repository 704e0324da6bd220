`default_nettype none

// Keeps the reads of one ID in order: they may all be under way only while they go the same way, or all through the
// reorder buffer. IDs that agree in their low bits share a thread.
module mw_threads #(
    parameter integer THREAD_LOG = 0,
    parameter integer ID_BITS    = 4,
    parameter integer KEY_BITS   = 1,
    parameter integer COUNT_BITS = 6
) (
    input  wire                clk,
    input  wire                rst,
    input  wire [ ID_BITS-1:0] id,
    input  wire [KEY_BITS-1:0] key,
    output wire                passes,
    input  wire                goes,
    input  wire [ ID_BITS-1:0] ended_id,
    input  wire                ended,
    output wire [KEY_BITS-1:0] ended_key,
    output wire                is_idle
);
  localparam integer THREADS = 1 << THREAD_LOG;
  localparam [ID_BITS-1:0] LOW = ~({ID_BITS{1'b1}} << THREAD_LOG);

  wire [THREADS-1:0] idle, is_open, asking, ending;
  wire [THREADS*KEY_BITS-1:0] keys;

  assign passes  = |(is_open & asking);
  assign is_idle = &idle;
  mw_select #(.WAYS(THREADS), .WIDTH(KEY_BITS)) reader (.select(ending), .ways(keys), .result(ended_key));

  genvar at;
  generate
    for (at = 0; at < THREADS; at = at + 1) begin : threads
      localparam integer NUMBER = at;
      reg [COUNT_BITS-1:0] count;
      reg [KEY_BITS-1:0] own;
      wire adds = goes && asking[at], drops = ended && ending[at];
      assign asking[at] = (id & LOW) == NUMBER[ID_BITS-1:0];
      assign ending[at] = (ended_id & LOW) == NUMBER[ID_BITS-1:0];
      assign idle[at] = count == 0;
      assign is_open[at] = idle[at] || own == key && !(&count);
      assign keys[at*KEY_BITS+:KEY_BITS] = own;
      always @(posedge clk) begin
        if (adds) own <= key;
        if (rst) count <= {COUNT_BITS{1'b0}};
        else if (adds != drops) count <= adds ? count + 1'b1 : count - 1'b1;
      end
    end
  endgenerate
endmodule

`default_nettype wire
