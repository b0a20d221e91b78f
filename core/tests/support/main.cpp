// Runs every test once for each vector instruction set that this processor has.
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <iostream>
#include <utility>
#include <vector>

namespace {

class TargetSwitch final : public testing::EmptyTestEventListener {
 public:
  explicit TargetSwitch(std::vector<std::int64_t> targets) : targets_(std::move(targets)) {}

  void OnTestIterationStart(const testing::UnitTest& /*tests*/, int iteration) override {
    const std::int64_t target = targets_[static_cast<std::size_t>(iteration) % targets_.size()];
    hwy::SetSupportedTargetsForTest(target);
    std::cout << "Vector target: " << hwy::TargetName(target) << '\n';
  }

 private:
  std::vector<std::int64_t> targets_;
};

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  GTEST_FLAG_SET(repeat, static_cast<int>(targets.size()));
  testing::InitGoogleTest(&argc, argv);
  testing::UnitTest::GetInstance()->listeners().Append(new TargetSwitch(targets));
  return RUN_ALL_TESTS();
}
