`default_nettype none

// Plays every core of a testbench: replays a traffic file, answers requests, and checks every flit. Not for synthesis.
//
//   +traffic=FILE   traffic.txt if absent
//   +log=FILE       gets a line for each packet: run, flow, cycle of creation, cycle of arrival, 1 if it is a reply
//   and those of mw_clocks
//
// A traffic file is a series of runs, each after a reset. All numbers but the headers are decimal.
//
//   NAME FLOWS PACKETS STALL_PERCENT SEED
//   NAME IS_READ KEEPS_ORDER SERVICE_CYCLES  STREAM HEADER FLITS  STREAM HEADER FLITS    each flow, and then its reply
//   CYCLE FLOW                                                                           each packet, in order of time
//
// The cores act on the falling edge of their own clocks, so that one can answer in the cycle in which it is asked. Times
// count the network's cycles up to the rising edge before that, so on another clock they are not whole.
/* verilator lint_off BLKSEQ */
/* verilator lint_off MULTIDRIVEN */
/* verilator lint_off WIDTH */
/* verilator lint_off UNUSED */
module mw_traffic #(
    parameter integer     FLIT_BITS  = 32,
    parameter integer     CORE_BITS  = 1,
    parameter integer     LANES      = 1,  // Of the widest stream, to which the others are padded
    parameter integer     TXS        = 1,
    parameter integer     RXS        = 1,
    parameter [16*TXS-1:0] TX_LANES  = 0,
    parameter [16*RXS-1:0] RX_GROUPS = 0,  // 4 × core + level. The streams of a group stand together
    parameter integer     CLOCKS     = 1,
    parameter [32*CLOCKS-1:0]  PERIODS    = {CLOCKS{32'd1000000}},
    parameter [CLOCKS*TXS-1:0] CLOCK_TXS  = {CLOCKS * TXS{1'b1}},  // By clock: the streams that are on it
    parameter [CLOCKS*RXS-1:0] CLOCK_RXS  = {CLOCKS * RXS{1'b1}},
    parameter integer     MOST_FLOWS = 1,
    parameter integer     PATIENCE   = 100000,  // Cycles in which nothing moves, before that counts as a stall
    parameter integer     POOL       = 1 << 18  // Packets that are waiting or under way
) (
    output wire [             CLOCKS-1:0] clk,
    output wire [             CLOCKS-1:0] rst,
    output reg  [                TXS-1:0] tx_valid,
    input  wire [                TXS-1:0] tx_ready,
    output reg  [TXS*LANES*FLIT_BITS-1:0] tx_data,
    output reg  [          TXS*LANES-1:0] tx_keep,
    output reg  [          TXS*LANES-1:0] tx_last,
    input  wire [                RXS-1:0] rx_valid,
    output reg  [                RXS-1:0] rx_ready,
    input  wire [RXS*LANES*FLIT_BITS-1:0] rx_data,
    input  wire [          RXS*LANES-1:0] rx_keep,
    input  wire [          RXS*LANES-1:0] rx_last
);
  localparam integer NONE = -1;
  localparam integer ROUTING_BITS = 2 * CORE_BITS + 3;
  // The header's free bits hold a tag, by which a packet is known again.
  localparam integer TAGS = 1 << (FLIT_BITS - ROUTING_BITS < 10 ? FLIT_BITS - ROUTING_BITS : 10);
  localparam integer WORDS = (FLIT_BITS + 31) / 32;

  // By flow. A message is 2 × flow, or one more for its reply.
  reg [8*160-1:0] run_name, flow_name[0:MOST_FLOWS-1];
  integer is_read[0:MOST_FLOWS-1], keeps_order[0:MOST_FLOWS-1], service[0:MOST_FLOWS-1];
  integer timed[0:MOST_FLOWS-1], overtaken[0:MOST_FLOWS-1];
  real latencies[0:MOST_FLOWS-1], slowest[0:MOST_FLOWS-1];
  integer stream_of[0:2*MOST_FLOWS-1], flits_of[0:2*MOST_FLOWS-1], newest[0:2*MOST_FLOWS-1];
  reg [63:0] header_of[0:2*MOST_FLOWS-1];
  // By packet.
  integer message[0:POOL-1], created[0:POOL-1], serial[0:POOL-1], tag_of[0:POOL-1], behind[0:POOL-1];
  real due[0:POOL-1];
  // By stream, group, and tag of a core.
  integer front[0:TXS-1], rear[0:TXS-1], sent[0:TXS-1], arriving[0:RXS-1], received[0:RXS-1];
  integer tx_lanes[0:TXS-1], rx_group[0:RXS-1], first_rx[0:(4<<CORE_BITS)-1];
  integer next_tag[0:(1<<CORE_BITS)-1], bearer[0:(TAGS<<CORE_BITS)-1];
  reg [TXS-1:0] waiting, is_stuck;
  reg [RXS-1:0] was_stalled, is_ahead;
  reg [LANES*(FLIT_BITS+2)-1:0] stalled_beat[0:RXS-1];

  integer traffic, log, run, flows, packets, stall_percent, errors, live, serials, spare, unborn;
  integer unread, next_cycle, next_flow, disordered;
  real now, moved_at;
  // Of the clock whose cores are acting: its cycles in this run, and its streams.
  integer beats;
  reg [TXS-1:0] own_txs;
  reg [RXS-1:0] own_rxs;
  reg [31:0] noise;
  reg [8*1000-1:0] path;

  task fail(input [8*60-1:0] what, input integer stream);
    begin
      errors = errors + 1;
      if (errors <= 10) $display("ERROR in run %0s, cycle %0.0f, stream %0d: %0s", run_name, now, stream, what);
    end
  endtask

  function [31:0] mixed(input [31:0] value);
    begin
      mixed = (value ^ (value >> 16)) * 32'h7feb352d;
      mixed = (mixed ^ (mixed >> 15)) * 32'h846ca68b;
      mixed = mixed ^ (mixed >> 16);
    end
  endfunction

  function hesitates(input integer stream);
    hesitates = stall_percent > 0 && mixed(mixed(noise + beats) + stream) % 100 < stall_percent;
  endfunction

  function [FLIT_BITS-1:0] flit_of(input integer packet, input integer index);
    reg [32*WORDS+63:0] bits;
    integer word;
    begin
      bits = 0;
      if (index == 0) bits[63:0] = header_of[message[packet]] | ({32'd0, tag_of[packet]} << ROUTING_BITS);
      else for (word = 0; word < WORDS; word = word + 1) bits[32*word+:32] = mixed(mixed(serial[packet]) + index * WORDS + word);
      flit_of = bits[FLIT_BITS-1:0];
    end
  endfunction

  task enqueue(input integer packet, input integer which, input real cycle);
    integer stream;
    begin
      stream = stream_of[which];
      message[packet] = which;
      due[packet] = cycle;
      serial[packet] = serials;
      serials = serials + 1;
      tag_of[packet] = NONE;
      behind[packet] = NONE;
      if (front[stream] == NONE) front[stream] = packet;
      else behind[rear[stream]] = packet;
      rear[stream] = packet;
      waiting[stream] = 1'b1;
    end
  endtask

  task read_packet;
    begin
      next_cycle = NONE;
      if (unread > 0) begin
        unread = unread - 1;
        if ($fscanf(traffic, "%d %d", next_cycle, next_flow) != 2 || next_flow < 0 || next_flow >= flows)
          fail("the traffic file has a bad packet", NONE);
      end
    end
  endtask

  // With the pool used up, packets wait in the file. Their latency still counts from their own cycle.
  task create_packets;
    integer packet;
    while (errors == 0 && next_cycle != NONE && next_cycle <= now && live < POOL) begin
      packet = spare == NONE ? unborn : spare;
      if (spare == NONE) unborn = unborn + 1;
      else spare = behind[spare];
      if (live == 0) moved_at = now;
      live = live + 1;
      created[packet] = next_cycle;
      enqueue(packet, 2 * next_flow, next_cycle);
      read_packet;
    end
  endtask

  task arrive(input integer packet, input integer stream);
    integer which, flow;
    begin
      which = message[packet];
      flow = which / 2;
      bearer[header_of[which][CORE_BITS+:CORE_BITS]*TAGS+tag_of[packet]] = NONE;
      if (log != 0 && CLOCKS == 1) $fdisplay(log, "%0d %0d %0d %0d %0d", run, flow, created[packet], $rtoi(now), which % 2);
      if (log != 0 && CLOCKS > 1) $fdisplay(log, "%0d %0d %0d %0.3f %0d", run, flow, created[packet], now, which % 2);
      if (serial[packet] > newest[which]) newest[which] = serial[packet];
      else if (keeps_order[flow] != 0) fail("a packet came after a later one of its flow", stream);
      else begin
        overtaken[flow] = overtaken[flow] + 1;
        disordered = disordered + 1;
      end
      if (which % 2 == is_read[flow]) begin
        timed[flow] = timed[flow] + 1;
        latencies[flow] = latencies[flow] + (now - created[packet]);
        if (now - created[packet] > slowest[flow]) slowest[flow] = now - created[packet];
      end
      if (which % 2 == 0 && flits_of[which+1] > 0) enqueue(packet, which + 1, now + service[flow]);
      else begin
        behind[packet] = spare;
        spare = packet;
        live = live - 1;
      end
    end
  endtask

  task receive(input integer stream);
    reg [FLIT_BITS-1:0] flit;
    integer lane, packet;
    for (lane = 0; lane < LANES; lane = lane + 1)
      if (rx_keep[stream*LANES+lane] && errors == 0) begin
        flit = rx_data[(stream*LANES+lane)*FLIT_BITS+:FLIT_BITS];
        moved_at = now;
        if (received[stream] == 0) begin
          arriving[stream] = bearer[flit[CORE_BITS+:CORE_BITS]*TAGS+((flit>>ROUTING_BITS)&(TAGS-1))];
          if (flit[2*CORE_BITS+1]) first_rx[rx_group[stream]] = stream + 1;
        end
        packet = arriving[stream];
        if (packet === NONE || ^packet === 1'bx) fail("a packet came twice, or was never sent", stream);
        else if (flit !== flit_of(packet, received[stream])) fail("a flit is damaged or out of order", stream);
        else if (header_of[message[packet]][0+:CORE_BITS] != rx_group[stream] / 4) fail("a packet came to the wrong core", stream);
        else begin
          received[stream] = received[stream] + 1;
          if (rx_last[stream*LANES+lane] !== (received[stream] == flits_of[message[packet]])) fail("tlast is wrong", stream);
          else if (rx_last[stream*LANES+lane]) begin
            received[stream] = 0;
            arrive(packet, stream);
          end
        end
      end
  endtask

  // Requests that end in one cycle are answered in the order in which the interface gives out its slots.
  task receive_all;
    reg [LANES*(FLIT_BITS+2)-1:0] beat;
    integer stream, round;
    begin
      for (stream = 0; stream < RXS; stream = stream + 1)
        if (own_rxs[stream] && (rx_valid[stream] || was_stalled[stream])) begin
          is_ahead[stream] = stream >= first_rx[rx_group[stream]];
          beat = {rx_last[stream*LANES+:LANES], rx_keep[stream*LANES+:LANES], rx_data[stream*LANES*FLIT_BITS+:LANES*FLIT_BITS]};
          if (was_stalled[stream] && (!rx_valid[stream] || beat !== stalled_beat[stream]))
            fail("a beat changed before it was taken", stream);
          stalled_beat[stream] = beat;
          rx_ready[stream] = !hesitates(TXS + stream);
          was_stalled[stream] = !rx_ready[stream];
        end
      for (round = 0; round < 2; round = round + 1)
        for (stream = 0; stream < RXS; stream = stream + 1)
          if (own_rxs[stream] && rx_valid[stream] && rx_ready[stream] && is_ahead[stream] == (round == 0)) receive(stream);
    end
  endtask

  task find_tag(input integer packet);
    integer core, tries;
    begin
      core = header_of[message[packet]][CORE_BITS+:CORE_BITS];
      for (tries = 0; tries < TAGS && tag_of[packet] == NONE; tries = tries + 1) begin
        next_tag[core] = (next_tag[core] + 1) % TAGS;
        if (bearer[core*TAGS+next_tag[core]] == NONE) begin
          bearer[core*TAGS+next_tag[core]] = packet;
          tag_of[packet] = next_tag[core];
        end
      end
    end
  endtask

  // An eager core makes up each beat as late as it can, so that the beat holds all that is due.
  task send(input integer stream);
    integer lane, packet;
    reg goes;
    begin
      goes = stall_percent > 0 ? !hesitates(stream) : tx_ready[stream];
      for (lane = 0; lane < tx_lanes[stream]; lane = lane + 1) begin
        packet = front[stream];
        if (packet == NONE) goes = 1'b0;
        else if (due[packet] > now) goes = 1'b0;
        if (goes) find_tag(packet);
        if (goes) goes = tag_of[packet] != NONE;
        tx_keep[stream*LANES+lane] = goes;
        if (goes) begin
          tx_data[(stream*LANES+lane)*FLIT_BITS+:FLIT_BITS] = flit_of(packet, sent[stream]);
          sent[stream] = (sent[stream] + 1) % flits_of[message[packet]];
          tx_last[stream*LANES+lane] = sent[stream] == 0;
          if (sent[stream] == 0) front[stream] = behind[packet];
          moved_at = now;
        end
      end
      tx_valid[stream] = tx_keep[stream*LANES];
      waiting[stream]  = front[stream] != NONE;
    end
  endtask

  task start_run;
    integer at, fields, first_stream, first_flits, reply_stream, reply_flits, reads, in_order, cycles;
    reg [63:0] first_header, reply_header;
    reg [8*160-1:0] name;
    begin
      if (flows > MOST_FLOWS) fail("the traffic file has too many flows", NONE);
      else
        for (at = 0; at < flows; at = at + 1) begin
          fields = $fscanf(traffic, "%s %d %d %d %d %h %d %d %h %d", name, reads, in_order, cycles,
                           first_stream, first_header, first_flits, reply_stream, reply_header, reply_flits);
          if (fields != 10) fail("the traffic file has a bad flow", NONE);
          flow_name[at] = name;
          is_read[at] = reads;
          keeps_order[at] = in_order;
          service[at] = cycles;
          stream_of[2*at] = first_stream;
          header_of[2*at] = first_header;
          flits_of[2*at] = first_flits;
          stream_of[2*at+1] = reply_stream;
          header_of[2*at+1] = reply_header;
          flits_of[2*at+1] = reply_flits;
          newest[2*at] = NONE;
          newest[2*at+1] = NONE;
          timed[at] = 0;
          overtaken[at] = 0;
          slowest[at] = 0.0;
          latencies[at] = 0.0;
        end
      for (at = 0; at < TXS; at = at + 1) begin
        front[at] = NONE;
        sent[at] = 0;
        tx_lanes[at] = TX_LANES[16*at+:16];
      end
      for (at = 0; at < RXS; at = at + 1) begin
        received[at] = 0;
        rx_group[at] = RX_GROUPS[16*at+:16];
        first_rx[rx_group[at]] = 0;
      end
      for (at = 0; at < TAGS << CORE_BITS; at = at + 1) begin
        bearer[at] = NONE;
        next_tag[at/TAGS] = 0;
      end
      {waiting, is_stuck, was_stalled, tx_valid, tx_keep, tx_last} = 0;
      {live, serials, unborn} = 0;
      now = 0.0;
      moved_at = 0.0;
      rx_ready = 0;
      spare = NONE;
      unread = packets;
      read_packet;
    end
  endtask

  task report_run;
    integer flow;
    begin
      $display("Run %0s: %0d packets in %0.0f cycles", run_name, packets, now);
      for (flow = 0; flow < flows; flow = flow + 1)
        if (timed[flow] > 0)
          $display("  %0s: %0d packets, latency %0.2f cycles (at most %0.0f), %0.6f flits a cycle, %0d overtaken",
                   flow_name[flow], timed[flow], latencies[flow] / timed[flow], slowest[flow],
                   1.0 * timed[flow] * flits_of[2*flow+is_read[flow]] / now, overtaken[flow]);
    end
  endtask

  task play_cycle;
    integer stream;
    begin
      if (^rx_valid === 1'bx || ^tx_ready === 1'bx) fail("tvalid or tready is unknown", NONE);
      if (|(own_rxs & (rx_valid | was_stalled))) receive_all;
      create_packets;
      tx_valid = (tx_valid & ~own_txs) | is_stuck;
      if (|(own_txs & waiting))
        for (stream = 0; stream < TXS; stream = stream + 1)
          if (own_txs[stream] && waiting[stream] && !is_stuck[stream]) send(stream);
      is_stuck = (is_stuck & ~own_txs) | (own_txs & tx_valid & ~tx_ready);
      if (live > 0 && now - moved_at > PATIENCE) fail("packets are lost, or the network has stalled", NONE);
    end
  endtask

  initial begin
    {errors, disordered, run, log} = 0;
    run_name = "none";
    if (!$value$plusargs("traffic=%s", path)) path = "traffic.txt";
    traffic = $fopen(path, "r");
    if ($value$plusargs("log=%s", path)) log = $fopen(path, "w");
    if (traffic == 0) fail("the traffic file cannot be read", NONE);
  end

  function integer longest_period(input integer clocks);
    integer trying;
    begin
      longest_period = 0;
      for (trying = 0; trying < clocks; trying = trying + 1)
        if (PERIODS[32*trying+:32] > longest_period) longest_period = PERIODS[32*trying+:32];
    end
  endfunction

  localparam integer CYCLE = PERIODS[31:0];
  // A run ends a while after its last packet, so that a stray flit would still be seen.
  localparam integer AFTERMATH = 200 * (longest_period(CLOCKS) / CYCLE);
  reg is_running = 1'b0, has_ended = 1'b0;
  wire is_reset;
  real started;  // The time at which cycle 0 of the run begins
  integer fields;

  mw_clocks #(.CLOCKS(CLOCKS), .PERIODS(PERIODS)) clocks (.run(is_running), .is_reset(is_reset), .clk(clk), .rst(rst));

  task pace_runs;
    if (is_running) begin
      now = ($realtime - started + CYCLE / 2) / CYCLE;
      if (live == 0 && next_cycle == NONE && now > moved_at + AFTERMATH) begin
        report_run;
        run = run + 1;
        is_running = 1'b0;
      end
    end else if (errors == 0 && is_reset) begin
      fields = $fscanf(traffic, "%s %d %d %d %d", run_name, flows, packets, stall_percent, noise);
      is_running = fields == 5;
      started = $realtime + CYCLE / 2;
      if (is_running) start_run;
      else if (fields > 0 || run == 0) fail("the traffic file has a bad run", NONE);
      else has_ended = 1'b1;
    end
  endtask

  genvar clock;
  generate
    for (clock = 0; clock < CLOCKS; clock = clock + 1) begin : cores
      real rose;
      integer cycles;
      always @(posedge clk[clock]) rose = $realtime;
      always @(negedge clk[clock]) begin
        if (rst[clock]) cycles = 0;
        else if (is_running && errors == 0) begin
          now = (rose - started) / CYCLE;
          beats = cycles;
          own_txs = CLOCK_TXS[clock*TXS+:TXS];
          own_rxs = CLOCK_RXS[clock*RXS+:RXS];
          play_cycle;
          cycles = cycles + 1;
        end
        if (clock == 0) pace_runs;
      end
    end
  endgenerate

  initial begin
    wait (has_ended || errors > 0);
    if (log != 0) $fclose(log);
    if (errors > 0) $fatal(1, "FAILED");
    if (disordered == 0) $display("PASSED: every packet arrived once and intact, and in order");
    else $display("PASSED: every packet arrived once and intact; %0d were overtaken, which this design allows", disordered);
    $finish;
  end
endmodule

`default_nettype wire
