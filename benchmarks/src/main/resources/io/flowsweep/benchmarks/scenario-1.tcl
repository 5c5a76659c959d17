# Osipova's scenario 1 for ns-2, as PacketsRatios gives it to tcp-link. Usage: ns FILE SECONDS JITTER SENDER SINK
# Prints the data packets that got through and the milliseconds that the run took.
lassign $argv duration jitter senderClass sinkClass

# Unused headers and tracing would only slow ns-2 down.
remove-all-packet-headers
add-packet-header IP TCP Flags
set ns [new Simulator]

set left [$ns node]
set right [$ns node]
$ns duplex-link $left $right 70Mb 0ms DropTail
$ns queue-limit $left $right 240
$ns queue-limit $right $left 240

proc attach {router delay agent} {
  global ns
  set host [$ns node]
  $ns duplex-link $host $router 300Mb $delay DropTail
  $ns queue-limit $host $router 1000000
  $ns queue-limit $router $host 1000000
  $ns attach-agent $host $agent
}

foreach delay {3ms 9ms} {
  set sender [new Agent/$senderClass]
  $sender set packetSize_ 500
  $sender set window_ 1000000
  $sender set overhead_ $jitter
  set receiver [new Agent/$sinkClass]
  attach $left $delay $sender
  attach $right $delay $receiver
  $ns connect $sender $receiver
  $ns at 0 "$sender advanceby 1000000000"
  lappend senders $sender
}

proc finish {} {
  global senders started
  set packets 0
  foreach sender $senders {
    incr packets [$sender set ack_]
  }
  puts "$packets [expr {[clock milliseconds] - $started}]"
  exit 0
}

$ns at $duration finish
set started [clock milliseconds]
$ns run
