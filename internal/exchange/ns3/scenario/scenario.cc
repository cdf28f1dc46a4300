// Video streams on fixed routes through an 802.11a mesh, for ns-3 3.37 and later.
//
//     scenario mesh.txt result.json
//
// mesh.txt has a statement in each line, and # starts a comment. Radios, links and
// sessions are numbered from 0, in the order of their lines.
//
//     seed N                    the run number of the random streams
//     time WARM_UP SECONDS      packets count if they leave in SECONDS after WARM_UP
//     deadline SECONDS          a packet that takes longer is lost
//     attempts N                how often a frame is sent before it is given up
//     radio
//     hears FROM TO DBM         radio TO receives radio FROM at this power
//     link FROM TO MBPS BYTES UP BURST
//                               a packet takes a frame of BYTES at MBPS
//     cable SECONDS UP BURST    a link without radios, which a packet holds for SECONDS
//     session
//     stream PACKETS LINK...    the last session sends PACKETS a second on this route
//
// Apart from collisions, a link delivers the share UP of its data frames, and loses
// the others in runs of mean length BURST. A stream without links is lost whole.
//
// ns-3 plays the PHY and the MAC. Forwarding and queues are here, since an IP stack
// would add only time.

#include <ns3/boolean.h>
#include <ns3/config.h>
#include <ns3/constant-position-mobility-model.h>
#include <ns3/error-model.h>
#include <ns3/propagation-delay-model.h>
#include <ns3/propagation-loss-model.h>
#include <ns3/rng-seed-manager.h>
#include <ns3/string.h>
#include <ns3/uinteger.h>
#include <ns3/wifi-mac.h>
#include <ns3/wifi-mpdu.h>
#include <ns3/wifi-net-device.h>
#include <ns3/yans-wifi-helper.h>
#include <ns3/yans-wifi-phy.h>

#include <algorithm>
#include <deque>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <vector>

using namespace ns3;

namespace {

// A queue holds this many packets for this long, as ns-3's own does.
constexpr size_t kQueuePackets = 500;
constexpr double kQueueSeconds = 0.5;
constexpr uint16_t kExperimentalEtherType = 0x88b5;

struct Link {
    int from = -1, to = -1; // radios, or -1 on a cable
    int mbps = 0, bytes = 0;
    double cableSeconds = 0, cableFreeAt = 0;
    double up = 1, burst = 1;
    bool isUp = true;
    double lastPicture = -1; // when the last frame's packet left its source
    // Of the packets that count: those that came, and those that died, by cause.
    long packets = 0, gaveUp = 0, overflowed = 0, late = 0;
    long acknowledged = 0, unacknowledged = 0; // attempts
};

struct Stream {
    double packetsPerSecond = 0, credit = 1;
    std::vector<Link*> route;
    long sent = 0;
    std::vector<double> delays;
};

// A Datagram is one packet of video on its way.
struct Datagram {
    Stream* stream;
    double sentAt;
    bool counts;
    size_t hop = 0;
    double queuedAt = 0, longestWait = -1;
    Link* slowest = nullptr;
    bool settled = false, arrived = false;
};

// A session ticks once for each packet of its faster stream. A tick's picture is
// made of each stream's latest packet.
struct Session {
    std::deque<Stream> streams;
    double interval = 0;
    Datagram* latest[2] = {};
    std::vector<std::pair<Datagram*, Datagram*>> pictures;
};

// A Frame outlives its datagram's hop if only the acknowledgement is lost.
struct Frame {
    Datagram* datagram;
    size_t hop;
    double queuedAt;

    Link& link() const { return *datagram->stream->route[hop]; }
    bool received() const { return datagram->hop > hop; }
};

struct Radio {
    std::map<int, double> heardBy; // in dBm
    Ptr<WifiNetDevice> device;
    std::deque<Frame> queue; // The MAC has the first, if sending.
    Ptr<Packet> sending;
    int mbps = 0;
    double sendingSince = 0, busySeconds = 0;
};

double warmUp = 0, seconds = 1, deadline = 0.5;
unsigned attempts = 7;
std::deque<Radio> radios;
std::deque<Link> links;
std::deque<Session> sessions;
std::deque<Datagram> datagrams;
std::map<uint64_t, Frame> withMac; // by the packet's uid
Ptr<UniformRandomVariable> uniform;
long unsettled = 0;

double Clock() { return Simulator::Now().GetSeconds(); }

// Losses

// Delivers steps a link's two-state chain by one frame. The chain runs through a
// packet's attempts and on to its other description. Later packets find it afresh.
bool Delivers(Link& link, const Datagram& d) {
    double chance = link.up;
    if (link.lastPicture == d.sentAt) {
        chance = link.isUp ? 1 - (1 - link.up) / (link.up * link.burst) : 1 / link.burst;
    }
    link.lastPicture = d.sentAt;
    link.isUp = uniform->GetValue() < chance;
    return link.isUp;
}

// LinkLoss spoils data frames that have survived the interference at their receiver.
// It knows them by their uid, since ns-3.44 shows it no MAC header.
class LinkLoss : public ErrorModel {
  public:
    explicit LinkLoss(int receiver) : m_receiver(receiver) {}

