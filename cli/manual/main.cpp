// The build runs this to write the man page and the bash completion into a folder.

#include <cstdio>
#include <exception>

#include "cli/manual/manual.hpp"
#include "common/io/staged_file.hpp"

int main(int argc, char** argv) {
  try {
    const auto commands = redoubt::cli::all_commands();
    redoubt::write_files(argc > 1 ? argv[1] : ".", {{"redoubt.1", man_page(commands)},
                                                    {"redoubt.bash", bash_completion(commands)}});
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
