`default_nettype none

// The write data and response channels of a manager. Responses return in the order of their requests, whatever their
// IDs, and those of the parts of one burst become one: the worst.
module mw_writer #(
    parameter integer PORT_LOG = 2,
    parameter integer ID_BITS  = 4,
    parameter integer TAG_BITS = 1,
    parameter integer PATHS    = 1,
    parameter integer PARTS    = 4,  // Under way at once
    parameter integer SHAPE    = 1   // The bits that describe a packet
) (
    input  wire                     clk,
    input  wire                     rst,
    input  wire                     wvalid,
    output wire                     wready,
    input  wire [(8<<PORT_LOG)-1:0] wdata,
    input  wire [(1<<PORT_LOG)-1:0] wstrb,
    output wire                     bvalid,
    input  wire                     bready,
    output wire [      ID_BITS-1:0] bid,
    output wire [              1:0] bresp,
    // To mw_requests, which moves on to the next part while the beats of one are sent.
    input  wire [      ID_BITS-1:0] id,
    input  wire [        PATHS-1:0] path,
    input  wire [              7:0] len,
    input  wire                     is_final,
    input  wire [        SHAPE-1:0] next_shape,
    output wire                     may_go,
    input  wire                     goes,
    output wire [        PATHS-1:0] closed,
    output wire [     TAG_BITS-1:0] tag,
    input  wire                     is_lost,
    output wire                     skip,
    input  wire                     is_last_beat,
    output wire                     drop,
    // To mw_talker.
    input  wire                     in_data,
    output wire [        SHAPE-1:0] shape,
    output reg                      beat_valid,
    output reg  [(8<<PORT_LOG)-1:0] data,
    output reg  [(1<<PORT_LOG)-1:0] strobes,
    output wire                     is_last,
    input  wire                     beat_sent,
    // From mw_listener.
    input  wire                     replied,
    input  wire [     TAG_BITS-1:0] reply_tag,
    input  wire [              1:0] reply
);
  localparam integer BITS = PARTS > 1 ? $clog2(PARTS) : 1;

  reg [SHAPE-1:0] kept_shape;
  reg [7:0] beats;
  reg [1:0] worst;
  reg refuses;  // The beats of a write that no target takes have been dropped, and its response is on show
  wire [BITS-1:0] place;
  wire [TAG_BITS+BITS-1:0] wide = {{TAG_BITS{1'b0}}, place};
  wire [ID_BITS-1:0] oldest_id;
  wire [PATHS-1:0] oldest_path;
  wire [1:0] response;
  wire is_empty, answered, oldest_is_final, unused_filled;
  wire unused = &{1'b0, wide, reply_tag};
  wire retires = answered && (!oldest_is_final || bready);

  mw_reorder #(.WIDTH(2), .DEPTH(PARTS)) responses (
      .clk(clk), .rst(rst), .asked(8'd0), .has_room(may_go), .reserve(goes), .tag(place), .is_empty(is_empty),
      .seek(1'b1), .sought(reply_tag[BITS-1:0]), .put(replied), .entry(reply), .out_valid(answered), .out_ready(retires),
      .out(response));
  mw_fifo #(.WIDTH(ID_BITS + PATHS + 1), .DEPTH(PARTS)) requests (
      .clk(clk), .rst(rst), .push(goes), .entry({id, path, is_final}), .pop(retires), .filled(unused_filled),
      .front({oldest_id, oldest_path, oldest_is_final}));

  assign tag = wide[TAG_BITS-1:0];
  assign shape = in_data ? kept_shape : next_shape;
  assign is_last = beats == 0;
  assign skip = is_lost && is_empty && beat_valid && !refuses;
  assign drop = refuses && bready;
  assign wready = !beat_valid || beat_sent || skip;
  assign bvalid = refuses || answered && oldest_is_final;
  assign bid = refuses ? id : oldest_id;
  assign bresp = refuses ? 2'b11 : response > worst ? response : worst;
  assign closed = oldest_path & {PATHS{retires && oldest_is_final}};

  always @(posedge clk) begin
    if (wready) {data, strobes} <= {wdata, wstrb};
    if (!in_data) {kept_shape, beats} <= {next_shape, len};
    else if (beat_sent) beats <= beats - 1'b1;
    if (rst || retires) worst <= rst || oldest_is_final ? 2'b00 : bresp;
    beat_valid <= !rst && (wvalid || !wready);
    refuses <= !rst && (skip && is_last_beat || refuses && !bready);
  end
endmodule

`default_nettype wire
