#include <common/evaluator.hpp>
#include <common/io/files.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const redoubt::Scenario scenario = redoubt::read_scenario(argv[1]);
  const redoubt::Design design = redoubt::read_design(argv[2], scenario);
  std::cout << redoubt::evaluate(scenario, design).cost.total() << '\n';
}
