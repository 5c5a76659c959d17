// Osipova's scenario 1 for ns-3 with CUBIC and SACK, as PacketsRatios gives it to tcp-link.
// Takes the seconds to simulate. Prints the data packets that got through and the milliseconds taken.
#include <ns3/applications-module.h>
#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/point-to-point-module.h>
#include <ns3/traffic-control-module.h>

#include <chrono>
#include <iostream>

using namespace ns3;

namespace {
constexpr uint32_t kPayload = 488;
constexpr uint16_t kPort = 9;

// Returns the address of the second node.
Ipv4Address Join(Ptr<Node> from, Ptr<Node> to, const char* speed, Time delay, const char* buffer) {
  PointToPointHelper wire;
  wire.SetDeviceAttribute("DataRate", StringValue(speed));
  wire.SetChannelAttribute("Delay", TimeValue(delay));
  wire.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue(buffer));
  NetDeviceContainer ends = wire.Install(from, to);
  static Ipv4AddressHelper subnets("10.0.0.0", "255.255.255.252");
  Ipv4Address address = subnets.Assign(ends).GetAddress(1);
  subnets.NewNetwork();
  // The device's own FIFO is the cheapest queue that ns-3 has.
  TrafficControlHelper().Uninstall(ends);
  return address;
}
}  // namespace

int main(int, char** arguments) {
  Config::SetDefault("ns3::TcpL4Protocol::SocketType", TypeIdValue(TcpCubic::GetTypeId()));
  Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(kPayload));
  Config::SetDefault("ns3::TcpSocket::DelAckCount", UintegerValue(1));
  for (const char* buffer : {"ns3::TcpSocket::SndBufSize", "ns3::TcpSocket::RcvBufSize"}) {
    Config::SetDefault(buffer, UintegerValue(1 << 20));
  }
  NodeContainer nodes(6);
  InternetStackHelper().Install(nodes);
  Join(nodes.Get(0), nodes.Get(1), "70Mbps", Seconds(0), "239p");
  ApplicationContainer sinks;
  for (int flow = 0; flow < 2; flow++) {
    Ptr<Node> sender = nodes.Get(2 + flow);
    Ptr<Node> receiver = nodes.Get(4 + flow);
    Time delay = MilliSeconds(flow == 0 ? 3 : 9);
    Join(nodes.Get(0), sender, "300Mbps", delay, "1000000p");
    InetSocketAddress target(Join(nodes.Get(1), receiver, "300Mbps", delay, "1000000p"), kPort);
    sinks.Add(PacketSinkHelper("ns3::TcpSocketFactory", target).Install(receiver));
    BulkSendHelper bulk("ns3::TcpSocketFactory", target);
    bulk.SetAttribute("SendSize", UintegerValue(kPayload));
    bulk.Install(sender);
  }
  Ipv4GlobalRoutingHelper::PopulateRoutingTables();

  Simulator::Stop(Seconds(std::stod(arguments[1])));
  auto began = std::chrono::steady_clock::now();
  Simulator::Run();
  auto took = std::chrono::steady_clock::now() - began;
  uint64_t bytes = 0;
  for (uint32_t i = 0; i < sinks.GetN(); i++) bytes += DynamicCast<PacketSink>(sinks.Get(i))->GetTotalRx();
  std::cout << bytes / kPayload << " " << std::chrono::duration_cast<std::chrono::milliseconds>(took).count() << std::endl;
  Simulator::Destroy();
}
