cmake_minimum_required(VERSION 3.25)
project(price LANGUAGES CXX)

if(REDOUBT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(redoubt GIT_REPOSITORY "${REDOUBT_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(redoubt)
else()
  find_package(redoubt REQUIRED)
endif()

add_executable(price price.cpp)
target_link_libraries(price PRIVATE redoubt::common)
