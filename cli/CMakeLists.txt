find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# commands/NAME.cpp defines NAME_command(); the list of them is generated from the folder.
file(GLOB command_files CONFIGURE_DEPENDS commands/*.cpp)
foreach(file IN LISTS command_files)
  get_filename_component(name "${file}" NAME_WE)
  string(APPEND COMMAND_DECLARATIONS "Command ${name}_command();\n")
  string(APPEND COMMAND_CALLS "${name}_command(), ")
endforeach()
configure_file(command_list.cpp.in command_list.cpp @ONLY)

add_executable(redoubt "${CMAKE_CURRENT_BINARY_DIR}/command_list.cpp")
redoubt_sources(redoubt "${CMAKE_CURRENT_SOURCE_DIR}")
set_target_properties(redoubt PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(redoubt PRIVATE
  redoubt::common redoubt::optimize redoubt::simulate
  CLI11::CLI11 nlohmann_json::nlohmann_json fmt::fmt)
# The time here goes to printing, so a quick compile is worth more than optimized code.
target_compile_options(redoubt PRIVATE -O0)
