// Changes every field of a run's inputs in turn. The fields are those of REDOUBT_FIELDS.

#include <gtest/gtest.h>

#include <functional>

#include "common/errors.hpp"
#include "common/io/files.hpp"
#include "simulate/run/inputs.hpp"
#include "simulate/store/result_fields.hpp"
#include "simulate/store/result_file.hpp"
#include "tests/support/folders.hpp"

namespace redoubt::simulate {
namespace {

/// Collects a way to change each number and text in a value. Of a list it takes the last item.
class Changes {
 public:
  std::vector<std::pair<std::string, std::function<void()>>> all;

  template <class T>
  void add(const std::string& path, T& value) {
    if constexpr (std::is_same_v<T, std::string>) {
      all.emplace_back(path, [&] { value += 'x'; });
    } else if constexpr (std::is_floating_point_v<T>) {
      all.emplace_back(path, [&] { value = value * 1.001 + 1e-3; });
    } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      all.emplace_back(path,
                       [&] { value = static_cast<T>(static_cast<std::uint64_t>(value) ^ 1); });
    } else if constexpr (fields::Optional<T>) {
      if (value) return add(path, *value);
      all.emplace_back(path, [&] { value.emplace(); });
    } else if constexpr (fields::List<T>) {
      if (!value.empty()) return add(path, value.back());
      all.emplace_back(path, [&] { value.emplace_back(); });
    } else if constexpr (fields::Described<T>) {
      fields::for_each<T>([&](auto field) { this->add(path + '.' + field.name, field.of(value)); });
    } else {  // an Index
      all.emplace_back(path, [&] { value = T(value.value() ^ 1); });
    }
  }
};

struct RunInputs {
  ScenarioData data;
  Options options;
};
REDOUBT_FIELDS(RunInputs, data, options);

/// Every optional part is present, and every default is in use by something.
RunInputs full_inputs() {
  const Coordinates place{50, 7};
  const IndexedVector<SizeId, Size> sizes{{"a", 1, 9, 1, {1, 2}}, {"b", 2, 9, 1, {1, 2}}};
  return {{{"name", 30, 3, 0.1, 1.2, 5, Amortization{9, 0.03}, {0.01, 0.05, 2}},
           {{"A", place, 1, 1, {}, 2, {}, sizes}, {"B", place, 1, 1, 0.1, 2, SizeId(0), sizes}},
           {{"a", place}, {"b", place}},
           {{"p"}, {"q", 0.2, 6}},
           {{BranchId(0), ProductId(0), 1}, {BranchId(1), ProductId(1), 2}},
           {{SiteId(0), BranchId(0), ProductId(0), 3}},
           {{SiteId(0), BranchId(0), 40}},
           {{50, 0.5}},
           {{"s", place, {{{}, 1}}}, {"t", place, {{{}, 1}, {ProductId(0), 1, 9}}}},
           {{SourceId(0), SiteId(0), {}, 1},
            {SourceId(0), SiteId(1), {}, 1},
            {SourceId(0), SiteId(0), ProductId(0), 1}}},
          {Policy::backup, 100, 1, 10, 2, {{"flood", 0.1, {SiteId(0)}, 0.5, 0.5, 2}}, 0.1, 0.1, 2}};
}

std::vector<RunInput> identity_of(const RunInputs& inputs) {
  const Scenario scenario(inputs.data);
  const Design design{{{SiteId(0), SizeId(0)}, {SiteId(1), SizeId(0)}},
                      {{DemandId(0), SiteId(0)}, {DemandId(1), SiteId(0)}}};
  Model model(scenario, resolve_network(scenario, design), {});
  model.options = inputs.options;
  return run_inputs(model);
}

TEST(RunIdentity, ChangesWithEveryFieldOfTheScenarioAndTheOptions) {
  RunInputs inputs = full_inputs();
  const std::vector<RunInput> before = identity_of(inputs);
  std::vector<std::string> unnoticed;
  std::size_t changed = 0;
  for (;; ++changed) {
    Changes changes;
    changes.add("", inputs = full_inputs());
    if (changed == changes.all.size()) break;
    changes.all[changed].second();
    if (identity_of(inputs) == before) unnoticed.push_back(changes.all[changed].first);
  }
  EXPECT_GE(changed, 85);
  // The encoding shows in the names that it gives, and shards are compared apart.
  EXPECT_EQ(unnoticed, (std::vector<std::string>{".data.settings.encoding", ".options.shard",
                                                 ".options.shards"}));
}

TEST(RunIdentity, OfAScenarioIsWhatReleasedFilesHold) {
  const auto folder = testing::bundled("../tests/cli/released/format-1");
  const Results released = read_results(folder / "results.h5");
  const Scenario scenario = read_scenario(folder / "scenario");
  const Model model(scenario, resolve_network(scenario, read_design(folder / "design", scenario)),
                    released.options);
  EXPECT_EQ(run_inputs(model).at(1), released.inputs.at(1));
}

}  // namespace
}  // namespace redoubt::simulate