  private:
    bool DoCorrupt(Ptr<Packet> packet) override {
        auto found = withMac.find(packet->GetUid());
        if (found == withMac.end()) {
            return false; // an acknowledgement
        }
        const Frame& frame = found->second;
        return frame.link().to == m_receiver && !Delivers(frame.link(), *frame.datagram);
    }

    void DoReset() override {}

    int m_receiver;
};

// Settle ends a datagram's way, and adds it to a tally if it counts.
void Settle(Datagram& d, long* tally) {
    d.settled = true;
    if (d.counts) {
        unsettled--;
        if (tally) {
            ++*tally;
        }
    }
}

// NoteWait remembers where a datagram waited longest: the link to blame if it is late.
void NoteWait(Datagram& d) {
    if (Clock() - d.queuedAt > d.longestWait) {
        d.longestWait = Clock() - d.queuedAt;
        d.slowest = d.stream->route[d.hop];
    }
}

// Forwarding

void Forward(Datagram* d);

void Receive(Datagram* d) {
    NoteWait(*d);
    d->hop++;
    double delay = Clock() - d->sentAt;
    if (d->hop < d->stream->route.size()) {
        Forward(d);
    } else if (delay > deadline) {
        Settle(*d, &d->slowest->late);
    } else {
        d->arrived = true;
        Settle(*d, nullptr);
        if (d->counts) {
            d->stream->delays.push_back(delay);
        }
    }
}

// SendNext hands the MAC one frame at a time, so that each has its link's rate.
void SendNext(Radio* radio) {
    if (radio->sending) {
        return;
    }
    while (!radio->queue.empty() && Clock() - radio->queue.front().queuedAt > kQueueSeconds) {
        Settle(*radio->queue.front().datagram, &radio->queue.front().link().overflowed);
        radio->queue.pop_front();
    }
    if (radio->queue.empty()) {
        return;
    }
    const Link& link = radio->queue.front().link();
    if (radio->mbps != link.mbps) {
        radio->mbps = link.mbps;
        StringValue mode("OfdmRate" + std::to_string(link.mbps) + "Mbps");
        radio->device->GetRemoteStationManager()->SetAttribute("DataMode", mode);
    }
    radio->sending = Create<Packet>(link.bytes);
    radio->sendingSince = Clock();
    withMac[radio->sending->GetUid()] = radio->queue.front();
    radio->device->Send(radio->sending, radios[link.to].device->GetAddress(), kExperimentalEtherType);
}

void AddBusyTime(Radio& radio) {
    radio.busySeconds += std::max(0.0, std::min(Clock(), warmUp + seconds) - std::max(radio.sendingSince, warmUp));
}

void FinishFrame(Radio* radio) {
    Frame frame = radio->queue.front();
    radio->queue.pop_front();
    if (!frame.received()) {
        Settle(*frame.datagram, &frame.link().gaveUp);
    }
    AddBusyTime(*radio);
    withMac.erase(radio->sending->GetUid());
    radio->sending = nullptr;
    SendNext(radio);
}

void Forward(Datagram* d) {
    Link& link = *d->stream->route[d->hop];
    link.packets += d->counts;
    d->queuedAt = Clock();
    if (link.from >= 0) {
        Radio& radio = radios[link.from];
        if (radio.queue.size() >= kQueuePackets) {
            return Settle(*d, &link.overflowed);
        }
        radio.queue.push_back({d, d->hop, Clock()});
        Simulator::ScheduleNow(&SendNext, &radio);
    } else if (link.cableFreeAt - Clock() > kQueueSeconds) {
        Settle(*d, &link.overflowed);
    } else {
        link.cableFreeAt = std::max(link.cableFreeAt, Clock()) + link.cableSeconds;
        if (Delivers(link, *d)) {
            Simulator::Schedule(Seconds(link.cableFreeAt - Clock()), &Receive, d);
        } else {
            Settle(*d, &link.gaveUp);
        }
    }
}

// The MAC is in the midst of its work when it calls these, so the next frame must wait.

void OnAcked(Radio* radio, Ptr<const WifiMpdu>) {
    radio->queue.front().link().acknowledged++;
    Simulator::ScheduleNow(&FinishFrame, radio);
}

void OnUnacked(Radio* radio, Mac48Address) { radio->queue.front().link().unacknowledged++; }

void OnDropped(Radio* radio, WifiMacDropReason, Ptr<const WifiMpdu>) { Simulator::ScheduleNow(&FinishFrame, radio); }

bool OnReceived(Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&) {
    const Frame& frame = withMac.at(packet->GetUid());
    if (!frame.received()) {
        Receive(frame.datagram);
    }
    return true;
}

// Traffic

void Tick(Session* session, long tick);

// Each tick falls anywhere in its interval. Strict periods would lock the sessions
// into one pattern of collisions, which the seed would decide.
void ScheduleTick(Session* session, long tick) {
    double at = (tick + uniform->GetValue()) * session->interval;
    Simulator::Schedule(Seconds(std::max(0.0, at - Clock())), &Tick, session, tick);
}

void Tick(Session* session, long tick) {
    bool counts = Clock() >= warmUp && Clock() < warmUp + seconds;
    for (size_t i = 0; i < session->streams.size(); i++) {
        Stream& stream = session->streams[i];
        if (stream.credit >= 1 - 1e-9) {
            stream.credit--;
            Datagram& d = datagrams.emplace_back(Datagram{&stream, Clock(), counts});
            session->latest[i] = &d;
            stream.sent += counts;
            unsettled += counts;
            stream.route.empty() ? Settle(d, nullptr) : Forward(&d);
        }
        stream.credit += stream.packetsPerSecond * session->interval;
    }
    if (counts) {
        session->pictures.emplace_back(session->latest[0], session->latest[1]);
    }
    ScheduleTick(session, tick + 1);
}

// Watch prints the progress, and stops once the fate of all that counts is known.
void Watch() {
    double end = warmUp + seconds;
    std::cout << "played " << std::min(1.0, Clock() / end) << std::endl;
    if (Clock() >= end + deadline || (Clock() >= end && unsettled == 0)) {
        Simulator::Stop();
    }
    Simulator::Schedule(MilliSeconds(50), &Watch);
}

// Set-up

void LimitAttempts() {
    TypeId::AttributeInformation unused;
    bool perFrame = WifiMac::GetTypeId().LookupAttributeByName("FrameRetryLimit", &unused); // from 3.44
    Config::SetDefault(perFrame ? "ns3::WifiMac::FrameRetryLimit" : "ns3::WifiRemoteStationManager::MaxSsrc", UintegerValue(attempts));
}

void BuildRadios() {
    LimitAttempts();
    Config::SetDefault("ns3::WifiMacQueue::MaxDelay", TimeValue(Hours(24))); // SendNext sees to that.
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac", "QosSupported", BooleanValue(false));
    auto loss = CreateObject<MatrixPropagationLossModel>();

    // Each radio sends into a channel of its own, which holds those that hear it.
    // So no time goes to the others.
    std::vector<Ptr<YansWifiChannel>> channels;
    for (Radio& radio : radios) {
        auto channel = channels.emplace_back(CreateObject<YansWifiChannel>());
        channel->SetPropagationLossModel(loss);
        channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
        YansWifiPhyHelper phy;
        phy.SetChannel(channel);
        auto node = CreateObject<Node>();
        node->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
        radio.device = DynamicCast<WifiNetDevice>(wifi.Install(phy, mac, node).Get(0));

        radio.device->GetPhy()->SetPostReceptionErrorModel(CreateObject<LinkLoss>(channels.size() - 1));
        radio.device->SetReceiveCallback(MakeCallback(&OnReceived));
        radio.device->GetMac()->TraceConnectWithoutContext("AckedMpdu", MakeBoundCallback(&OnAcked, &radio));
        radio.device->GetMac()->TraceConnectWithoutContext("DroppedMpdu", MakeBoundCallback(&OnDropped, &radio));
        radio.device->GetRemoteStationManager()->TraceConnectWithoutContext("MacTxDataFailed", MakeBoundCallback(&OnUnacked, &radio));
    }
    auto place = [](const Radio& radio) { return radio.device->GetNode()->GetObject<MobilityModel>(); };
    for (size_t from = 0; from < radios.size(); from++) {
        for (auto [to, dbm] : radios[from].heardBy) {
            channels[from]->Add(DynamicCast<YansWifiPhy>(radios[to].device->GetPhy()));
            double sent = radios[from].device->GetPhy()->GetTxPowerStart();
            loss->SetLoss(place(radios[from]), place(radios[to]), sent - dbm, false);
        }
    }
}

// ReadStatement reports whether a line of mesh.txt makes sense.
bool ReadStatement(const std::string& word, std::istream& in) {
    auto isRadio = [](int i) { return i >= 0 && size_t(i) < radios.size(); };
    if (word == "seed") {
        uint64_t run = 0;
        in >> run;
        RngSeedManager::SetRun(run);
    } else if (word == "time") {
        in >> warmUp >> seconds;
    } else if (word == "deadline") {
        in >> deadline;
    } else if (word == "attempts") {
        in >> attempts;
    } else if (word == "radio") {
        radios.emplace_back();
    } else if (word == "hears") {
        int from = -1, to = -1;
        in >> from >> to;
        return isRadio(from) && isRadio(to) && in >> radios[from].heardBy[to];
    } else if (word == "link") {
        Link& l = links.emplace_back();
        return in >> l.from >> l.to >> l.mbps >> l.bytes >> l.up >> l.burst && isRadio(l.from) && isRadio(l.to);
    } else if (word == "cable") {
        Link& l = links.emplace_back();
        in >> l.cableSeconds >> l.up >> l.burst;
    } else if (word == "session") {
        sessions.emplace_back();
    } else if (word == "stream" && !sessions.empty() && sessions.back().streams.size() < 2) {
        Stream& stream = sessions.back().streams.emplace_back();
        in >> stream.packetsPerSecond;
        for (size_t link = 0; in >> link;) {
            if (link >= links.size()) {
                return false;
            }
            stream.route.push_back(&links[link]);
        }
        return in.eof() && stream.packetsPerSecond > 0;
    } else {
        return false;
    }
    return !in.fail();
}

bool ReadMesh(const char* path) {
    std::ifstream file(path);
    std::string line, word;
    for (int number = 1; std::getline(file, line); number++) {
        std::istringstream in(line.substr(0, line.find('#')));
        if (in >> word && !ReadStatement(word, in)) {
            std::cerr << path << ": line " << number << " makes no sense: " << line << "\n";
            return false;
        }
    }
    if (!file.eof()) {
        std::cerr << path << " cannot be read\n";
    }
    return file.eof();
}

// Results

template <class Items, class Write>
void WriteList(std::ostream& out, const char* key, Items& items, Write write) {
    out << '"' << key << "\": [";
    const char* separator = "\n {";
    for (auto& item : items) {
        out << separator;
        write(item);
        out << "}";
        separator = ",\n {";
    }
    out << "]";
}

void WriteSession(std::ostream& out, Session& session) {
    long got[2][2] = {};
    for (auto [first, second] : session.pictures) {
        got[first && first->arrived][second && second->arrived]++;
    }
    out << "\"both\": " << got[1][1] << ", \"only1\": " << got[1][0] << ", \"only2\": " << got[0][1] << ", \"neither\": " << got[0][0] << ", ";
    WriteList(out, "streams", session.streams, [&](Stream& stream) {
        std::vector<double>& delays = stream.delays;
        std::sort(delays.begin(), delays.end());
        out << "\"sent\": " << stream.sent << ", \"arrived\": " << delays.size();
        if (!delays.empty()) {
            out << ", \"median_delay\": " << delays[delays.size() / 2] << ", \"p95_delay\": " << delays[delays.size() * 95 / 100];
        }
    });
}

bool WriteResult(const char* path) {
    std::ofstream out(path);
    out << "{";
    WriteList(out, "sessions", sessions, [&](Session& session) { WriteSession(out, session); });
    out << ",\n";
    WriteList(out, "links", links, [&](Link& l) {
        out << "\"packets\": " << l.packets << ", \"gave_up\": " << l.gaveUp << ", \"overflowed\": " << l.overflowed << ", \"late\": " << l.late;
        out << ", \"acknowledged\": " << l.acknowledged << ", \"unacknowledged\": " << l.unacknowledged;
    });
    out << ",\n";
    WriteList(out, "radios", radios, [&](Radio& radio) { out << "\"busy\": " << radio.busySeconds / seconds; });
    out << "}\n";
    out.close();
    if (!out) {
        std::cerr << path << " cannot be written\n";
    }
    return bool(out);
}

void Play() {
    uniform = CreateObject<UniformRandomVariable>();
    BuildRadios();
    for (Session& session : sessions) {
        double fastest = 0;
        for (const Stream& stream : session.streams) {
            fastest = std::max(fastest, stream.packetsPerSecond);
        }
        if (fastest > 0) {
            session.interval = 1 / fastest;
            ScheduleTick(&session, 0);
        }
    }
    Simulator::ScheduleNow(&Watch);
    Simulator::Run();

    for (Datagram& d : datagrams) {
        if (!d.settled) {
            NoteWait(d);
            Settle(d, &d.slowest->late);
        }
    }
    for (Radio& radio : radios) {
        if (radio.sending) {
            AddBusyTime(radio);
        }
    }
    Simulator::Destroy();
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: scenario mesh.txt result.json\n";
        return 2;
    }
    if (!ReadMesh(argv[1])) {
        return 2;
    }
    Play();
    return WriteResult(argv[2]) ? 0 : 1;
}
