#include "display/display.hpp"
#include "emulator/wires.hpp"
#include "tests/support/errors.hpp"

namespace seglcd::test {
namespace {

using namespace std::chrono_literals;

struct Bench {
    Bench(double chip_volts, Timing timing)
        : chip(std::make_shared<emulator::SerialChip>("vk0256", 8, chip_volts, 1)),
          display(Setup(find_chip("vk0256"), 8),
                  std::make_unique<BitBang>(emulator::connect(chip, true, clock, [](auto) {}).pins,
                                            timing, clock),
                  clock) {
        display.show({Seg{3}, Com{5}});
    }

    VirtualClock clock;
    std::shared_ptr<emulator::SerialChip> chip;
    Display display;
};

TEST(BitBang, RunsEveryKindOfFrameAtTheLimitOfEachSupply) {
    for (const auto& [volts, half_period] :
         {std::pair(3.3, 3340ns), {4.4, 3340ns}, {5.0, 1670ns}}) {
        Bench bench(volts, Timing::at(volts));
        bench.display.self_test();
        EXPECT_EQ(bench.display.read_back(), Picture(Seg{3}, Com{5}));
        EXPECT_EQ(bench.chip->violations().last(), "");
        EXPECT_EQ(bench.chip->statistics().shortest_half_period, half_period);
    }
}

TEST(BitBang, FiveVoltTimingBreaksAThreeVoltChip) {
    EXPECT_EQ(Bench(3.3, Timing::at(5)).chip->violations().last(), "/WR pulse too short");
}

TEST(BitBang, CanBeSlowedButNotHurried) {
    EXPECT_EQ(Bench(3.3, Timing::at(3.3).slowed_to(10000)).chip->statistics().shortest_half_period,
              50us);
    EXPECT_EQ(Timing::at(3.3).slowed_to(150000), (Timing{3340ns, 6670ns}));
}

} // namespace
} // namespace seglcd::test
