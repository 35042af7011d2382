// Baseline: a square grid of 802.15.4 motes, 30 m apart, with unslotted CSMA-CA. Once a second each sends a request to a grid
// neighbour, which answers it. Both are acknowledged, and have the payloads of RadioNet's tpsn.
// Build: g++ -O2 -std=c++17 ns3_two_way_motes.cc -o motes -lns3-{core,network,mobility,lr-wpan,propagation,spectrum}
// Usage: motes RADIOS SECONDS      (prints the number of completed exchanges)
#include <ns3/core-module.h>
#include <ns3/lr-wpan-module.h>
#include <ns3/mobility-module.h>
#include <ns3/network-module.h>
#include <ns3/propagation-module.h>
#include <ns3/spectrum-module.h>
#include <cmath>
#include <iostream>
#include <vector>
using namespace ns3;

constexpr uint32_t kRequestBytes = 1, kReplyBytes = 96;
static long completed = 0;

static void Send(Ptr<LrWpanMac> mac, Mac16Address peer, uint32_t bytes) {
  McpsDataRequestParams request;
  request.m_srcAddrMode = request.m_dstAddrMode = SHORT_ADDR;
  request.m_dstAddr = peer;
  request.m_txOptions = TX_OPTION_ACK;
  mac->McpsDataRequest(request, Create<Packet>(bytes));
}

static void Receive(Ptr<LrWpanMac> mac, McpsDataIndicationParams frame, Ptr<Packet> packet) {
  if (packet->GetSize() == kReplyBytes) ++completed;
  else Simulator::Schedule(MicroSeconds(700), &Send, mac, frame.m_srcAddr, kReplyBytes);
}

static void Request(Ptr<LrWpanMac> mac, Mac16Address peer) {
  Send(mac, peer, kRequestBytes);
  Simulator::Schedule(Seconds(1), &Request, mac, peer);
}

int main(int, char** argv) {
  const int radios = std::atoi(argv[1]), side = std::ceil(std::sqrt(radios));
  // The channel skips receivers below RadioNet's floor of -108 dBm. Both send at 0 dBm and lose 46.68 dB in the first metre.
  auto channel = CreateObject<SingleModelSpectrumChannel>();
  channel->AddPropagationLossModel(CreateObject<LogDistancePropagationLossModel>());
  channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
  channel->SetAttribute("MaxLossDb", DoubleValue(108));
  auto phase = CreateObject<UniformRandomVariable>();
  std::vector<Mac16Address> addresses;
  for (int i = 0; i < radios; ++i) {
    auto device = CreateObject<LrWpanNetDevice>();
    addresses.push_back(Mac16Address::Allocate());
    device->SetAddress(addresses[i]);
    device->SetChannel(channel);
    CreateObject<Node>()->AddDevice(device);
    auto place = CreateObject<ConstantPositionMobilityModel>();
    place->SetPosition({30.0 * (i % side), 30.0 * (i / side), 0});
    device->GetPhy()->SetMobility(place);
    device->GetMac()->SetMcpsDataIndicationCallback(MakeBoundCallback(&Receive, device->GetMac()));
    if (i == 0) continue;
    const int parent = i % side ? i - 1 : i - side;
    Simulator::ScheduleWithContext(i, Seconds(phase->GetValue()), &Request, device->GetMac(), addresses[parent]);
  }
  Simulator::Stop(Seconds(std::atof(argv[2])));
  Simulator::Run();
  Simulator::Destroy();
  std::cout << completed << "\n";
}
