include("${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake")

# Gives `target` the project's language level, warnings and sanitizers.
function(redoubt_options target)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Without fused multiply-adds of the compiler's choosing, results are the same on every CPU.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off
    -fno-semantic-interposition $<$<BOOL:${REDOUBT_WERROR}>:-Werror>)
  target_compile_definitions(${target} PRIVATE $<$<BOOL:${REDOUBT_ASSERTIONS}>:REDOUBT_ASSERTIONS>)
  if(REDOUBT_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # GCC takes the files of a unit for headers, and so objects to their file-local base classes.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
  if(REDOUBT_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# The same, and adds every .cpp file below `folder`. Each folder is one unity group, so file-local
# names must be unique within a folder.
function(redoubt_sources target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  foreach(source IN LISTS sources)
    get_filename_component(parent "${source}" DIRECTORY)
    file(RELATIVE_PATH group "${PROJECT_SOURCE_DIR}" "${parent}")
    string(MAKE_C_IDENTIFIER "${group}" group)
    # The static analyzer follows included .cpp files only from a file with this word in its name.
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "UnifiedSource_${group}")
  endforeach()
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${REDOUBT_UNITY} UNITY_BUILD_MODE GROUP)
  redoubt_options(${target})
endfunction()

# Installs the packages that source/package-lock.json pins into `folder`, and then touches
# folder/installed.stamp. The source folder stays as it was checked out. `option` does without them.
function(redoubt_npm_packages source folder option)
  find_program(REDOUBT_NODE NAMES node nodejs)
  find_program(REDOUBT_NPM npm)
  if(NOT REDOUBT_NODE OR NOT REDOUBT_NPM)
    message(FATAL_ERROR "${option} needs Node.js 18 or later and npm, and one of them is missing. "
      "On Debian: apt-get install nodejs npm. Or build with -D${option}=OFF")
  endif()
  add_custom_command(OUTPUT "${folder}/installed.stamp"
    COMMAND "${CMAKE_COMMAND}" "-DNPM=${REDOUBT_NPM}" "-DSOURCE=${source}" "-DFOLDER=${folder}"
            -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/npm-install.cmake"
    DEPENDS "${source}/package.json" "${source}/package-lock.json"
    COMMENT "Installing the packages for ${option} with npm" VERBATIM)
endfunction()

# Defines the library redoubt::<name> from the current folder.
function(redoubt_library name)
  add_library(redoubt_${name} STATIC)
  add_library(redoubt::${name} ALIAS redoubt_${name})
  set_target_properties(redoubt_${name} PROPERTIES EXPORT_NAME ${name})
  redoubt_sources(redoubt_${name} "${CMAKE_CURRENT_SOURCE_DIR}")
  target_include_directories(redoubt_${name} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/redoubt>")
  target_link_libraries(redoubt_${name} PRIVATE fmt::fmt)
  # By the end of its folder, the library has all its dependencies.
  cmake_language(EVAL CODE "cmake_language(DEFER CALL redoubt_export_dependencies redoubt_${name})")
endfunction()
